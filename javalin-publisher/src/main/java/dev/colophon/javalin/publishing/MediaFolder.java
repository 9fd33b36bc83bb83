package dev.colophon.javalin.publishing;

import dev.colophon.AiTraining;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.site.Policy;
import dev.colophon.text.Tokens;
import dev.colophon.web.UrlPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The media store in the home folder. Each item has a folder with its upload, which is never
 * served, and a folder for each signing. The database names the files, and they never change.
 */
public final class MediaFolder {
  public static final String URL_PATH = "/wp-content/uploads";

  private static final String UPLOAD = "upload";
  private static final Duration ABANDONED = Duration.ofDays(1);
  private static final List<AiTraining> PERMISSIONS =
      List.of(AiTraining.ALLOWED, AiTraining.CONDITIONAL, AiTraining.DISALLOWED);

  private final Path root;

  public MediaFolder(Path home) throws IOException {
    this.root = home.toAbsolutePath().resolve("media");
    try (Stream<Path> waiting = Files.list(Files.createDirectories(incoming()))) {
      for (Path file : waiting.toList()) {
        if (file.toFile().lastModified() < Instant.now().minus(ABANDONED).toEpochMilli()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /** Where uploads wait. What a crash left there is deleted a day later. */
  public Path incoming() {
    return root.resolve("incoming");
  }

  /** Moves an upload into a new item's folder, and returns the name of that. */
  public String adopt(Path upload) throws IOException {
    String random = UUID.randomUUID().toString();
    String item = random.substring(0, 2) + '/' + random;
    Files.move(upload, Files.createDirectories(root.resolve(item)).resolve(UPLOAD));
    return item;
  }

  Path uploadOf(String item) {
    return root.resolve(item).resolve(UPLOAD);
  }

  public Path resolve(String name) {
    return root.resolve(name);
  }

  /** Deletes the folder of an item or of a signing. A failure only wastes room. */
  public void discard(String name) {
    try (Stream<Path> files = Files.walk(root.resolve(name.isEmpty() ? "none" : name))) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException | UncheckedIOException e) {
      System.getLogger("dev.colophon")
          .log(System.Logger.Level.DEBUG, "Could not delete media/" + name + ": " + e);
    }
  }

  /**
   * Files with a training permission of their own lie under a path for it, which all carriers can
   * name.
   */
  static String pathFor(AiTraining permission) {
    return permission == AiTraining.UNSTATED ? URL_PATH : URL_PATH + "/ai-" + Tokens.of(permission);
  }

  /** A site declares such a path only once it has a file there. Every server sees the mark. */
  void markInUse(AiTraining permission) throws IOException {
    if (permission != AiTraining.UNSTATED) {
      AtomicFiles.create(markOf(permission), new byte[0], false);
    }
  }

  public List<AiTraining> permissionsInUse() {
    return PERMISSIONS.stream().filter(permission -> markOf(permission).toFile().exists()).toList();
  }

  private Path markOf(AiTraining permission) {
    return root.resolve("ai-" + Tokens.of(permission));
  }

  /**
   * The owner's policies, and one for each such path. It has the terms of the one around it, if
   * that permits the same.
   */
  public List<Policy> inForce(List<Policy> owners) {
    List<Policy> all = new ArrayList<>(owners);
    for (AiTraining permission : permissionsInUse()) {
      String path = pathFor(permission);
      Policy around =
          owners.stream()
              .filter(policy -> UrlPaths.isWithin(path, policy.path()))
              .findFirst()
              .filter(policy -> policy.permission() == permission)
              .orElse(new Policy(path, permission, List.of(), null, null, null, false));
      all.removeIf(policy -> UrlPaths.isWithin(policy.path(), path));
      all.add(
          new Policy(
              path,
              permission,
              List.of(),
              null,
              around.attribution(),
              around.compensation(),
              around.nonCommercial()));
    }
    return all;
  }
}
