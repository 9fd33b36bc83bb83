package dev.colophon.site;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;

/** The signed PEAC attributions that a site's responses link to, filed by day. */
public final class KeptAttributions {
  public static final String PATH = "/.well-known/peac-attributions/";

  private static final System.Logger LOG = System.getLogger("dev.colophon");
  private static final String FORMAT = "colophon-attribution/1";
  private static final Pattern NAME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d/[0-9a-f]{32}");
  private static final int MEMORY_BYTES = 16 << 20;

  /** Visitors decide how many responses there are, so they must not be able to fill the disk. */
  private static final int MAX_SAVED_IN_A_DAY = 100_000;

  private final Store store;
  private final Cache<String, String> unsaved =
      Caffeine.newBuilder()
          .maximumWeight(MEMORY_BYTES)
          .weigher((String name, String jws) -> jws.length())
          .executor(Runnable::run)
          .build();
  private String day = "";
  private int saved;
  private boolean warned;

  KeptAttributions(Store store) {
    this.store = store;
  }

  /** Returns the path at which the site serves it. Only who has the JWS can know that path. */
  public String keep(String jws, Instant now) {
    String today = Timestamps.date(now.toEpochMilli());
    String name = today + '/' + HashAlgorithm.SHA256.hash(Unicode.utf8(jws)).hex().substring(0, 32);
    if (find(name).isEmpty() && !(store.isDurable() && save(today, name, jws))) {
      unsaved.put(name, jws);
    }
    return PATH + name;
  }

  /** Takes what follows {@link #PATH}. */
  public Optional<String> find(String name) {
    return NAME.matcher(name).matches()
        ? store
            .find(entry(name))
            .map(text -> JsonReader.readObject(text).text("jws"))
            .or(() -> Optional.ofNullable(unsaved.getIfPresent(name)))
        : Optional.empty();
  }

  private boolean save(String today, String name, String jws) {
    if (!hasRoom(today)) {
      warnOnceADay("it has saved the limit of 100,000 today");
      return false;
    }
    try {
      store.put(entry(name), JsonObject.EMPTY.with("format", FORMAT).with("jws", jws).toString());
      return true;
    } catch (IOException e) {
      warnOnceADay(e.toString());
      return false;
    }
  }

  private synchronized boolean hasRoom(String today) {
    if (!today.equals(day)) {
      day = today;
      saved = 0;
      warned = false;
    }
    saved = Math.min(saved, MAX_SAVED_IN_A_DAY) + 1;
    return saved <= MAX_SAVED_IN_A_DAY;
  }

  private synchronized void warnOnceADay(String cause) {
    if (!warned) {
      warned = true;
      LOG.log(
          System.Logger.Level.WARNING,
          "Colophon keeps new attributions only in memory, so their links will not last: "
              + cause
              + ".");
    }
  }

  private static String entry(String name) {
    return "attributions/" + name + ".json";
  }
}
