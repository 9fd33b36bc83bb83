package dev.colophon.peac;

import dev.colophon.check.Later;
import dev.colophon.check.Requests;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Content;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An output's bytes, and their normal forms by section 2.5. Each is made and hashed once, however
 * many attributions are compared with it.
 */
final class Form {
  /** The white space of JavaScript's {@code trimEnd}, beside U+2000 to U+200A. */
  private static final String SPACE =
      " \t\n\13\f\r\u00a0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff";

  private final Content content;
  private @Nullable Later<List<Hash>> asText;
  private @Nullable List<Hash> asJson;
  private @Nullable String limitPassed;

  Form(Content content) {
    this.content = content;
  }

  /** What kept a normal form from being tried, as a noun phrase, or null. */
  @Nullable String limitPassed() {
    return limitPassed;
  }

  Later<Hash> hash(Requests requests) {
    return hash(requests, content);
  }

  private static Later<Hash> hash(Requests requests, Content bytes) {
    return requests.digest(HashAlgorithm.SHA256, bytes, bytes.length());
  }

  /** None if it is not text. */
  Later<List<Hash>> hashesAsText(Requests requests) {
    if (asText == null) {
      String text = text();
      asText = text == null ? Later.of(List.of()) : hashText(requests, withoutTrailingSpace(text));
    }
    return asText;
  }

  private Later<List<Hash>> hashText(Requests requests, String text) {
    return requests
        .composed(text)
        .andThen(
            composed -> {
              if (composed.isEmpty()) {
                limitPassed = "text past the limit of 30 combining marks in a row";
              }
              return hash(requests, Content.of(Unicode.utf8(composed.orElse(text))));
            })
        .map(hash -> List.of(hash));
  }

  /** None if it is not JSON. */
  List<Hash> hashesAsJson() {
    if (asJson == null) {
      asJson = hashJson();
    }
    return asJson;
  }

  private List<Hash> hashJson() {
    List<Hash> hashes = new ArrayList<>();
    String text = text();
    try {
      if (text != null) {
        Json json = JsonReader.readBody(text);
        hashes.add(HashAlgorithm.SHA256.hash(sorted(json)));
        if (!hasLongNumber(json)) {
          hashes.add(HashAlgorithm.SHA256.hash(Canonical.JCS.bytes(json)));
        }
      }
    } catch (BadInputException e) {
      if (e.isOverLimit()) {
        limitPassed = "JSON past a limit (" + e.reason() + ")";
      }
    }
    return hashes;
  }

  private @Nullable String text() {
    if (content.length() > Carriers.MAX_BODY) {
      limitPassed = "a body past the limit of 16 MiB";
      return null;
    }
    try {
      String text = Unicode.decodeFile(content.bytes());
      return text.indexOf('\0') < 0 ? text : null;
    } catch (BadInputException binary) {
      return null;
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
