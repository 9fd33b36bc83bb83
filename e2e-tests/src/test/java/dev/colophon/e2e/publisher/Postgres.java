package dev.colophon.e2e.publisher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Run;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A real PostgreSQL on loopback, which the first test to need it starts for all. */
public final class Postgres {
  private static Postgres shared;

  private final Path folder;
  private final Path programs;
  private final int port;

  /** With a primary, it is a streaming replica of that. */
  private Postgres(Postgres primary) throws IOException, InterruptedException {
    Path debian = Path.of("/usr/lib/postgresql");
    try (Stream<Path> versions = Files.isDirectory(debian) ? Files.list(debian) : Stream.empty()) {
      programs =
          versions
              .map(version -> version.resolve("bin"))
              .filter(bin -> Files.exists(bin.resolve("initdb")))
              .max(Comparator.naturalOrder())
              .orElseGet(() -> Path.of(Shared.program("initdb")).getParent());
    }
    folder = Files.createTempDirectory("colophon-postgres");
    if (isRoot()) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    if (primary == null) {
      run(
          "initdb",
          "-D",
          "data",
          "-U",
          "colophon",
          "-A",
          "trust",
          "-E",
          "UTF8",
          "--no-locale",
          "--no-sync");
    } else {
      run(
          "pg_basebackup",
          "-D",
          "data",
          "-R",
          "-c",
          "fast",
          "--no-sync",
          "-h",
          "127.0.0.1",
          "-p",
          "" + primary.port,
          "-U",
          "colophon");
    }
    start();
  }

  public static synchronized Postgres get() throws IOException, InterruptedException {
    if (shared == null) {
      shared = new Postgres(null);
      Runtime.getRuntime().addShutdownHook(new Thread(shared::remove));
    }
    return shared;
  }

  /** The URL of a new, empty database. */
  public String newDatabase() throws SQLException {
    String name = "d" + UUID.randomUUID().toString().replace("-", "");
    try (Connection connection = DriverManager.getConnection(url("postgres"))) {
      connection.createStatement().execute("CREATE DATABASE " + name);
    }
    return url(name);
  }

  /** The caller removes it. */
  Postgres replica() throws IOException, InterruptedException {
    return new Postgres(this);
  }

  /** What the server's running processes have used. */
  Duration cpu() throws IOException {
    long pid = Long.parseLong(Files.readAllLines(folder.resolve("data/postmaster.pid")).get(0));
    return ProcessHandle.of(pid)
        .orElseThrow()
        .descendants()
        .flatMap(process -> process.info().totalCpuDuration().stream())
        .reduce(Duration.ZERO, Duration::plus);
  }

  /** The same database on this server. */
  String copyOf(String url) {
    return url.replaceFirst(":\\d+/", ":" + port + '/');
  }

  private String url(String name) {
    return "jdbc:postgresql://127.0.0.1:" + port + '/' + name + "?user=colophon";
  }

  void start() throws IOException, InterruptedException {
    run("pg_ctl", "start", "-w", "-D", "data", "-l", "log", "-o", "-h 127.0.0.1 -k '' -p " + port);
  }

  void stop() throws IOException, InterruptedException {
    run("pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
  }

  void remove() {
    try {
      if (Files.exists(folder.resolve("data/postmaster.pid"))) {
        stop();
      }
      Run.of(folder.getParent(), List.of("rm", "-r", folder.toString()));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }

  /** PostgreSQL refuses to run as root. */
  private void run(String program, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            isRoot() ? List.of(Shared.program("runuser"), "-u", "nobody", "--") : List.of());
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    Run run = Run.of(folder, command);
    assertThat(run.exit()).as(run.out() + run.err()).isZero();
  }
}
