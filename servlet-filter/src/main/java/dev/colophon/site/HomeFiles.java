package dev.colophon.site;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Reads the files that people edit, and names the file in every complaint. */
final class HomeFiles {
  private HomeFiles() {}

  interface Change<T> {
    T make() throws IOException;
  }

  /** Reads and rewrites files while no other thread or process does. */
  static synchronized <T> T locked(Path folder, Change<T> change) throws IOException {
    try (FileChannel lock =
        FileChannel.open(
            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      return change.make();
    }
  }

  static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(JsonReader.MAX_BYTES + 1);
      if (bytes.length > JsonReader.MAX_BYTES) {
        throw new SiteException(file + ": it is larger than the limit of 1 MiB.");
      }
      return Unicode.decodeFile(bytes);
    } catch (BadInputException e) {
      throw new SiteException(file + ": " + e.reason() + ". Save it as UTF-8.");
    } catch (NoSuchFileException e) {
      throw new SiteException(file + ": there is no such file. Restore it from a backup.");
    } catch (IOException e) {
      throw new SiteException(
          file + ": it cannot be read. Check that the server's user owns the home folder.");
    }
  }

  static Json json(Path file) {
    try {
      return JsonReader.read(text(file));
    } catch (BadInputException e) {
      throw new SiteException(
          file
              + ": "
              + e.reason()
              + ". Look for a missing or extra comma or quote; JSON has no comments.");
    }
  }

  static JsonObject object(Path file) {
    if (json(file) instanceof JsonObject object) {
      return object;
    }
    throw new SiteException(file + ": it is not a JSON object. It must begin with {.");
  }
}
