package dev.colophon.site;

import dev.colophon.jvm.AtomicFiles;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a site must remember: the policy records, attestations and attributions that it has
 * published, and the day on which it first signed each file. Nodes that share the folder agree.
 */
public final class Store {
  private static final System.Logger LOG = System.getLogger("dev.colophon");

  /** Visitors can make some applications produce new pictures without end. */
  private static final int MAX_NEW_ENTRIES = 100_000;

  private final @Nullable Path folder;
  private final Map<String, String> unsaved = new ConcurrentHashMap<>();
  private final AtomicInteger added = new AtomicInteger();

  /** It holds some in memory, so it must outlive a reading of the settings. */
  final KeptAttributions attributions = new KeptAttributions(this);

  /** Without a folder, everything is forgotten at the next start. */
  public Store(@Nullable Path folder) {
    this.folder = folder;
  }

  static String policy(String id) {
    return "policies/" + id + ".json";
  }

  static String firstSigned(String hash) {
    return "signed/" + hash.substring(0, 2) + '/' + hash + ".json";
  }

  Optional<String> find(String name) {
    try {
      Path file = folder == null ? null : folder.resolve(name);
      return file != null && Files.exists(file)
          ? Optional.of(Files.readString(file))
          : Optional.ofNullable(unsaved.get(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isDurable() {
    return folder != null;
  }

  /** Stores the text in place of any that the entry holds. */
  void put(String name, String text) throws IOException {
    if (folder == null) {
      unsaved.put(name, text);
    } else {
      Files.createDirectories(folder.resolve(name).getParent());
      AtomicFiles.write(folder.resolve(name), Unicode.utf8(text));
    }
  }

  /** Changes an entry, which no other thread or process does meanwhile. */
  synchronized void update(String name, Function<Optional<String>, String> change)
      throws IOException {
    HomeFiles.Change<Boolean> rewrite =
        () -> {
          put(name, change.apply(find(name)));
          return true;
        };
    if (folder == null) {
      rewrite.make();
    } else {
      HomeFiles.locked(folder, rewrite);
    }
  }

  /** Stores the text unless the entry exists, and returns what the entry holds. */
  String keep(String name, String text) {
    Optional<String> earlier = find(name);
    if (earlier.isPresent()) {
      return earlier.get();
    }
    if (added.get() >= MAX_NEW_ENTRIES) {
      return text;
    }
    if (added.incrementAndGet() == MAX_NEW_ENTRIES) {
      LOG.log(
          System.Logger.Level.WARNING,
          "Colophon has recorded 100,000 new files since it started, and records no more. Do not"
              + " list generated pictures under signFiles.");
    }
    if (folder != null) {
      try {
        AtomicFiles.create(folder.resolve(name), Unicode.utf8(text), false);
        return find(name).orElse(text);
      } catch (IOException e) {
        if (unsaved.isEmpty()) {
          LOG.log(
              System.Logger.Level.WARNING,
              "Colophon cannot write to "
                  + folder
                  + ", so replaced policies and signing dates will be forgotten at the next start: "
                  + e);
        }
      }
    }
    return unsaved.computeIfAbsent(name, absent -> text);
  }
}
