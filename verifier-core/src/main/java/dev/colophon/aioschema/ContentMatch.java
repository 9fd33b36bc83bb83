package dev.colophon.aioschema;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.check.Comparison;
import dev.colophon.check.Finding;
import dev.colophon.check.Found;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Source;
import dev.colophon.crypto.Hash;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps 7 to 9: a hard match by hash, or else a soft one by pHash. */
final class ContentMatch {
  private static final String MISMATCH = "hash_original mismatch";

  private final Inquiry inquiry;
  private final Found claim;
  private final Manifest manifest;
  private final Finding finding;

  ContentMatch(Inquiry inquiry, Found claim, Manifest manifest, Finding finding) {
    this.inquiry = inquiry;
    this.claim = claim;
    this.manifest = manifest;
    this.finding = finding;
  }

  Later<Finding> check(List<Hash> hashes) {
    if (hashes.isEmpty()) {
      finding.fail(
          "content",
          Status.UNVERIFIED,
          "The content hash uses an algorithm that this checker does not know.");
      return Later.of(finding);
    }
    if (claim.source() == Source.BODY) {
      Comparison.noContent(finding);
      return Later.of(finding);
    }
    return inquiry
        .comparison()
        .matches(claim, hashes)
        .andThen(
            matches -> {
              if (!matches) {
                return checkSoftly();
              }
              Comparison.exact(finding);
              finding.result("match_type", Json.of("hard"));
              return Later.of(finding);
            });
  }

  private Later<Finding> checkSoftly() {
    JsonObject binding = manifest.extensions().object("soft_binding");
    Long stated =
        binding.text("algorithm").equals(PerceptualHash.NAME)
            ? PerceptualHash.parse(binding.text("fingerprint"))
            : null;
    if (stated == null) {
      return Later.of(mismatch(", and it has no pHash-v1 to compare."));
    }
    // Anyone could put another picture's pHash beside a signature that does not cover it.
    if (manifest.isPartlySigned()) {
      return Later.of(mismatch(", and its pHash is not signed, so it was not used."));
    }
    Comparison comparison = inquiry.comparison();
    return comparison
        .decoded()
        .andThen(
            decoded ->
                comparison
                    .fingerprint(PerceptualHash::of)
                    .map(
                        actual ->
                            actual.isPresent()
                                ? compare(stated, actual.get())
                                : withoutPixels(decoded.obstacle())));
  }

  private Finding withoutPixels(@Nullable String obstacle) {
    if (obstacle == null) {
      return mismatch(", and the file is not a picture that can be decoded.");
    }
    finding.bind(Binding.MISMATCH);
    finding.fail(
        "content",
        Status.UNVERIFIED,
        "This is not the file described, and whether it looks the same was not checked: "
            + obstacle
            + ".");
    return finding;
  }

  private Finding compare(long stated, long actual) {
    if (stated == PerceptualHash.FLAT || actual == PerceptualHash.FLAT) {
      return mismatch(", and the pHash of a flat picture matches nothing.");
    }
    int distance = Long.bitCount(stated ^ actual);
    int threshold = inquiry.options().threshold(); // Section 6.2: never the manifest's own.
    finding.result("soft_binding_distance", Json.of(distance));
    if (distance > threshold) {
      return mismatch(", and the pHash distance is above the threshold of " + threshold + ".");
    }
    finding.bind(Binding.SIMILAR);
    finding.result("match_type", Json.of("soft"));
    finding.pass(
        "content",
        "The bytes differ, but the pHash distance is within the threshold of " + threshold + ".");
    finding.warn("This is a soft match: the file is not the one that was described.");
    return finding;
  }

  private Finding mismatch(String why) {
    inquiry.comparison().mismatch(claim, finding, MISMATCH + why);
    return finding;
  }
}
