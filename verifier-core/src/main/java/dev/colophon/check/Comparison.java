package dev.colophon.check;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.crypto.Hash;
import dev.colophon.media.Content;
import dev.colophon.media.MediaFile;
import dev.colophon.media.Picture;
import dev.colophon.media.Pixels;
import dev.colophon.text.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compares the subject with what a claim says of its content. */
public final class Comparison {
  private static final String SERVED_AS_DOCUMENT =
      "the file is served as a page or a PDF, so a browser could run or show what a claim holds";

  private final Subject subject;
  private final Requests requests;
  private @Nullable Later<Decoded> decoded;
  private @Nullable Later<Optional<Long>> fingerprint;

  Comparison(Subject subject, Requests requests) {
    this.subject = subject;
    this.requests = requests;
  }

  /**
   * Whether any of the hashes fits. A sidecar covers the bytes as they are, or without the embedded
   * claims. An embedded claim covers them without all embedded claims, or without only its own.
   */
  public Later<Boolean> matches(Found claim, List<Hash> hashes) {
    EmbeddedClaims embedded = subject.embedded();
    Later<Boolean> found = Later.of(false);
    boolean isOutside = claim.isInSidecar || claim.source() == Source.REGISTRY;
    found = orMatch(found, () -> isOutside ? List.of(subject.content()) : List.of(), hashes);
    if (subject.isServedAsDocument()) {
      return found;
    }
    found = orMatch(found, embedded::withoutAll, hashes);
    return orMatch(found, () -> embedded.withoutOnly(claim), hashes);
  }

  /** Hashes a candidate only when all before it have failed. */
  private Later<Boolean> orMatch(
      Later<Boolean> earlier, Supplier<List<Content>> candidates, List<Hash> hashes) {
    return earlier.andThen(
        matched -> {
          Later<Boolean> found = Later.of(matched);
          for (Content content : matched ? List.<Content>of() : candidates.get()) {
            for (Hash hash : hashes) {
              found =
                  found.andThen(
                      yes ->
                          yes
                              ? Later.of(true)
                              : requests
                                  .digest(hash.algorithm(), content, subject.content().length())
                                  .map(hash::matches));
            }
          }
          return found;
        });
  }

  /** Records that the bytes are those described. */
  public static void exact(Finding finding) {
    finding.bind(Binding.EXACT);
    finding.pass("content", "The content hash matches.");
  }

  /** Records that the claim is the subject, so that there is nothing to compare it with. */
  public static void noContent(Finding finding) {
    finding.skip(
        "content", "The claim was checked by itself, without the content that it describes.");
  }

  /** Records that the content is not what the claim describes. */
  public void mismatch(Found claim, Finding finding, String detail) {
    finding.bind(Binding.MISMATCH);
    String why = obstacle(claim);
    if (why != null) {
      finding.fail(
          "content",
          Status.UNVERIFIED,
          "The content could not be compared without its claims: " + why + ".");
    } else if (claim.source() == Source.SIDECAR
        && !(subject.url().query() + subject.requested().query()).isEmpty()) {
      finding.fail(
          "content",
          Status.UNVERIFIED,
          "The claim does not match, but the URL has a query, so it may describe another"
              + " rendition.",
          detail);
    } else {
      finding.fail(
          "content",
          Status.ALTERED,
          "The content is not what the claim describes: it was edited, resized or converted, or the"
              + " claim belongs to something else.",
          detail);
    }
  }

  /** Why the claims could not be taken out, where that says nothing against the content. */
  private @Nullable String obstacle(Found claim) {
    String limit = subject.embedded().limitPassed();
    if (limit != null) {
      return limit;
    }
    if (subject.isServedAsDocument()) {
      return SERVED_AS_DOCUMENT;
    }
    MediaFile media = subject.embedded().media();
    return media != null && media.isReadOnly() && !claim.slots.isEmpty()
        ? "a tag cannot be taken out of a WebM or Matroska file"
        : null;
  }

  /** The subject's pixels, decoded once. */
  public Later<Decoded> decoded() {
    if (decoded == null) {
      decoded = decode();
    }
    return decoded;
  }

  /** A perceptual hash of the pixels, if there are any, computed once. */
  public Later<Optional<Long>> fingerprint(Function<Pixels, Long> hasher) {
    if (fingerprint == null) {
      fingerprint = decoded().map(picture -> Optional.ofNullable(picture.pixels()).map(hasher));
    }
    return fingerprint;
  }

  private Later<Decoded> decode() {
    if (subject.isPicture() && subject.isServedAsDocument()) {
      return Later.of(Decoded.prevented(SERVED_AS_DOCUMENT));
    }
    if (!(subject.embedded().media() instanceof Picture picture)) {
      return Later.of(
          Picture.isOtherFormat(subject.content())
              ? Decoded.prevented("only JPEG, PNG and WebP pictures are compared")
              : Decoded.NOT_A_PICTURE);
    }
    try {
      return requests.decode(picture.forDecoding());
    } catch (BadInputException e) {
      return Later.of(e.isOverLimit() ? Decoded.prevented(e.reason()) : Decoded.NOT_A_PICTURE);
    }
  }
}
