package dev.colophon.cli.dataset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A file of lines that only grows, held by one process. Each line begins with its checksum, so one
 * that a crash damaged is known, and counts as never written.
 */
final class Journal implements AutoCloseable {
  private static final int PREFIX = 9;

  /** Where a line is. */
  record Place(long at, int length) {}

  interface Reader {
    void read(String line, Place place) throws IOException;
  }

  /** The only descriptor: on POSIX, closing any other would give up the lock. */
  private final RandomAccessFile file;

  Journal(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "rw");
    if (file.getChannel().tryLock() == null) {
      file.close();
      throw new IOException("Another run is writing to " + path.getParent() + ".");
    }
  }

  boolean isEmpty() throws IOException {
    return file.length() == 0;
  }

  /** Reads every sound line, in order. */
  void replay(Reader reader) throws IOException {
    file.seek(0);
    Lines lines = new Lines(new FileInputStream(file.getFD()));
    long at = 0;
    for (byte[] line = lines.next(); line != null; line = lines.next()) {
      String text = checked(line);
      if (text != null) {
        reader.read(text, new Place(at, line.length));
      }
      at += line.length + 1;
    }
  }

  /** Drops a last line that was cut short, so that the next one does not join it. */
  void mend() throws IOException {
    long end = file.length();
    for (; end > 0; end--) {
      file.seek(end - 1);
      if (file.read() == '\n') {
        break;
      }
    }
    file.setLength(end);
  }

  /** Once this returns, the line outlives the process; after {@link #sync}, the machine too. */
  synchronized Place append(String text) throws IOException {
    byte[] line = (" ".repeat(PREFIX) + text + '\n').getBytes(UTF_8);
    byte[] sum = checksum(line, line.length - 1);
    System.arraycopy(sum, 0, line, 0, sum.length);
    long at = file.length();
    file.seek(at);
    file.write(line);
    return new Place(at, line.length - 1);
  }

  void sync() throws IOException {
    file.getFD().sync();
  }

  synchronized String read(Place place) throws IOException {
    byte[] line = new byte[place.length()];
    file.seek(place.at());
    file.readFully(line);
    String text = checked(line);
    if (text == null) {
      throw new IOException("The journal changed during the run. Run the same command again.");
    }
    return text;
  }

  private static @Nullable String checked(byte[] line) {
    return line.length > PREFIX
            && Arrays.equals(checksum(line, line.length), Arrays.copyOf(line, PREFIX))
        ? new String(line, PREFIX, line.length - PREFIX, UTF_8)
        : null;
  }

  private static byte[] checksum(byte[] line, int end) {
    CRC32C crc = new CRC32C();
    crc.update(line, PREFIX, end - PREFIX);
    return (HexFormat.of().toHexDigits((int) crc.getValue()) + ' ').getBytes(ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
