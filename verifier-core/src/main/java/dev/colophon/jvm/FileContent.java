package dev.colophon.jvm;

import dev.colophon.media.Content;
import dev.colophon.web.Response;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** A file too large to hold in memory. It stays open, so that a rename cannot swap it mid-check. */
public final class FileContent implements Content {
  public static final long MAX_BYTES = 2L << 30;

  private static final int IN_MEMORY = 16 << 20;
  private static final Cleaner CLEANER = Cleaner.create();

  private final FileChannel channel;
  private final long length;

  private FileContent(FileChannel channel) throws IOException {
    this.channel = channel;
    this.length = channel.size();
  }

  /** Holds a small file in memory. The exception's message is a phrase, if it is ours. */
  public static Content open(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    String refusal = refusal(attributes);
    if (refusal != null) {
      throw new IOException(Response.explain(refusal));
    }
    return open(file, attributes.size());
  }

  /** The word for why a file is not opened, or null. */
  static @Nullable String refusal(BasicFileAttributes file) {
    return !file.isRegularFile() ? "not-a-file" : file.size() > MAX_BYTES ? "over-2-gib" : null;
  }

  static Content open(Path file, long size) throws IOException {
    return size <= IN_MEMORY ? Content.of(Files.readAllBytes(file)) : of(FileChannel.open(file));
  }

  /** Reads a download, to a temporary file if it is large; returns null if it is over the limit. */
  static @Nullable Content spool(InputStream in) throws IOException {
    byte[] block = in.readNBytes(IN_MEMORY);
    if (block.length < IN_MEMORY) {
      return Content.of(block);
    }
    FileChannel channel =
        FileChannel.open(
            Files.createTempFile("colophon", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    boolean kept = false;
    try {
      OutputStream out = Channels.newOutputStream(channel);
      for (int count = block.length;
          count >= 0 && channel.size() <= MAX_BYTES;
          count = in.read(block)) {
        out.write(block, 0, count);
      }
      kept = channel.size() <= MAX_BYTES;
      return kept ? of(channel) : null;
    } finally {
      if (!kept) {
        channel.close();
      }
    }
  }

  private static Content of(FileChannel channel) throws IOException {
    FileContent content = new FileContent(channel);
    CLEANER.register(
        content,
        () -> {
          try {
            channel.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return content;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void read(long at, byte[] into, int offset, int count) {
    ByteBuffer buffer = ByteBuffer.wrap(into, offset, count);
    try {
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, at + buffer.position() - offset) < 0) {
          throw new EOFException("The file became shorter while it was being checked.");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Reference.reachabilityFence(this);
    }
  }
}
