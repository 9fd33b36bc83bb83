package dev.colophon.jvm;

import dev.colophon.media.Content;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class AtomicFiles {
  private static final int BLOCK = 1 << 18;

  private AtomicFiles() {}

  public static void write(Path file, byte[] bytes) throws IOException {
    write(file, Content.of(bytes));
  }

  /** Replaces the file, or what it links to, and keeps its permissions. */
  public static void write(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      throw new IOException("it is not a regular file");
    }
    Path target = exists ? file.toRealPath() : file;
    Path partial = partialFor(target);
    try {
      try (FileChannel out =
          FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (exists && isPosix(target)) {
          Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
        }
        for (long at = 0; at < content.length(); ) {
          at += out.write(ByteBuffer.wrap(content.bytes(at, at + BLOCK)));
        }
        out.force(true);
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /**
   * Makes the file and its folders, unless it exists. Of two that try at once, one wins.
   *
   * @param secret whether only the owner may ever read it
   */
  public static void create(Path file, byte[] bytes, boolean secret) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    Files.createDirectories(file.toAbsolutePath().getParent());
    Path partial = partialFor(file);
    try {
      if (secret && isPosix(file)) {
        Files.createFile(
            partial,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      Files.write(
          partial,
          bytes,
          StandardOpenOption.CREATE,
          StandardOpenOption.WRITE,
          StandardOpenOption.SYNC);
      publish(partial, file);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** A link cannot replace a file, as a rename can. Some file systems have no links. */
  private static void publish(Path partial, Path file) throws IOException {
    try {
      Files.createLink(file, partial);
    } catch (IOException | UnsupportedOperationException e) {
      if (!Files.exists(file)) {
        Files.move(partial, file);
      }
    }
  }

  private static Path partialFor(Path file) {
    return file.resolveSibling(".colophon-" + UUID.randomUUID());
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
