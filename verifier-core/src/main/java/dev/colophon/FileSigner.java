package dev.colophon;

import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.ClaimWriter;
import dev.colophon.check.Decoded;
import dev.colophon.check.Draft;
import dev.colophon.check.EmbeddedClaims;
import dev.colophon.check.Signing;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.Digests;
import dev.colophon.jvm.Images;
import dev.colophon.media.Content;
import dev.colophon.media.Picture;
import dev.colophon.media.Pixels;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import dev.colophon.web.Url;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final List<ClaimWriter> writers = new ArrayList<>();
  private final @Nullable String site;
  private final Clock clock;
  private final boolean stableIds;

  private FileSigner(Builder builder) {
    if (builder.arr != null) {
      writers.add(new AttestationWriter(builder.arr.privateKey()));
    }
    if (builder.aioSchema != null) {
      writers.add(new ManifestWriter(builder.aioSchema.privateKey()));
    }
    site = builder.site;
    clock = builder.clock;
    stableIds = builder.stableIds;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Embeds claims in a JPEG, PNG or WebP file, and makes sidecars for a file of any kind. */
  public SignedFile sign(byte[] file, Statement statement) {
    return sign(file, statement, Signing::embedInFile);
  }

  /** Puts an AIOSchema manifest in the head of an HTML page, and makes sidecars. */
  public SignedFile signPage(byte[] html, Statement statement) {
    return sign(html, statement, Signing::embedInPage);
  }

  /** Makes sidecars, and leaves the file as it is. */
  public SignedFile signBeside(byte[] file, Statement statement) {
    return sign(file, statement, signing -> {});
  }

  private SignedFile sign(byte[] file, Statement statement, Consumer<Signing> embed) {
    Content content = Content.of(file);
    List<String> notes = new ArrayList<>();
    Draft draft =
        new Draft(
            stableIds ? idOf(content) : UUID.randomUUID(),
            stableIds,
            clock.millis(),
            site,
            statement,
            pixelsOf(content, notes));
    try {
      Signing signing =
          new Signing(content, writers, draft, Checker.protocols(), FileSigner::sha256);
      embed.accept(signing);
      notes.addAll(signing.notes());
      Map<String, String> sidecars = new LinkedHashMap<>();
      signing
          .sidecars()
          .forEach(
              (writer, claim) ->
                  sidecars.put(
                      writer.protocol().carriers().sidecarSuffix(), JsonWriter.pretty(claim)));
      return new SignedFile(signing.content().bytes(), sidecars, notes);
    } catch (BadInputException e) {
      throw new IllegalArgumentException("Cannot sign the file: " + e.reason() + ".", e);
    }
  }

  /** Has the form of a version 4 UUID, which both protocols take. */
  private UUID idOf(Content content) {
    String input = writers.get(0).keyDocument() + sha256(content).hex();
    ByteBuffer bits =
        ByteBuffer.wrap(
            HexFormat.of().parseHex(HashAlgorithm.SHA256.hash(Unicode.utf8(input)).hex()));
    return new UUID((bits.getLong() & ~0xf000L) | 0x4000L, (bits.getLong() >>> 2) | Long.MIN_VALUE);
  }

  private @Nullable Pixels pixelsOf(Content content, List<String> notes) {
    Picture picture = Picture.read(content, Set.of());
    if (picture == null || writers.stream().noneMatch(ManifestWriter.class::isInstance)) {
      return null;
    }
    Decoded decoded;
    try {
      decoded = Images.decode(picture.forDecoding());
    } catch (BadInputException e) {
      decoded = Decoded.prevented(e.reason());
    }
    if (decoded.pixels() == null) {
      notes.add(
          "Resized copies will not be recognised: "
              + Objects.toString(decoded.obstacle(), "it is damaged")
              + ".");
    }
    return decoded.pixels();
  }

  /** JSON for the site to serve, by path, so that checks can name it as the signer. */
  public Map<String, String> keyDocuments() {
    Map<String, String> documents = new LinkedHashMap<>();
    for (ClaimWriter writer : writers) {
      documents.put(writer.keyPath(), JsonWriter.pretty(writer.keyDocument()));
    }
    return documents;
  }

  /** A picture or a page with its embedded claims taken out: the bytes that those claims cover. */
  public static byte[] withoutClaims(byte[] file) {
    return new EmbeddedClaims(Content.of(file), true, Checker.protocols())
        .original(FileSigner::sha256)
        .bytes();
  }

  private static Hash sha256(Content content) {
    return Digests.hash(HashAlgorithm.SHA256, content);
  }

  /** Collects a signer's settings. At least one key is needed. */
  public static final class Builder {
    private @Nullable SigningKey arr;
    private @Nullable SigningKey aioSchema;
    private @Nullable String site;
    private Clock clock = Clock.systemUTC();

    private boolean stableIds;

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
      Url url = Url.parse(origin.toString());
      if (url == null || url.isFile()) {
        throw new IllegalArgumentException(
            "The site must be an http or https URL with an ASCII host.");
      }
      site = url.origin();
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

    public FileSigner build() {
      if (arr == null && aioSchema == null) {
        throw new IllegalStateException("Give a key for ARR, for AIOSchema, or for both.");
      }
      if (arr != null && aioSchema != null && arr.publicKey().equals(aioSchema.publicKey())) {
        throw new IllegalStateException("Each protocol needs a key of its own.");
      }
      return new FileSigner(this);
    }
  }
}
