package dev.colophon;

import dev.colophon.aioschema.AnchorUri;
import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.ClaimWriter;
import dev.colophon.check.Decoded;
import dev.colophon.check.Draft;
import dev.colophon.check.Signing;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.AnchorService;
import dev.colophon.jvm.Digests;
import dev.colophon.jvm.FileContent;
import dev.colophon.jvm.Images;
import dev.colophon.jvm.TimestampAuthority;
import dev.colophon.media.Content;
import dev.colophon.media.Picture;
import dev.colophon.media.Pixels;
import dev.colophon.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Signs one file with a {@link FileSigner}'s settings. */
record FileSigning(
    SignerKeys keys,
    @Nullable String site,
    Clock clock,
    boolean stableIds,
    boolean dateInXmp,
    @Nullable TimestampAuthority authority,
    @Nullable AnchorService anchors,
    Events events) {
  /** Where the claims go, beside the sidecars. */
  enum Place {
    FILE,
    PAGE,
    NOWHERE
  }

  static Hash sha256(Content content) {
    return Digests.hash(HashAlgorithm.SHA256, content);
  }

  /**
   * Signs the content, which is the original or the original without its claims.
   *
   * @throws IOException if the timestamp authority or the anchor service fails
   */
  @SuppressWarnings(
      "ReferenceEquality") // Contents are views, and an unchanged one is the same view.
  SignedFile run(
      Content original, Content content, @Nullable Path source, Statement statement, Place place)
      throws IOException {
    List<String> notes = new ArrayList<>();
    UUID id = stableIds ? keys.stableId(sha256(content)) : UUID.randomUUID();
    Draft draft =
        new Draft(
            id,
            stableIds || keys.unlinkable(),
            clock.millis(),
            site,
            statement,
            pixelsOf(content, notes),
            dateInXmp);
    if (keys.aioSchema() == null
        && (statement.aiDeclaration().isPresent() || statement.previousVersion().isPresent())) {
      notes.add(
          "The AI declaration and the previous version need a key for AIOSchema, and were left"
              + " out.");
    }
    try {
      Signing signing = embed(content, draft, place, notes);
      Map<String, String> sidecars = new LinkedHashMap<>();
      byte[] timestamp = null;
      JsonObject attestation = JsonObject.EMPTY;
      for (Map.Entry<ClaimWriter, JsonObject> sidecar : signing.sidecars().entrySet()) {
        JsonObject claim = sidecar.getValue();
        if (authority != null && sidecar.getKey() instanceof ManifestWriter writer) {
          timestamp = stamp(authority, claim);
          claim = writer.anchored(claim, authority.serviceId());
        } else if (anchors != null && sidecar.getKey() instanceof ManifestWriter writer) {
          claim = writer.anchored(claim, anchor(anchors, claim));
        }
        attestation = sidecar.getKey() instanceof AttestationWriter ? claim : attestation;
        sidecars.put(
            sidecar.getKey().protocol().carriers().sidecarSuffix(), JsonWriter.pretty(claim));
      }
      boolean isChanged = signing.content() != original;
      return new SignedFile(
          signing.content(),
          isChanged,
          source,
          sidecars,
          timestamp,
          notes,
          announce(attestation, isChanged && source == null));
    } catch (BadInputException e) {
      throw new IllegalArgumentException("Cannot sign the file: " + e.reason() + ".", e);
    }
  }

  private Signing embed(Content content, Draft draft, Place place, List<String> notes) {
    List<ClaimWriter> writers = keys.writers(draft.id().toString());
    Signing signing =
        new Signing(content, writers, draft, Checker.protocols(), FileSigning::sha256);
    if (writers.get(0) instanceof AttestationWriter writer) {
      events.emit(
          "draft.created", () -> JsonObject.EMPTY.with("attestation", writer.fields(draft)));
    }
    if (place == Place.FILE) {
      signing.embedInFile();
    } else if (place == Place.PAGE) {
      signing.embedInPage();
    }
    if (signing.content().length() > FileContent.MAX_BYTES) {
      notes.add(
          "The claims are in sidecars only: with them, the file would pass the limit of 2 GiB.");
      return new Signing(content, writers, draft, Checker.protocols(), FileSigning::sha256);
    }
    notes.addAll(signing.notes());
    return signing;
  }

  private static byte[] stamp(TimestampAuthority authority, JsonObject manifest)
      throws IOException {
    try {
      return authority.stamp(ManifestWriter.digestToStamp(manifest));
    } catch (IOException e) {
      throw new IOException(
          "the timestamp authority " + authority.url().authority() + " failed: " + e.getMessage(),
          e);
    }
  }

  private static AnchorUri anchor(AnchorService service, JsonObject manifest) throws IOException {
    try {
      AnchorUri anchor = AnchorUri.parse(service.anchor(manifest.object("core")));
      // We sign this text, and a check would look for a timestamp's token beside the file.
      if (anchor == null || !anchor.isPlain() || anchor.isTimestamp()) {
        throw new IOException("its answer names no anchor of a service");
      }
      return anchor;
    } catch (IOException e) {
      throw new IOException(
          "the anchor service " + service.name() + " failed: " + e.getMessage(), e);
    }
  }

  /** Gives what is left to do when the file is written. */
  private Runnable announce(JsonObject attestation, boolean isPublished) {
    if (attestation.isEmpty()) {
      return () -> {};
    }
    Runnable publish = () -> events.emitSigned("published", attestation);
    events.emitSigned("signed", attestation);
    if (isPublished) {
      publish.run();
    }
    return isPublished ? () -> {} : publish;
  }

  private @Nullable Pixels pixelsOf(Content content, List<String> notes) {
    Picture picture = keys.aioSchema() == null ? null : Picture.read(content, Set.of());
    if (picture == null) {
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
}
