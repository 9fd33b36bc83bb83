package dev.colophon.site;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.colophon.FileSigner;
import dev.colophon.SignedFile;
import dev.colophon.Statement;
import dev.colophon.arr.Arr;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Digests;
import dev.colophon.jvm.FileContent;
import dev.colophon.media.Content;
import dev.colophon.media.Picture;
import dev.colophon.text.Timestamps;
import dev.colophon.web.Url;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Signs what a site serves. An entry is used only while the application sends the same bytes. */
public final class SignedBodies {
  private static final System.Logger LOG = System.getLogger("dev.colophon");
  private static final String FORMAT = "colophon-signed/1";

  /** An ARR claim lasts five years. */
  private static final Duration RENEWAL = Duration.ofDays(4 * 365);

  private static final int OVERHEAD = 4096;

  /** Decoding a picture takes far more memory than its file does. */
  private static final Semaphore DECODING =
      new Semaphore(Runtime.getRuntime().availableProcessors());

  /** A body as it goes out. Its arrays must not be changed. */
  public static final class Body {
    public final byte[] bytes;
    public final Map<String, String> sidecars;
    public final String etag;
    public final Instant dated;

    private final byte[] original;
    private final Instant until;

    private Body(byte[] original, SignedFile signed, Instant dated, Instant until) {
      this.original = original;
      this.bytes = signed.bytes();
      this.sidecars = signed.sidecars();
      this.etag = Etags.of(bytes);
      this.dated = dated;
      this.until = until;
    }
  }

  private final SiteState site;
  private final Cache<String, Body> cache;

  SignedBodies(SiteState site, int maxBytes) {
    this.site = site;
    this.cache =
        Caffeine.newBuilder()
            .maximumWeight(maxBytes)
            .weigher(
                (String key, Body body) ->
                    body.original.length + body.bytes.length + key.length() + OVERHEAD)
            .executor(Runnable::run)
            .build();
  }

  /**
   * Signs a picture with the date on which the site first served it.
   *
   * @param toStranger if not, it is signed only if a stranger has been sent the same bytes
   * @param mustStay whether the file must go out unchanged, and gets only sidecars
   */
  public @Nullable Body picture(
      Url origin,
      String target,
      byte[] original,
      boolean toStranger,
      BooleanSupplier mustStay,
      Instant now) {
    String key = origin.origin() + target;
    Body known = current(key, original, now);
    if (known != null) {
      return known;
    }
    if (Picture.read(Content.of(original), Set.of()) == null) {
      return null;
    }
    String entry = Store.firstSigned(sha256(Content.of(original)));
    if (!toStranger && site.store.find(entry).isEmpty()) {
      return null;
    }
    Instant first = firstSigned(entry, now);
    Instant dated =
        first.plus(
            RENEWAL.multipliedBy(Math.max(0, Duration.between(first, now).dividedBy(RENEWAL))));
    DECODING.acquireUninterruptibly();
    try {
      Body meanwhile = current(key, original, now);
      if (meanwhile != null) {
        return meanwhile;
      }
      FileSigner signer = repeatable(site.fileSigner(origin), dated);
      SignedFile signed =
          mustStay.getAsBoolean()
              ? signer.signBeside(original, site.statement())
              : signer.sign(original, site.statement());
      if (site.store.find(entry).isPresent()) {
        record(signed);
      }
      return remember(key, new Body(original, signed, dated, dated.plus(RENEWAL)));
    } finally {
      DECODING.release();
    }
  }

  /** The picture goes out signed even from a folder that cannot be written, which is logged. */
  private void record(SignedFile signed) {
    try {
      site.ledger()
          .record(JsonReader.readObject(requireNonNull(signed.sidecars().get(Arr.SIDECAR_SUFFIX))));
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, "Colophon could not record an attestation: " + e);
    }
  }

  /** The id of the claims that the filter gave this picture, if it ever served it. */
  public Optional<String> idOf(Path picture) throws IOException {
    // The id comes from ARR's key and the bytes alone.
    JsonObject envelope =
        JsonReader.readObject(
            requireNonNull(
                FileSigner.builder()
                    .arr(site.keys.arr())
                    .stableIds()
                    .build()
                    .signBeside(picture, Statement.NONE)
                    .sidecars()
                    .get(Arr.SIDECAR_SUFFIX)));
    return site.store
        .find(Store.firstSigned(sha256(FileContent.open(picture))))
        .map(served -> Ledger.idOf(envelope));
  }

  /**
   * Signs a page with today's date. Pages change too often for each to be recorded.
   *
   * @param withTags gives the page as it is to be signed
   */
  public Body page(
      Url origin,
      String target,
      byte[] original,
      UnaryOperator<byte[]> withTags,
      BooleanSupplier mustStay,
      Instant now) {
    String key = "page " + origin.origin() + target;
    Body known = current(key, original, now);
    if (known != null) {
      return known;
    }
    Instant today = now.truncatedTo(ChronoUnit.DAYS);
    FileSigner signer = repeatable(site.pageSigner(origin), today);
    // Tags would break a claim that the page already has.
    boolean isClaimed =
        mustStay.getAsBoolean() || FileSigner.withoutClaims(original).length < original.length;
    SignedFile signed =
        isClaimed
            ? signer.signBeside(original, site.statement())
            : signer.signPage(withTags.apply(original), site.statement());
    return remember(key, new Body(original, signed, today, today.plus(Duration.ofDays(1))));
  }

  /** The bytes that a picture was last signed from, or none. They must not be changed. */
  public byte[] lastOriginal(Url origin, String target) {
    Body known = cache.getIfPresent(origin.origin() + target);
    return known == null ? new byte[0] : known.original;
  }

  private @Nullable Body current(String key, byte[] sent, Instant now) {
    Body known = cache.getIfPresent(key);
    return known != null && now.isBefore(known.until) && Arrays.equals(known.original, sent)
        ? known
        : null;
  }

  private Body remember(String key, Body body) {
    cache.put(key, body);
    return body;
  }

  /** Only the day counts, so that nodes with copies of one home folder agree too. */
  private Instant firstSigned(String entry, Instant now) {
    String today =
        JsonObject.EMPTY
            .with("format", FORMAT)
            .with("day", Timestamps.date(now.toEpochMilli()))
            .toString();
    return Instant.parse(
        JsonReader.readObject(site.store.keep(entry, today)).text("day") + "T00:00:00Z");
  }

  private static FileSigner repeatable(FileSigner.Builder signer, Instant dated) {
    return signer.stableIds().clock(Clock.fixed(dated, ZoneOffset.UTC)).build();
  }

  private static String sha256(Content content) {
    return Digests.hash(HashAlgorithm.SHA256, content).hex();
  }
}
