package dev.colophon.e2e.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Shared;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** The filter serves the module and the element from wasm-bundle's jar. */
class BrowserModuleTest extends OnEachContainer {
  private static final String FOLDER = "/.well-known/colophon/";

  @Test
  void theAddressesThatPagesNameAreRevalidated() throws Exception {
    for (String name : new String[] {"colophon.js", "badge.js"}) {
      Visitor.Answer entry = site.visitor.get(FOLDER + name);
      assertThat(entry.text()).matches("export \\* from \"\\./[0-9a-f]{16}/" + name + "\";\n");
      assertThat(entry.header("Content-Type")).startsWith("text/javascript");
      assertThat(entry.header("Cache-Control")).isEqualTo("no-cache");
      assertThat(entry.header("Access-Control-Allow-Origin")).isEqualTo("*");
      assertThat(site.visitor.get(FOLDER + name, "If-None-Match", entry.header("ETag")).status())
          .isEqualTo(304);
    }
  }

  @Test
  void theFilesAreKeptForGoodAndCompressedOnlyOnRequest() throws Exception {
    String path = FOLDER + version() + "/colophon.wasm";
    byte[] built =
        Files.readAllBytes(Shared.ROOT.resolve("wasm-bundle/target/package/colophon.wasm"));
    Visitor.Answer zipped = site.visitor.get(path, "Accept-Encoding", "br, gzip;q=0.5");
    assertThat(new GZIPInputStream(new ByteArrayInputStream(zipped.bytes())).readAllBytes())
        .isEqualTo(built);
    assertThat(zipped.header("Content-Encoding")).isEqualTo("gzip");
    assertThat(zipped.header("Content-Type")).isEqualTo("application/wasm");
    assertThat(zipped.header("Cache-Control")).contains("immutable");
    assertThat(zipped.header("Vary")).containsIgnoringCase("Accept-Encoding");
    assertThat(zipped.header("Access-Control-Allow-Origin")).isEqualTo("*");
    assertThat(site.visitor.get(path).bytes()).isEqualTo(built);
    assertThat(site.visitor.get(path, "Accept-Encoding", "gzip;q=0").bytes()).isEqualTo(built);

    Visitor.Answer head = site.visitor.send("HEAD", path);
    assertThat(head.header("Content-Length")).isEqualTo(String.valueOf(built.length));
    assertThat(head.bytes()).isEmpty();
  }

  @Test
  void anotherVersionOrFileIsLeftToTheApplication() throws Exception {
    // Spring Security answers 401 where the others answer 404.
    int usual = site.visitor.get("/.well-known/unknown").status();
    assertThat(usual).isIn(401, 404);
    for (String name : new String[] {"0123456789abcdef/badge.js", version() + "/index.txt", "x"}) {
      assertThat(site.visitor.get(FOLDER + name).status()).as(name).isEqualTo(usual);
    }
  }

  private static String version() throws Exception {
    return site.visitor.get(FOLDER + "badge.js").text().split("/", -1)[1];
  }
}
