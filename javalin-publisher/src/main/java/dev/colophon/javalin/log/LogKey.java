package dev.colophon.javalin.log;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.crypto.PublicKey;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.JsonObject;
import dev.colophon.site.Home;
import dev.colophon.site.SiteException;
import java.time.Instant;
import java.util.Optional;

/** The key that signs a log's checkpoints. A log keeps one key for life. */
public final class LogKey {
  private static final String NAME = "log";

  private LogKey() {}

  /** Makes the key and the empty log on the first start. */
  public static PrivateKey open(Home home, Database database, Instant now) {
    return database.write(
        handle -> {
          Optional<JsonObject> head = Log.storedHead(handle);
          PrivateKey key = home.ownKey(NAME, head.isEmpty());
          String expected = head.map(checkpoint -> checkpoint.text("key")).orElse("");
          if (head.isPresent() && !key.publicKey().equals(PublicKey.fromBase64(expected))) {
            throw new SiteException(
                "The database's log was signed with another key than this home folder's"
                    + " keys/log.pem. Servers that share a database must share that key.");
          }
          LogWriter.begin(handle, key, now);
          return key;
        });
  }

  public static PublicKey of(Home home) {
    return home.ownKey(NAME, false).publicKey();
  }
}
