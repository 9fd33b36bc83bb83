package dev.colophon;

import dev.colophon.aioschema.StandardXmp;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.ClaimWriter;
import dev.colophon.check.EmbeddedClaims;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.AnchorService;
import dev.colophon.jvm.FileContent;
import dev.colophon.jvm.Locations;
import dev.colophon.jvm.TimestampAuthority;
import dev.colophon.media.Content;
import dev.colophon.media.Insertion;
import dev.colophon.media.MediaFile;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Url;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Signs files with ARR and AIOSchema claims. Embedding never re-encodes, and is exactly reversible;
 * where it could not be, the file gets sidecars only. Immutable and safe to share between threads.
 *
 * <p>The signing methods throw {@link IllegalArgumentException} if the statement breaks one of a
 * protocol's limits.
 */
public final class FileSigner {
  private final FileSigning signing;
  private final SignerKeys keys;

  private FileSigner(FileSigning signing) {
    this.signing = signing;
    this.keys = signing.keys();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Embeds claims in a picture, audio, video or PDF, and makes sidecars for a file of any kind. */
  public SignedFile sign(byte[] file, Statement statement) {
    return sign(file, statement, FileSigning.Place.FILE);
  }

  /** Puts an AIOSchema manifest in the head of an HTML page, and makes sidecars. */
  public SignedFile signPage(byte[] html, Statement statement) {
    return sign(html, statement, FileSigning.Place.PAGE);
  }

  /** Makes sidecars, and leaves the file as it is. */
  public SignedFile signBeside(byte[] file, Statement statement) {
    return sign(file, statement, FileSigning.Place.NOWHERE);
  }

  private SignedFile sign(byte[] file, Statement statement, FileSigning.Place place) {
    Content content = Content.of(file.clone());
    try {
      return signing.run(content, content, null, statement, place);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Signs a file of up to 2 GiB without holding it in memory. One whose name ends in {@code .html}
   * is a page. Nothing is written until {@link SignedFile#writeTo}.
   */
  public SignedFile sign(Path file, Statement statement) throws IOException {
    Content content = FileContent.open(file);
    return signing.run(content, content, file, statement, placeIn(file));
  }

  /**
   * As {@link #sign(Path, Statement)}, after taking out whatever claims are embedded. A
   * description, tool or licence that they put in XMP gives way to the statement's.
   */
  public SignedFile signAgain(Path file, Statement statement) throws IOException {
    Content content = FileContent.open(file);
    return signing.run(content, cleared(content, statement), file, statement, placeIn(file));
  }

  public SignedFile signBeside(Path file, Statement statement) throws IOException {
    Content content = FileContent.open(file);
    return signing.run(content, content, file, statement, FileSigning.Place.NOWHERE);
  }

  private static FileSigning.Place placeIn(Path file) {
    return Locations.isPage(file) ? FileSigning.Place.PAGE : FileSigning.Place.FILE;
  }

  /**
   * Renews one of this signer's ARR attestations, for the same content. Copies of the old one stay
   * valid if the site lists the result under {@code /.well-known/arr-attestations?renews=}.
   *
   * @param until the new expiry; null for five years from now
   */
  public String renew(String attestation, @Nullable LocalDate until) {
    try {
      JsonObject old = JsonReader.readObject(attestation);
      JsonObject renewal =
          keys.writerOf(old)
              .renew(
                  old,
                  UUID.randomUUID().toString(),
                  signing.clock().millis(),
                  Optional.ofNullable(until));
      signing.events().emitSigned("renewed", renewal);
      return JsonWriter.pretty(renewal);
    } catch (BadInputException e) {
      throw new IllegalArgumentException("Cannot renew the attestation: " + e.reason() + ".", e);
    }
  }

  /**
   * Makes a record for the site to add to the array at {@code /.well-known/arr-revocations}.
   *
   * @param attestation the attestation's JSON; or just its id, unless it is unlinkable
   */
  public String revoke(String attestation, @Nullable String reason) {
    JsonObject old =
        attestation.strip().startsWith("{") ? JsonReader.readObject(attestation) : null;
    AttestationWriter writer = old == null ? keys.attestationWriter() : keys.writerOf(old);
    if (old != null && (!writer.hasSigned(old) || old.object("attestation").isFalse("revocable"))) {
      throw new IllegalArgumentException(
          "Cannot revoke the attestation: another key signed it, or it says that it is not"
              + " revocable.");
    }
    JsonObject record =
        writer.revoke(
            old == null ? attestation.strip() : old.object("attestation").text("id"),
            signing.clock().millis(),
            reason);
    signing.events().emit("revoked", () -> JsonObject.EMPTY.with("revocation", record));
    return JsonWriter.pretty(record);
  }

  /** Whether one of this signer's keys, or an unlinkable one made from them, signed the claim. */
  public boolean hasSigned(Claim claim) {
    JsonObject details = claim.detailsAsJson();
    String fingerprint = claim.signer().key();
    return fingerprint != null
        && keys.includes(
            fingerprint,
            details.has("asset_id") && !claim.protocol().equals("arr")
                ? details.text("asset_id")
                : AttestationWriter.originalId(details));
  }

  /** JSON for the site to serve, by path, so that checks can name it as the signer. */
  public Map<String, String> keyDocuments() {
    Map<String, String> documents = new LinkedHashMap<>();
    for (ClaimWriter writer : keys.writers()) {
      writer.keyDocuments().forEach((path, json) -> documents.put(path, JsonWriter.pretty(json)));
    }
    return documents;
  }

  /** A file or a page with its embedded claims taken out: the bytes that those claims cover. */
  public static byte[] withoutClaims(byte[] file) {
    return withoutClaims(Content.of(file)).bytes();
  }

  private static Content withoutClaims(Content file) {
    return new EmbeddedClaims(file, true, Checker.protocols()).original(FileSigning::sha256);
  }

  /** Also without claims that another tool rewrote, which cannot be taken out reversibly. */
  private static Content cleared(Content file, Statement statement) {
    EmbeddedClaims earlier = new EmbeddedClaims(file, true, Checker.protocols());
    Content bare = earlier.original(FileSigning::sha256);
    MediaFile before = earlier.media();
    MediaFile media =
        before == null || earlier.isEmpty() ? null : MediaFile.read(bare, Set.of(), Set.of());
    if (before == null || media == null) {
      return bare;
    }
    try {
      Insertion edit = new Insertion(media);
      edit.removeProperties(earlier.namespaces());
      StandardXmp.removeReplaced(edit, before, statement);
      return edit.result();
    } catch (BadInputException mustNotChange) {
      return bare;
    }
  }

  /** Collects a signer's settings. At least one key is needed. */
  public static final class Builder {
    private @Nullable SigningKey arr;
    private @Nullable SigningKey aioSchema;
    private @Nullable String site;
    private Clock clock = Clock.systemUTC();

    private boolean stableIds;
    private boolean unlinkable;
    private boolean dateInXmp;
    private @Nullable String creator;
    private @Nullable TimestampAuthority authority;
    private @Nullable AnchorService anchors;
    private @Nullable Consumer<ArrEvent> listener;

    private Builder() {}

    public Builder arr(SigningKey key) {
      arr = key;
      return this;
    }

    public Builder aioSchema(SigningKey key) {
      aioSchema = key;
      return this;
    }

    /** The origin that serves the key documents. Copies on other sites keep it as their signer. */
    public Builder site(URI origin) {
      site = Locations.origin(origin).origin();
      return this;
    }

    public Builder clock(Clock source) {
      clock = source;
      return this;
    }

    /**
     * Derives ids from the key and the file, so that the same file and time give the same bytes.
     */
    public Builder stableIds() {
      stableIds = true;
      return this;
    }

    /**
     * ARR's creator: a URL, a DID, or a hash. By default it is an identifier that holds the key.
     */
    public Builder creator(String identifier) {
      creator = identifier;
      return this;
    }

    /**
     * Signs each file with keys of its own, so that nobody can tell that two files have one signer.
     */
    public Builder unlinkable() {
      unlinkable = true;
      return this;
    }

    /** Writes the time of signing as {@code xmp:CreateDate}, for good, in a file that has none. */
    public Builder dateInXmp() {
      dateInXmp = true;
      return this;
    }

    /**
     * Has this RFC 3161 authority stamp each AIOSchema sidecar. If it fails, signing throws an
     * {@link IOException}, which is unchecked where the method takes bytes.
     */
    public Builder timestampAuthority(URI url) {
      Url parsed = Url.parse(Locations.of(url));
      if (parsed == null || parsed.isFile()) {
        throw new IllegalArgumentException("The timestamp authority must be an http or https URL.");
      }
      authority = new TimestampAuthority(parsed);
      return this;
    }

    /**
     * Has this registry anchor each AIOSchema sidecar, in place of a {@link #timestampAuthority},
     * and fails as that does. The password goes only over HTTPS or to this machine, and never
     * across a redirect.
     */
    public Builder anchorService(URI registry, String user, String password) {
      anchors = new AnchorService(Locations.of(registry), user, password);
      return this;
    }

    /** Is told of each ARR attestation's draft, signing, publishing, renewal and revocation. */
    public Builder listener(Consumer<ArrEvent> told) {
      listener = told;
      return this;
    }

    public FileSigner build() {
      if (arr == null && aioSchema == null) {
        throw new IllegalStateException("Give a key for ARR, for AIOSchema, or for both.");
      }
      if (arr != null && aioSchema != null && arr.publicKey().equals(aioSchema.publicKey())) {
        throw new IllegalStateException("Each protocol needs a key of its own.");
      }
      if (unlinkable && (site != null || creator != null || stableIds)) {
        throw new IllegalStateException("A site, a creator or stable ids would link the claims.");
      }
      if (authority != null && aioSchema == null) {
        throw new IllegalStateException("A timestamp needs a key for AIOSchema.");
      }
      if (anchors != null && (aioSchema == null || authority != null)) {
        throw new IllegalStateException(
            "An anchor service needs a key for AIOSchema, and no timestamp authority.");
      }
      if (anchors != null && unlinkable) {
        throw new IllegalStateException("An account at an anchor service would link the claims.");
      }
      SignerKeys keys =
          new SignerKeys(
              arr == null ? null : arr.anyKind(),
              aioSchema == null ? null : aioSchema.privateKey(),
              creator,
              unlinkable);
      return new FileSigner(
          new FileSigning(
              keys,
              site,
              clock,
              stableIds,
              dateInXmp,
              authority,
              anchors,
              new Events(listener, clock)));
    }
  }
}
