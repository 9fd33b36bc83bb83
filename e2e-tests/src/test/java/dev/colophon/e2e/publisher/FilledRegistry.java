package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.publisher.Agent.sha256;

import dev.colophon.atpe.PolicyRecord;
import dev.colophon.audit.Entry;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.javalin.log.Fingerprint;
import dev.colophon.javalin.log.LogWriter;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A registry in which each site has one permission and nine pictures. Record n is at index n + 1.
 */
final class FilledRegistry implements AutoCloseable {
  private static final int BATCH = 10_000;

  final Studio studio;
  final int size;

  FilledRegistry(Path parent, Engine engine, int size) throws Exception {
    this.studio = new Studio(Files.createTempDirectory(parent, "registry"), engine, "studio.test");
    this.size = size;
    PrivateKey key = studio.home.ownKey("log", false);
    try (Database database = Database.open(studio.home.folder(), studio.database)) {
      for (int first = 0; first < size; first += BATCH) {
        IntStream numbers = IntStream.range(first, Math.min(size, first + BATCH));
        database.change(
            handle -> {
              if (engine == Engine.SQLITE) {
                handle.execute("PRAGMA cache_size = -1000000");
              }
              LogWriter writer = new LogWriter(handle, key, studio.clock.instant());
              numbers.forEach(
                  n ->
                      writer.add(
                          n % 10 == 0 ? Entry.Type.PERMISSION : Entry.Type.CONTENT,
                          "author",
                          n % 10 == 0 ? permission(n, key) : content(n)));
              writer.seal();
            });
      }
      if (engine == Engine.POSTGRESQL) {
        // Autovacuum would have done this on a registry that grew over time.
        database.read(handle -> handle.execute("VACUUM ANALYZE"));
      }
    }
  }

  private static String site(int n) {
    return "https://site" + n / 10 + ".example";
  }

  static String url(int n) {
    return site(n) + "/pictures/2026/" + n + ".jpg";
  }

  int anyPicture(Random random) {
    return 10 * random.nextInt(size / 10) + 1 + random.nextInt(9);
  }

  /**
   * A pHash by the real rule, from random terms that weaken with frequency as a photograph's do.
   * Such hashes crowd together more than random bits would.
   */
  static long phash(int n) {
    SplittableRandom random = new SplittableRandom(n);
    double[] terms =
        IntStream.range(1, 64)
            .mapToDouble(
                i -> random.nextGaussian() / Math.pow(Math.hypot(i % 8, Math.floorDiv(i, 8)), 1.2))
            .toArray();
    double mean = Arrays.stream(terms).average().orElseThrow();
    long bits = 1;
    for (double term : terms) {
      bits = bits << 1 | (term > mean ? 1 : 0);
    }
    return bits;
  }

  private static JsonObject permission(int n, PrivateKey key) {
    JsonObject record =
        JsonObject.EMPTY
            .with("permissionId", "p" + n)
            .with("sourceIdentifier", site(n))
            .with("permissionType", "Allowed");
    return record
        .only("permissionId")
        .with("scope", site(n))
        .with("basis", "site")
        .with("record", PolicyRecord.sign(record, key, 0));
  }

  private static JsonObject content(int n) {
    return JsonObject.EMPTY
        .with("contentId", "c" + n)
        .with("sourceUri", url(n))
        .with("signatureStatus", "absent")
        .with(
            "identifiers",
            JsonObject.EMPTY
                .with("names", Json.strings(List.of(url(n))))
                .with("hashes", Json.strings(List.of("sha256:" + sha256(n))))
                .with(
                    "fingerprints",
                    Json.strings(List.of(new Fingerprint("phash", phash(n)).toString()))));
  }

  @Override
  public void close() {
    studio.close();
  }
}
