package dev.colophon.peac;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.check.Comparison;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Requests;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonObject;
import dev.colophon.media.Content;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Unicode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an {@code output_hash} is compared with.
 *
 * @param part a noun phrase for it, or null if it is the whole body
 * @param forms the ways in which it may have been put together
 * @param leavesOut whether the response says more than this part and the attribution
 */
record Output(@Nullable String part, List<Form> forms, boolean leavesOut) {
  /** For a claim that came with nothing to compare. */
  static final Output NONE = new Output(null, List.of(), false);

  static Output whole(Content body) {
    return new Output(null, List.of(new Form(body)), false);
  }

  /** The specification does not say what stands between the pieces: nothing, or a line break. */
  static Output joined(String part, List<String> pieces, boolean leavesOut) {
    List<Form> forms = new ArrayList<>();
    for (String gap : pieces.size() > 1 ? List.of("", "\n") : List.of("")) {
      forms.add(new Form(Content.of(Unicode.utf8(String.join(gap, pieces)))));
    }
    return new Output(part, forms, leavesOut);
  }

  Later<Finding> compare(Inquiry inquiry, JsonObject evidence, Finding finding) {
    if (!evidence.has("output_hash") || forms.isEmpty()) {
      finding.skip(
          "content",
          evidence.has("output_hash")
              ? "The attribution came without the output that it describes."
              : "It has no output_hash.");
      return Later.of(finding);
    }
    byte[] digest = Base64Codec.decode(evidence.object("output_hash").text("value"));
    Hash stated = new Hash(HashAlgorithm.SHA256, digest == null ? new byte[0] : digest);
    Later<Boolean> found = Later.of(false);
    for (Form form : forms) {
      found =
          found.andThen(
              yes -> yes ? Later.of(true) : matches(inquiry.requests(), form, stated, finding));
    }
    return found.map(matched -> conclude(matched, finding));
  }

  private Finding conclude(boolean matched, Finding finding) {
    if (!matched) {
      finding.bind(Binding.MISMATCH);
      String limit = null;
      for (Form form : forms) {
        limit = limit != null ? limit : form.limitPassed();
      }
      if (limit != null) {
        finding.fail(
            "content",
            Status.UNVERIFIED,
            "The output_hash does not match, and " + limit + " is not normalised.");
      } else {
        finding.fail(
            "content",
            Status.ALTERED,
            "The "
                + (part == null ? "content" : part)
                + " is not the output that the attribution describes.",
            "The output_hash does not match.");
      }
      return finding;
    }
    Comparison.exact(finding);
    if (part != null) {
      finding.coversOnly(part);
    }
    if (leavesOut) {
      finding.unsignedPart(
          "The response holds more than its "
              + part
              + ", and the output_hash does not cover the rest.");
    }
    return finding;
  }

  private static Later<Boolean> matches(
      Requests requests, Form form, Hash stated, Finding finding) {
    return form.hash(requests)
        .andThen(
            hash ->
                stated.matches(hash)
                    ? Later.of(true)
                    : form.hashesAsText(requests)
                        .map(
                            asText ->
                                matchesNormal(asText, "text", stated, finding)
                                    || matchesNormal(
                                        form.hashesAsJson(), "JSON", stated, finding)));
  }

  private static boolean matchesNormal(
      List<Hash> hashes, String kind, Hash stated, Finding finding) {
    for (Hash hash : hashes) {
      if (stated.matches(hash)) {
        finding.pass("normal_form", "The output matches in its normal form, as " + kind + ".");
        return true;
      }
    }
    return false;
  }
}
