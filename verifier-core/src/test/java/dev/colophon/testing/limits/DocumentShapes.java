package dev.colophon.testing.limits;

import static dev.colophon.testing.limits.Shape.MIB;
import static dev.colophon.testing.limits.Web.POEM;
import static dev.colophon.testing.limits.Web.colliding;
import static dev.colophon.testing.limits.Web.each;

import dev.colophon.check.Evidence;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.BadInputException;
import dev.colophon.yaml.Yaml;
import java.util.List;
import java.util.function.Supplier;

/** Sidecars, in JSON and in YAML. */
final class DocumentShapes {
  private DocumentShapes() {}

  static List<Shape> all() {
    return List.of(
        Shape.of("JSON: bytes", MIB, DocumentShapes::padded).refusedAt(20 * MIB, "1 MiB"),
        Shape.of("JSON: levels", 64, n -> json("[".repeat(n - 2) + "]".repeat(n - 2)))
            .refusedAt(200_000, "64 levels"),
        Shape.of("JSON: digits", 1000, n -> json("0." + "1".repeat(n - 2)))
            .refusedAt(500_000, "1,000 characters"),
        Shape.of("JSON: numbers", 520_000, n -> json("[" + "0,".repeat(n) + "0]")),
        Shape.of("JSON: extreme numbers", 140_000, n -> json("[" + "3e-320,".repeat(n) + "0]")),
        Shape.of(
            "JSON: nested objects",
            3400,
            n -> json("[" + ("{\"\":".repeat(60) + "0" + "}".repeat(60) + ",").repeat(n) + "0]")),
        Shape.of("JSON: escapes", 170_000, n -> json('"' + "\\u2028".repeat(n) + '"')),
        Shape.of("JSON: colliding keys", 26_000, n -> json(collidingKeys(n, 31))),
        Shape.of("JSON: keys that collide in Jackson", 26_000, n -> json(collidingKeys(n, 33))),
        Shape.of("YAML: comments", MIB / 2 - 500, n -> yaml("0\n" + "#\n".repeat(n)))
            .refusedAt(5 * MIB, "1 MiB"),
        Shape.of("YAML: levels", 64, n -> yaml("\n  " + "- ".repeat(n - 2) + "0"))
            .refusedAt(200_000, "64 levels"),
        Shape.of("YAML: keys", 80_000, n -> yaml(each(n, i -> "\n   k" + i + ": 0"))),
        Shape.of("YAML: one long line", 500_000, n -> yaml("[" + "a,".repeat(n) + "a]")),
        Shape.of("YAML: folded lines", 200_000, n -> yaml("a" + "\n   a".repeat(n))),
        Shape.of(
            "YAML: blank lines after levels",
            1_000_000,
            n -> yaml("\n  " + "- ".repeat(60) + "a" + "\n".repeat(n))));
  }

  private static String collidingKeys(int count, int multiplier) {
    return "{" + each(count, i -> '"' + colliding(i, multiplier) + "\":0,") + "\"\":0}";
  }

  private static Evidence padded(int size) {
    String claim = Web.claimFor(POEM);
    return Web.poem().serve("/work.arr", claim + " ".repeat(size - claim.length())).evidence;
  }

  /** The value is a member of what is signed. */
  private static Evidence json(String value) {
    JsonObject fields = Web.fieldsFor(POEM);
    String text = fields.toString().replace("{", "{\"x\":" + value + ",");
    String signature = signature(() -> JsonReader.readObject(text));
    return Web.poem()
        .serve("/work.arr", "{\"signature\":\"" + signature + "\",\"attestation\":" + text + "}")
        .evidence;
  }

  private static Evidence yaml(String value) {
    JsonObject fields = Web.fieldsFor(POEM);
    StringBuilder text = new StringBuilder("attestation:\n");
    fields
        .names()
        .forEach(
            name -> text.append("  " + name + ": " + JsonWriter.compact(fields.get(name)) + "\n"));
    text.append("  x: ").append(value).append('\n');
    String signature = signature(() -> Yaml.readObject(text.toString()).object("attestation"));
    return Web.poem().serve("/work.arr", "signature: " + signature + "\n" + text).evidence;
  }

  /** What is too much to read cannot be signed, so it gets another attestation's signature. */
  private static String signature(Supplier<JsonObject> fields) {
    try {
      return Web.WRITER.sign(fields.get()).text("signature");
    } catch (BadInputException e) {
      return Web.WRITER.sign(Web.fieldsFor(POEM)).text("signature");
    }
  }
}
