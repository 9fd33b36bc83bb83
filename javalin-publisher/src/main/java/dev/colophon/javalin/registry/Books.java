package dev.colophon.javalin.registry;

import dev.colophon.audit.Entry;
import dev.colophon.audit.ProofCheck;
import dev.colophon.audit.Seal;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.javalin.auth.RateLimit;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.LogWriter;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.User;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** The way to the log for every route: who may read how often, and from which database. */
final class Books {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  private final Workshop workshop;
  private final @Nullable Database replica;
  private final PrivateKey key;
  private final RateLimit strangers =
      new RateLimit(
          600, MINUTE, "Without a login, an address may ask the registry 600 things a minute.");
  private final RateLimit users =
      new RateLimit(60_000, MINUTE, "A user may ask the registry 60,000 things a minute.");

  Books(Workshop workshop, @Nullable Database replica, PrivateKey key) {
    this.workshop = workshop;
    this.replica = replica;
    this.key = key;
  }

  /** Counts questions against the caller's limit. */
  void charge(Call call, int questions) {
    User user = call.viewer();
    RateLimit limit = user == null ? strangers : users;
    String who = user == null ? call.visit().caller().address() : user.name();
    limit.spend(who, call.now(), questions);
  }

  /** Users read from the primary, so they see what they have just written. */
  <T> T read(Call call, BiFunction<Handle, Log, T> query) {
    return read(call, 0, query);
  }

  /** A replica that has fewer entries than this leaves the answer to the primary. */
  <T> T read(Call call, long entries, BiFunction<Handle, Log, T> query) {
    Optional<T> copied = Optional.empty();
    if (replica != null && call.viewer() == null) {
      try {
        copied =
            replica.read(
                handle ->
                    Optional.of(open(handle))
                        .filter(log -> log.head().size() >= entries)
                        .map(log -> query.apply(handle, log)));
      } catch (JdbiException e) {
        System.getLogger("dev.colophon")
            .log(System.Logger.Level.WARNING, "The replica does not answer, so the primary does.");
      }
    }
    return copied.orElseGet(
        () -> workshop.database().read(handle -> query.apply(handle, open(handle))));
  }

  private Log open(Handle handle) {
    return Log.open(handle, key.publicKey());
  }

  <T> T read(Function<Log, T> query) {
    return workshop.database().read(handle -> query.apply(open(handle)));
  }

  <T> T write(Function<LogWriter, T> change) {
    return workshop
        .database()
        .write(
            handle -> {
              LogWriter writer = new LogWriter(handle, key, workshop.clock().instant());
              T result = change.apply(writer);
              writer.seal();
              return result;
            });
  }

  /** The answer, signed, with the entries that it rests on and their proofs. */
  JsonObject vouched(JsonObject answer, Log log, Collection<Entry> grounds) {
    List<Entry> entries =
        grounds.stream().distinct().sorted(Comparator.comparingLong(Entry::index)).toList();
    return answer.with(
        ProofCheck.PROOF,
        JsonObject.EMPTY
            .with("checkpoint", log.head().json())
            .with("statement", Seal.sign(ProofCheck.statement(answer, log.head(), entries), key))
            .with("entries", Json.array(entries, log::proved)));
  }
}
