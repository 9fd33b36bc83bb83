package dev.colophon.check;

import dev.colophon.json.JsonReader;
import dev.colophon.media.Content;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import dev.colophon.web.Response;
import dev.colophon.yaml.Yaml;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a claim from the things that sites answer for a path that they do not have. */
public final class Probe {
  private static final int OPENING = 4096;

  private Probe() {}

  /**
   * The claim in an answer from a place that is reserved for one, or null if there is none.
   *
   * @param members JSON with none of these top-level members is something else
   * @param isLocal whether it is a file on disk, which no catch-all route can have made up
   */
  public static @Nullable Found read(
      Response response, Source source, List<String> members, boolean isLocal) {
    String opening = opening(response.body());
    if (!response.isSuccess() || opening.isEmpty()) {
      return null;
    }

    if (!opening.startsWith("{") && !isLocal) {
      return null;
    }
    Found found = Found.read(source, () -> document(response));
    if (isLocal) {
      return found;
    }
    if (!found.isReadable()) {
      String text = Unicode.skim(document(response));
      for (String member : members) {
        if (text.contains(member + '"')) {
          return found;
        }
      }
      return null;
    }
    return Collections.disjoint(members, found.json().names()) ? null : found;
  }

  /** The claim in a sidecar that is YAML and has the member, or null if it is anything else. */
  static @Nullable Found readYaml(Response response, String member) {
    byte[] bytes = document(response);
    if (!response.isSuccess() || !Yaml.seemsToHave(Unicode.skim(bytes), member)) {
      return null;
    }
    try {
      if (bytes.length > JsonReader.MAX_BYTES) {
        throw JsonReader.tooLarge();
      }
      return Found.of(Source.SIDECAR, Yaml.readObject(Unicode.decodeFile(bytes)));
    } catch (BadInputException e) {
      return Found.unreadable(Source.SIDECAR, e);
    }
  }

  /** Whether a probe for a text file found one, and not a site's catch-all page. */
  static boolean isText(Response response) {
    return response.isSuccess() && !opening(response.body()).startsWith("<");
  }

  /** The body, or enough of it for {@link JsonReader} to refuse it as too large. */
  static byte[] document(Response response) {
    return response.body().bytes(0, Need.Fetch.DOCUMENT_BYTES);
  }

  /** The first characters after any byte-order mark and white space. */
  public static String opening(Content body) {
    String start = Unicode.skim(body.bytes(0, OPENING)).trim();
    return start.isEmpty() ? Unicode.skim(body.bytes(0, Need.Fetch.DOCUMENT_BYTES)).trim() : start;
  }
}
