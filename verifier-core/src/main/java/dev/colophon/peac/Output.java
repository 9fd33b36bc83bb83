package dev.colophon.peac;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.check.Comparison;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Content;
import dev.colophon.text.BadInputException;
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
record Output(@Nullable String part, List<Content> forms, boolean leavesOut) {
  /** For a claim that came with nothing to compare. */
  static final Output NONE = new Output(null, List.of(), false);

  /** The white space of JavaScript's {@code trimEnd}, beside U+2000 to U+200A. */
  private static final String SPACE =
      " \t\n\13\f\r\u00a0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff";

  static Output whole(Content body) {
    return new Output(null, List.of(body), false);
  }

  /** The specification does not say what stands between the pieces: nothing, or a line break. */
  static Output joined(String part, List<String> pieces, boolean leavesOut) {
    List<Content> forms = new ArrayList<>();
    for (String gap : pieces.size() > 1 ? List.of("", "\n") : List.of("")) {
      forms.add(Content.of(Unicode.utf8(String.join(gap, pieces))));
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
    List<String> limits = new ArrayList<>();
    for (Content form : forms) {
      found =
          found
              .andThen(yes -> yes ? Later.of(true) : matches(inquiry, form, stated))
              .andThen(
                  yes ->
                      yes
                          ? Later.of(true)
                          : matchesNormalised(inquiry, form, stated, finding, limits));
    }
    return found.map(matched -> conclude(matched, limits, finding));
  }

  private Finding conclude(boolean matched, List<String> limits, Finding finding) {
    if (!matched) {
      finding.bind(Binding.MISMATCH);
      if (!limits.isEmpty()) {
        finding.fail(
            "content",
            Status.UNVERIFIED,
            "The output_hash does not match, and " + limits.get(0) + " is not normalised.");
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

  private static Later<Boolean> matches(Inquiry inquiry, Content content, Hash stated) {
    return inquiry
        .requests()
        .digest(HashAlgorithm.SHA256, content, content.length())
        .map(stated::matches);
  }

  /** Section 2.5. Adds to the limits whatever kept a normal form from being tried. */
  private static Later<Boolean> matchesNormalised(
      Inquiry inquiry, Content content, Hash stated, Finding finding, List<String> limits) {
    if (content.length() > Carriers.MAX_BODY) {
      limits.add("a body past the limit of 16 MiB");
      return Later.of(false);
    }
    String text = textOrNull(content);
    if (text == null) {
      return Later.of(false);
    }
    String trimmed = withoutTrailingSpace(text);
    return inquiry
        .requests()
        .composed(trimmed)
        .andThen(
            composed -> {
              if (composed.isEmpty()) {
                limits.add("text past the limit of 30 combining marks in a row");
              }
              return matches(inquiry, Content.of(Unicode.utf8(composed.orElse(trimmed))), stated);
            })
        .map(
            asText -> {
              boolean matched = asText || matchesAsJson(text, stated);
              if (matched) {
                finding.pass(
                    "normal_form",
                    "The output matches in its normal form, as " + (asText ? "text." : "JSON."));
              }
              return matched;
            });
  }

  private static @Nullable String textOrNull(Content content) {
    try {
      String text = Unicode.decodeFile(content.bytes());
      return text.indexOf('\0') < 0 ? text : null;
    } catch (BadInputException binary) {
      return null;
    }
  }

  private static boolean matchesAsJson(String text, Hash stated) {
    try {
      Json json = JsonReader.read(text);
      return stated.matches(HashAlgorithm.SHA256.hash(sorted(json)))
          || (!hasLongNumber(json)
              && stated.matches(HashAlgorithm.SHA256.hash(Canonical.JCS.bytes(json))));
    } catch (BadInputException notJson) {
      return false;
    }
  }

  /** Sorted keys, no white space, and numbers as they were written. */
  static byte[] sorted(Json json) {
    return Unicode.utf8(JsonWriter.sorted(json, String::compareTo, c -> false));
  }

  /** RFC 8785 rounds to a double, so past 15 digits two different numbers could share a hash. */
  private static boolean hasLongNumber(Json json) {
    List<Json> parts =
        new ArrayList<>(json instanceof Json.Array array ? array.items() : List.of());
    if (json instanceof JsonObject object) {
      for (String name : object.names()) {
        parts.add(object.get(name));
      }
    }
    for (Json inner : parts) {
      if (hasLongNumber(inner)) {
        return true;
      }
    }
    return json instanceof Json.Numeral number && number.text().length() > 15;
  }

  static String withoutTrailingSpace(String text) {
    int end = text.length();
    while (end > 0
        && (SPACE.indexOf(text.charAt(end - 1)) >= 0
            || (text.charAt(end - 1) >= 0x2000 && text.charAt(end - 1) <= 0x200a))) {
      end--;
    }
    return text.substring(0, end);
  }
}
