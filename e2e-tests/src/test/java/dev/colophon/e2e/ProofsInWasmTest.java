package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.Gson;
import dev.colophon.audit.AgentSignature;
import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.Entry;
import dev.colophon.audit.Frontier;
import dev.colophon.audit.ProofCheck;
import dev.colophon.audit.Seal;
import dev.colophon.audit.Span;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** {@code checkProof} in Chromium and in Node, against the JVM. */
class ProofsInWasmTest extends WithModule {
  private static final PrivateKey LOG = new PrivateKey(Samples.seed(4));
  private static final PrivateKey AGENT = new PrivateKey(Samples.seed(5));
  private static final List<Entry> ENTRIES = entries();

  /** Gives each call's result, or its error as a string. A call is JavaScript. */
  private static final String SCRIPT =
      """
      async (checkProof, given) => {
        const results = [];
        for (const call of [%s]) {
          results.push(await call().catch(String));
        }
        return JSON.stringify(results);
      }\
      """;

  @TempDir static Path folder;

  /** A registration, a signed step that follows it, and decisions with a number like 1.0. */
  private static List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    entries.add(new Entry(entry(0, "content").with("signatureStatus", "absent")));
    JsonObject integrity = JsonObject.EMPTY.with("previousRecordHash", entries.get(0).hash());
    JsonObject step =
        JsonReader.readObject(
                """
                {"contentId": "c", "dataset": {"datasetId": "Wellen ≈ 波", "inclusionDate": "%s"}}\
                """
                    .formatted(Samples.NOW))
            .with(AgentSignature.INTEGRITY, integrity);
    JsonObject signature =
        JsonObject.EMPTY
            .with("signatureAlgorithm", "ed25519")
            .with("publicKeyId", text(AGENT))
            .with("signatureValue", Base64Codec.standard(AGENT.sign(Seal.bytes(step))));
    JsonObject signed =
        step.with(AgentSignature.INTEGRITY, integrity.with("provenanceSignature", signature));
    entries.add(new Entry(entry(1, "dataset").with("record", signed)));
    for (int index = 2; index < 7; index++) {
      entries.add(new Entry(entry(index, "decision").with("weight", new Json.Numeral("1.0"))));
    }
    return entries;
  }

  private static JsonObject entry(int index, String type) {
    return JsonObject.EMPTY
        .with("format", Entry.FORMAT)
        .with("index", Json.of(index))
        .with("type", type)
        .with("time", Samples.NOW.toString())
        .with("contentId", "c");
  }

  private static String text(PrivateKey key) {
    return Base64Codec.standard(key.publicKey().raw());
  }

  private static Frontier tree(long from, long to) {
    Frontier tree = new Frontier();
    ENTRIES.subList((int) from, (int) to).forEach(entry -> tree.add(entry.leaf()));
    return tree;
  }

  private static Checkpoint checkpoint(int from, int to) {
    return Checkpoint.sign(tree(from, to), Samples.NOW.toEpochMilli(), LOG);
  }

  private static Json hashes(List<Span> proof) {
    return Json.array(proof, span -> Json.of(Hex.encode(tree(span.start(), span.end()).root())));
  }

  private static JsonObject proving(String member, Integer... indexes) {
    return JsonObject.EMPTY
        .with("checkpoint", checkpoint(0, 7).json())
        .with("consistency", hashes(Span.consistency(3, 7)))
        .with(
            member,
            Json.array(
                List.of(indexes),
                i -> ENTRIES.get(i).json().with(Entry.INCLUSION, hashes(Span.inclusion(i, 7)))));
  }

  private static Map<String, String> given() {
    JsonObject answer = JsonObject.EMPTY.with("permissionStatus", "allowed");
    JsonObject statement =
        Seal.sign(ProofCheck.statement(answer, checkpoint(0, 7), List.of(ENTRIES.get(5))), LOG);
    return Map.of(
        "key", text(LOG),
        "otherKey", text(AGENT),
        "earlier", checkpoint(0, 3).json().toString(),
        "forked", checkpoint(1, 4).json().toString(),
        "trail", proving("auditEvents", 0, 1).with("contentId", "c").toString(),
        "answer",
            answer
                .with(ProofCheck.PROOF, proving("entries", 5).with("statement", statement))
                .toString());
  }

  /** The results in Chromium, having made sure that Node's are the same. */
  private List<Json> inBoth(List<String> calls) throws Exception {
    String script =
        SCRIPT.formatted(
            String.join(", ", calls.stream().map(call -> "async () => " + call).toList()));
    String inBrowser =
        (String) page.evaluate("given => (" + script + ")(colophon.checkProof, given)", given());
    Path file =
        Files.writeString(
            folder.resolve("proofs.mjs"),
            "import {checkProof} from '%s'; console.log(await (%s)(checkProof, %s));"
                .formatted(WasmPackage.SCRIPT, script, new Gson().toJson(given())));
    assertThat(Node.output(folder, file).strip()).isEqualTo(inBrowser);
    return ((Json.Array) JsonReader.read(inBrowser)).items();
  }

  @Test
  void aTrailGetsTheResultThatTheJvmGives() throws Exception {
    JsonObject onJvm =
        ProofCheck.run(
            JsonReader.readObject(given().get("trail")), LOG.publicKey(), checkpoint(0, 3).json());
    assertThat(onJvm.object("custody").integer("records")).as(onJvm.toString()).isEqualTo(2);
    assertThat(inBoth(List.of("checkProof(given.trail, {key: given.key, since: given.earlier})")))
        .containsExactly(onJvm);
  }

  @TestFactory
  Stream<DynamicTest> eachCallGetsItsResult() throws Exception {
    List<String[]> rows =
        """
        checkProof(given.answer)                                           | "pinned":false
        checkProof(new Response(given.answer), {key: given.key})           | "pinned":true
        checkProof(new Blob([given.answer]))                               | "status":"valid"
        checkProof(new TextEncoder().encode(given.trail))                  | "status":"valid"
        checkProof(given.answer, {since: (await checkProof(given.earlier)).checkpoint}) | "pinned":true
        checkProof(given.answer, {since: given.forked})                    | still begins with
        checkProof(given.answer, {key: given.otherKey})                    | "status":"invalid"
        checkProof(given.answer.replace("allowed", "denied"))              | did not sign this answer
        checkProof(given.trail.replace("Wellen", "Waves"))                 | entry 1 is not in the log
        checkProof("<html>")                                               | "status":"invalid"
        checkProof("[".repeat(100))                                        | "status":"unverified"
        checkProof(new Response("{}", {status: 429}))                      | "status":"unverified"
        checkProof(Response.error())                                       | "status":"unverified"
        checkProof(JSON.parse(given.answer))                               | TypeError: The document
        checkProof(given.answer, {key: "no key"})                          | TypeError: The options
        checkProof(given.answer, {since: "{}"})                            | TypeError: The options
        """
            .lines()
            .map(line -> line.split(" +\\| "))
            .toList();
    List<Json> results = inBoth(rows.stream().map(row -> row[0]).toList());
    return rows.stream()
        .map(
            row ->
                dynamicTest(
                    row[0],
                    () -> assertThat(results.get(rows.indexOf(row)).toString()).contains(row[1])));
  }

  @Test
  void aFetchedResponseCanStillBeRead() {
    site.serve("/answer", "application/json", given().get("answer"));
    String script =
        """
        async () => {
          const response = await fetch("/answer");
          const {status} = await colophon.checkProof(response);
          return [status, (await response.json()).permissionStatus];
        }\
        """;
    assertThat(page.evaluate(script)).isEqualTo(List.of("valid", "allowed"));
  }
}
