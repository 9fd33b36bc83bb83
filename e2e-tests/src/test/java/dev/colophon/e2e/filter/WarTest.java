package dev.colophon.e2e.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Report;
import dev.colophon.Status;
import dev.colophon.Verifier;
import dev.colophon.e2e.Colophon;
import dev.colophon.site.Home;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Shared;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The packaged jars in a WAR, with the web.xml of the guide, in a Tomcat that has a 128 MB heap.
 */
class WarTest {
  private static final long GIGABYTE = 1L << 30;

  /** Runs with only Tomcat on its class path. */
  public static final class Launcher {
    private Launcher() {}

    public static void main(String[] args) throws Exception {
      Tomcat tomcat = new Tomcat();
      tomcat.setSilent(true);
      tomcat.setPort(0);
      tomcat.getConnector().setProperty("address", "127.0.0.1");
      tomcat.setAddDefaultWebXmlToWebapp(false);
      tomcat.addWebapp("", args[0]);
      tomcat.start();
      System.out.println(tomcat.getConnector().getLocalPort());
      tomcat.getServer().await();
    }
  }

  /** A gigabyte that calls itself whatever the query says, with no stated length. */
  public static final class Download extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.setContentType(request.getQueryString());
      byte[] block = new byte[1 << 16];
      for (long sent = 0; sent < GIGABYTE; sent += block.length) {
        response.getOutputStream().write(block);
      }
    }
  }

  @Test
  void itWorksAndStreamsAGigabyte(@TempDir Path folder) throws Exception {
    Path home = folder.resolve("home");
    new Home(home, Map.of()).init("localhost", "A studio", "It prints.", null);
    Files.writeString(
        home.resolve("colophon.json"), Fixture.SETTINGS.replaceFirst(", \"maxPageBytes.*\\}", "}"));
    String classPath =
        String.join(
            File.pathSeparator,
            jarOf(Tomcat.class),
            jarOf(jakarta.annotation.Resource.class),
            jarOf(WarTest.class));
    Process tomcat =
        new ProcessBuilder(
                Colophon.JAVA,
                "-Xmx128m",
                "-cp",
                classPath,
                Launcher.class.getName(),
                war(folder, home).toString())
            .directory(folder.toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try (Verifier verifier = Verifier.create()) {
      Visitor visitor = new Visitor("http://localhost:" + tomcat.inputReader().readLine());
      Report report = verifier.verify(URI.create(visitor.origin() + "/media/work.webp"));
      assertThat(report.claims())
          .as(Files.readString(folder.resolve("log")))
          .hasSize(7)
          .allMatch(claim -> claim.status() == Status.VALID);
      assertThat(report.toJson()).contains("pHash-v1");
      for (String type : List.of("image/png", "text/html", "application/zip")) {
        try (InputStream in = visitor.open("/public/download?" + type)) {
          assertThat(in.transferTo(OutputStream.nullOutputStream())).isEqualTo(GIGABYTE);
        }
      }
    } finally {
      tomcat.destroy();
      tomcat.waitFor();
    }
  }

  private static String jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  private static Path war(Path folder, Path home) throws Exception {
    Matcher guide =
        Pattern.compile("(?s)```xml\n(<filter>.*?)```")
            .matcher(Files.readString(Shared.ROOT.resolve("docs/publishing.md")));
    assertThat(guide.find()).isTrue();
    String webXml =
        """
        <web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0" metadata-complete="true">
          %s
          <servlet><servlet-name>files</servlet-name><servlet-class>org.apache.catalina.servlets.DefaultServlet</servlet-class></servlet>
          <servlet><servlet-name>download</servlet-name><servlet-class>%s</servlet-class></servlet>
          <servlet-mapping><servlet-name>files</servlet-name><url-pattern>/</url-pattern></servlet-mapping>
          <servlet-mapping><servlet-name>download</servlet-name><url-pattern>/public/download</url-pattern></servlet-mapping>
          <mime-mapping><extension>webp</extension><mime-type>image/webp</mime-type></mime-mapping>
        </web-app>
        """
            .formatted(
                guide.group(1).replace("/srv/colophon-home", home.toString()),
                Download.class.getName());
    Map<String, byte[]> entries =
        new HashMap<>(
            Map.of(
                "WEB-INF/web.xml",
                webXml.getBytes(UTF_8),
                "media/work.webp",
                Samples.picture("lossy.webp")));
    // What the one dependency brings with it, and nothing more.
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      String name = Path.of(entry).getFileName().toString();
      if (name.matches(
          "(servlet-filter|verifier-core|caffeine|bcprov-jdk18on|jackson-core|imageio-(webp|core|metadata)|common-(lang|io|image))-[\\d.]+jar")) {
        entries.put("WEB-INF/lib/" + name, Files.readAllBytes(Path.of(entry)));
      }
    }
    Path war = folder.resolve("site.war");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(war))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return war;
  }
}
