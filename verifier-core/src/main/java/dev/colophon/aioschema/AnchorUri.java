package dev.colophon.aioschema;

import dev.colophon.json.JsonReader;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.web.UrlPaths;
import org.jspecify.annotations.Nullable;

/** Section 9.1: {@code aios-anchor:<service-id>:<anchor-id>}. */
public record AnchorUri(String service, String id) {
  /** What a timestamp token adds to its file's name. */
  public static final String TOKEN_SUFFIX = ".tsr";

  private static final String SCHEME = "aios-anchor:";

  /** Returns null for anything else. */
  public static @Nullable AnchorUri parse(String text) {
    int colon = text.indexOf(':', SCHEME.length());
    return text.startsWith(SCHEME) && colon > SCHEME.length() && colon < text.length() - 1
        ? new AnchorUri(text.substring(SCHEME.length(), colon), text.substring(colon + 1))
        : null;
  }

  /** The timestamp that a manifest's file names, or null if it names none or is not one. */
  public static @Nullable AnchorUri timestampIn(byte[] manifest) {
    try {
      AnchorUri anchor =
          parse(JsonReader.readObject(manifest).object("core").text("anchor_reference"));
      return anchor != null && anchor.isTimestamp() ? anchor : null;
    } catch (BadInputException notJson) {
      return null;
    }
  }

  /** Whether it has only the characters that Appendix A allows. */
  public boolean isPlain() {
    return Ascii.isWord(service, "_-")
        && service.equals(Ascii.lower(service))
        && Ascii.isWord(id, "_-");
  }

  public boolean isTimestamp() {
    return service.startsWith("rfc3161");
  }

  /** What its token adds to the file's name once a later version has taken the usual one. */
  public String earlierTokenSuffix() {
    return '.' + UrlPaths.escape(id.substring(0, Math.min(16, id.length())), "") + TOKEN_SUFFIX;
  }

  @Override
  public String toString() {
    return SCHEME + service + ':' + id;
  }
}
