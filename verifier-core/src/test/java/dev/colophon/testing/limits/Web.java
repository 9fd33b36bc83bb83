package dev.colophon.testing.limits;

import static dev.colophon.testing.Samples.SITE;

import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.Evidence;
import dev.colophon.check.Options;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.Digests;
import dev.colophon.media.Content;
import dev.colophon.testing.Samples;
import dev.colophon.text.Ascii;
import dev.colophon.web.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * A made-up site, whose bodies have one character for each byte. A {@code Scenario} goes through an
 * evidence file, which for these sizes would take more of the heap than the check does.
 */
final class Web {
  static final String POEM = "A poem.";
  static final AttestationWriter WRITER = new AttestationWriter(new PrivateKey(Samples.seed(1)));

  private static final Options OPTIONS =
      Options.read(
          JsonObject.EMPTY
              .with("keys", Json.strings(List.of(Samples.ARR_KEY.publicKey())))
              .with("resolveChains", Json.of(true))
              .with("timestamps", Json.of(true))
              .with("tdmFile", Json.of(true))
              .with("anchorServices", JsonObject.EMPTY.with("log", SITE)));

  final Evidence evidence;
  private final Map<String, String> headers = new HashMap<>();

  Web(String path, String type, String body) {
    evidence = new Evidence(SITE + path, Samples.NOW.toEpochMilli(), OPTIONS);
    headers.put("content-type", type);
    evidence.http().put(SITE + path, new Response(200, headers, content(body), null, null));
  }

  static Web of(String type, String body) {
    return new Web("/work", type, body);
  }

  static Web poem() {
    return of("text/plain", POEM);
  }

  /** A subject with a sidecar that describes it. */
  static Web signed(String path, String type, String body) {
    return new Web(path, type, body).serve(path + ".arr", claimFor(body));
  }

  static Web signedPoem() {
    return signed("/work", "text/plain", POEM);
  }

  /** The layout's file with a claim about its file without one. */
  static Evidence embedding(UnaryOperator<String> layout) {
    return of("application/octet-stream", layout.apply(claimFor(layout.apply("")))).evidence;
  }

  Web serve(String path, Object body) {
    return serveAt(SITE + path, body);
  }

  Web serveAt(String url, Object body) {
    evidence.http().put(url, Response.of(content(body.toString())));
    return this;
  }

  Web header(String name, String value) {
    headers.put(name, value);
    return this;
  }

  private static Content content(String body) {
    return Content.of(Ascii.toBytes(body));
  }

  static String claimFor(String file) {
    return WRITER.sign(fieldsFor(file)).toString();
  }

  static JsonObject fieldsFor(String file) {
    return WRITER
        .fields(Samples.draft(1, null))
        .with("content_hash", "sha256:" + Digests.hash(HashAlgorithm.SHA256, content(file)).hex());
  }

  static String each(int count, IntFunction<Object> piece) {
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < count; i++) {
      all.append(piece.apply(i));
    }
    return all.toString();
  }

  /** One of 131,072 names of 34 letters that have the same {@code hashCode}, by 31 or by 33. */
  static String colliding(int number, int multiplier) {
    String other = multiplier == 31 ? "BB" : "BA";
    return each(17, bit -> (number >> bit & 1) == 0 ? (multiplier == 31 ? "Aa" : "Ab") : other);
  }
}
