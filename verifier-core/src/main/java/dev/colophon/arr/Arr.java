package dev.colophon.arr;

import dev.colophon.Status;
import dev.colophon.check.Comparison;
import dev.colophon.check.ContentProtocol;
import dev.colophon.check.Finding;
import dev.colophon.check.Found;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Source;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.util.List;

/** Checks an attestation. The signature comes before the date, unlike in section 6.1. */
public final class Arr implements ContentProtocol {
  public static final String SIDECAR_SUFFIX = ".arr";

  /** How long an attestation lasts if it names no expiry. */
  public static final int DEFAULT_YEARS = Attestation.DEFAULT_YEARS;

  public static final String REVOCATIONS_PATH = "/.well-known/arr-revocations";

  public static final String ATTESTATIONS_PATH = "/.well-known/arr-attestations";

  static final String NAMESPACE = "http://arr.protocol/1.0/";
  static final String PROPERTY = "attestation";
  static final String PNG_KEYWORD = "arr.attestation";

  static final String TAG = "ARR";
  static final String TRAINING_EXTENSION = "dev.colophon/ai-training";
  private static final Carriers CARRIERS =
      new Carriers(
          SIDECAR_SUFFIX,
          List.of(NAMESPACE),
          PROPERTY,
          PNG_KEYWORD,
          TAG,
          List.of("attestation", "signature"));

  @Override
  public String name() {
    return "arr";
  }

  @Override
  public Carriers carriers() {
    return CARRIERS;
  }

  @Override
  public boolean readsYaml() {
    return true;
  }

  @Override
  public boolean recognises(JsonObject json) {
    return json.object("attestation").text("version").startsWith("arr/");
  }

  @Override
  public Later<?> examine(Inquiry inquiry, Found claim, Finding finding) {
    JsonObject envelope = claim.json();
    if (!Attestation.hasKnownVersion(envelope)) { // 8.2
      finding.code("unsupported_version");
      String version = Printable.quote(envelope.object("attestation").text("version"));
      finding.fail(
          "version",
          Status.UNVERIFIED,
          "The claim has the version " + version + ", which this checker does not know.");
      return Later.of(finding);
    }
    Attestation attestation = Attestation.read(envelope);
    finding.pass("format", "The attestation has all the required fields.");
    describe(attestation, finding);
    if (!envelope.without("attestation", "signature").isEmpty()) {
      finding.unsignedPart("Members beside the attestation are not signed, and were ignored.");
    }
    Keys keys = new Keys(inquiry, attestation, false);
    Revocations revocations = new Revocations(inquiry, attestation, keys.sitesToAsk());
    return keys.verify(finding)
        .andThen(
            key -> {
              if (finding.status() == Status.INVALID) {
                return Later.of(finding);
              }
              if (key.isEmpty()) {
                checkDates(attestation, inquiry.now(), finding);
                return checkContent(inquiry, claim, attestation, finding)
                    .andThen(done -> Upstream.check(inquiry, attestation, finding));
              }
              return new Renewals(inquiry, key.get(), keys.sitesToAsk(), finding, false)
                  .among(claim.neighbours())
                  .checkDates(attestation)
                  .andThen(done -> checkContent(inquiry, claim, attestation, finding))
                  .andThen(done -> revocations.check(key.get(), finding))
                  .andThen(done -> Upstream.check(inquiry, attestation, finding))
                  .andThen(done -> Upstream.checkRenewed(inquiry, attestation, key.get(), finding));
            });
  }

  @Override
  public void conclude(Finding finding) {
    if (finding.status() == Status.INVALID) {
      finding.code("malformed");
    }
  }

  private static void describe(Attestation attestation, Finding finding) {
    JsonObject fields = attestation.fields();
    finding.fields(Canonical.JCS.asSigned(fields.without("upstream_results", "renewed_by")));
    finding.state("Intent", fields.string("intent"));
    finding.state(
        "Creator", attestation.creator().site() == null ? null : fields.string("creator"));
    finding.state("Dated", Timestamps.date(attestation.created()));
    finding.state("Tool", fields.string("tool"));
    finding.state("Licence", fields.string("license"));
    finding.state("Signer on AI training", fields.object("extensions").string(TRAINING_EXTENSION));
  }

  /** Whether an id can be looked up: as the last segment of a URL, or as the name of a file. */
  static boolean fitsInPath(String id) {
    return Ascii.isWord(id, "-_.:") && !id.startsWith(".") && id.length() <= 128;
  }

  /** Section 5.1. */
  static void checkDates(Attestation attestation, long now, Finding finding) {
    if (attestation.outlastsMaximum()) {
      finding.warn("It states an expiry more than 25 years after its creation; 25 years apply.");
    }
    String expiry = Timestamps.date(attestation.expiry());
    if (attestation.expiry() < now) {
      finding.fail(
          "date",
          Status.EXPIRED,
          "The signature is genuine, but the claim expired on " + expiry + ".",
          "It expired on " + expiry + ".");
    } else if (finding.checkNotAhead(attestation.created(), now)) {
      finding.pass("date", "It is in date until " + expiry + ".");
    }
  }

  /** Section 4.4. */
  private static Later<Finding> checkContent(
      Inquiry inquiry, Found claim, Attestation attestation, Finding finding) {
    Hash hash = attestation.contentHash();
    if (!attestation.fields().has("content_hash")) {
      finding.skip("content", "It has no content_hash.");
    } else if (hash == null) {
      finding.fail(
          "content",
          Status.UNVERIFIED,
          "The content hash uses an algorithm that this checker does not know.");
    } else if (claim.source() == Source.BODY) {
      Comparison.noContent(finding);
    } else {
      return inquiry
          .comparison()
          .matches(claim, List.of(hash))
          .map(
              matches -> {
                if (matches) {
                  Comparison.exact(finding);
                } else {
                  inquiry.comparison().mismatch(claim, finding, "The content_hash does not match.");
                }
                return finding;
              });
    }
    return Later.of(finding);
  }

  /** Whether the key signed a revocation record. Only its own key revokes an attestation. */
  public static boolean isRevocationBy(JsonObject record, VerifyingKey key) {
    return Revocations.isSigned(record, key);
  }
}
