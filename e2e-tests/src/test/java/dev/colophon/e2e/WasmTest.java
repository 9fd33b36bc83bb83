package dev.colophon.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.colophon.Attribution;
import dev.colophon.AttributionSigner;
import dev.colophon.Checker;
import dev.colophon.ContentHash;
import dev.colophon.FileSigner;
import dev.colophon.ReasoningSigner;
import dev.colophon.SignedFile;
import dev.colophon.SigningKey;
import dev.colophon.Statement;
import dev.colophon.arp.Arp;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.atpe.Atpe;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Host;
import dev.colophon.testing.Cases;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Shared;
import dev.colophon.text.Ascii;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.text.Normalizer;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged module in Chromium, under a CSP that allows only Wasm, against the JVM. */
class WasmTest extends WithModule {
  private static final Pattern DISTANCE = Pattern.compile("\"soft_binding_distance\":(\\d+)");

  private JsonObject call(String script, Object argument) {
    return JsonReader.readObject(
        (String) page.evaluate("async given => JSON.stringify(await (" + script + "))", argument));
  }

  /** Returns the browser's report, having compared it with the JVM's. */
  private JsonObject replayOnBoth(String evidence) {
    JsonObject inWasm = call("colophon.replay(given)", evidence);
    Checker checker = Checker.replaying(evidence);
    try (Host host = new Host(null, null, null)) {
      host.serve(checker::needs);
    }
    // Both pass through JavaScript, which has its own way to print numbers and order members.
    JsonObject onJvm = call("JSON.parse(given)", checker.report().toJson());
    assertThat(DISTANCE.matcher(inWasm.toString()).replaceAll(""))
        .isEqualTo(DISTANCE.matcher(onJvm.toString()).replaceAll(""));
    for (int i = 0; i < distances(onJvm).size(); i++) {
      assertThat(Math.abs(distances(inWasm).get(i) - distances(onJvm).get(i)))
          .isLessThanOrEqualTo(2);
    }
    return inWasm;
  }

  private static List<Integer> distances(JsonObject report) {
    return DISTANCE
        .matcher(report.toString())
        .results()
        .map(found -> Integer.valueOf(found.group(1)))
        .toList();
  }

  private static List<String> badges(JsonObject report) {
    return report.items("claims").stream()
        .map(claim -> ((JsonObject) claim).text("badge"))
        .toList();
  }

  @Test
  void theModuleIsAtMost350KilobytesGzipped() throws IOException {
    assertThat(WasmPackage.gzippedSize()).isLessThanOrEqualTo(350_000);
  }

  @TestFactory
  Stream<DynamicTest> sharedCases() {
    return Cases.all()
        .map(
            file ->
                dynamicTest(
                    Cases.name(file),
                    () -> Cases.assertVerdict(file, replayOnBoth(Files.readString(file)))));
  }

  @TestFactory
  Stream<DynamicTest> aioSchemaTestVectors() {
    return Shared.files("conformance/aioschema", "TV-.*").stream()
        .map(
            file ->
                dynamicTest(
                    Cases.name(file),
                    () -> {
                      JsonObject vector = Shared.json(file);
                      String part = vector.has("input") ? "" : "_b";
                      JsonObject input = vector.object("input" + part);
                      Scenario scenario =
                          Scenario.ofFile(Hex.decode(input.text("asset_data_hex")))
                              .sidecar(".aios.json", input.get("manifest"));
                      Optional.ofNullable(input.string("public_key_b64"))
                          .ifPresent(scenario::trust);
                      JsonObject claim =
                          (JsonObject) replayOnBoth(scenario.evidence()).items("claims").get(0);
                      assertThat(claim.object("details").get("success"))
                          .isEqualTo(vector.object("expected" + part).get("success"));
                    }));
  }

  @TestFactory
  Stream<DynamicTest> everyKindOfPictureIsDecodedAndUnembeddedAlike() {
    FileSigner signer = Samples.signer().build();
    return Samples.perceptualHashes().names().stream()
        .map(
            name ->
                dynamicTest(
                    name,
                    () -> {
                      byte[] picture = Samples.picture(name);
                      SignedFile signed = signer.sign(picture, Statement.NONE);
                      assertThat(badges(replayOnBoth(Scenario.ofFile(signed.bytes()).evidence())))
                          .containsExactly("signed", "signed");

                      JsonObject unembedded =
                          replayOnBoth(Scenario.ofFile(picture).sidecars(signed).evidence());
                      assertThat(badges(unembedded)).containsExactly("altered", "similar");
                      assertThat(distances(unembedded).get(0))
                          .isLessThanOrEqualTo(name.endsWith(".png") ? 0 : 2);
                    }));
  }

  @Test
  void numbersAreSignedAlike() {
    Random random = new Random(1);
    List<String> numbers =
        new ArrayList<>(
            List.of("1e23", "4.9e-324", "9007199254740993", "0.1000000000000000055511", "-0.0"));
    random
        .longs(300)
        .forEach(bits -> numbers.add(Double.toString(Double.longBitsToDouble(bits & ~(1L << 52)))));
    // The module computes the power of ten for each exponent, where the JVM reads a table.
    for (long exponent = 0; exponent < 2047; exponent++) {
      numbers.add(
          Double.toString(Double.longBitsToDouble(exponent << 52 | random.nextLong() >>> 12)));
    }
    AttestationWriter writer = new AttestationWriter(new PrivateKey(Samples.seed(1)));
    JsonObject fields =
        writer.fields(Samples.draft(1, null)).with("numbers", JsonReader.read(numbers.toString()));
    assertThat(
            badges(
                replayOnBoth(
                    Scenario.ofFile(new byte[1]).sidecar(".arr", writer.sign(fields)).evidence())))
        .containsExactly("unbound");
  }

  @Test
  void aLongRunOfCombiningMarksIsRefusedAlike() throws Exception {
    AttributionSigner signer = new AttributionSigner(Samples.ARR_KEY, URI.create(Samples.SITE));
    Attribution citing =
        Attribution.of(
            Attribution.Derivation.RAG,
            List.of(Attribution.Source.of("jti:a", Attribution.Usage.RAG_CONTEXT)));
    for (String mark : List.of("\u0301", "\ud834\udd65")) {
      for (int count : List.of(30, 31)) {
        String text = "e\u0301 " + "波".repeat(40) + mark.repeat(count);
        ContentHash composed =
            ContentHash.ofBytes(Unicode.utf8(Normalizer.normalize(text, Normalizer.Form.NFC)));
        String jws = signer.sign(citing.withOutput(composed), Samples.NOW).jws();
        Scenario scenario =
            new Scenario(Samples.SITE + "/answer", "text/plain", Unicode.utf8(text))
                .header("link", "</a>; rel=peac-attribution")
                .serve(Samples.SITE + "/a", jws)
                .trust(Samples.ARR_KEY.publicKey());
        assertThat(badges(replayOnBoth(scenario.evidence())))
            .containsExactly(count == 30 ? "verified" : "unverified");
      }
    }
  }

  @Test
  void aP256PolicyIsCheckedAlike() throws Exception {
    JsonObject record =
        Samples.signedWithP256(
            JsonObject.EMPTY
                .with("permissionId", "p")
                .with("sourceIdentifier", Samples.SITE)
                .with("permissionType", "Allowed"),
            "SHA256withECDSA");
    for (JsonObject served : List.of(record, record.with("permissionType", "Conditional"))) {
      Scenario scenario =
          Scenario.ofPage(Samples.SITE, "")
              .serve(Samples.SITE + Atpe.VERIFY_PATH + "?policyId=p", served)
              .header("ai-training-policy-id", "p")
              .header(
                  "ai-training-signature",
                  "ecdsa-p256:" + record.object("verificationMetadata").text("signature"));
      assertThat(badges(replayOnBoth(scenario.evidence())))
          .containsExactly(served.equals(record) ? "site" : "invalid");
    }
  }

  @TestFactory
  Stream<DynamicTest> peacFixtures() throws IOException {
    List<JsonObject> fixtures = new ArrayList<>();
    for (Path file : Shared.files("conformance/peac", ".*\\.json")) {
      fixtures.addAll(Shared.json(file).get("fixtures").objects());
    }
    // The others list the words that a member may have, and hold no attestation.
    fixtures.removeIf(fixture -> !fixture.object("expected").has("valid"));
    assertThat(fixtures).isNotEmpty();
    return fixtures.stream()
        .map(fixture -> dynamicTest(fixture.text("name"), () -> replayPeacFixture(fixture)));
  }

  private void replayPeacFixture(JsonObject fixture) {
    byte[] bare = fixture.get("input").toString().getBytes(UTF_8);
    byte[] header = "{\"alg\":\"EdDSA\",\"typ\":\"peac.attribution\"}".getBytes(UTF_8);
    String signed = Base64Codec.url(header) + '.' + Base64Codec.url(bare);
    byte[] signature = new PrivateKey(Samples.seed(1)).sign(signed.getBytes(UTF_8));
    byte[] jws = (signed + '.' + Base64Codec.url(signature)).getBytes(UTF_8);
    JsonObject expected = fixture.object("expected");
    Map.of("unsigned", bare, "valid", jws)
        .forEach(
            (status, body) -> {
              Scenario scenario =
                  Scenario.ofFile(body)
                      .trust(Samples.ARR_KEY.publicKey())
                      .at(Instant.parse("2026-01-04T13:00:00Z"));
              JsonObject claim = replayOnBoth(scenario.evidence()).get("claims").objects().get(0);
              assertThat(claim.text("status"))
                  .isEqualTo(expected.isTrue("valid") ? status : "invalid");
              assertThat(claim.string("code")).isEqualTo(expected.string("error_code"));
            });
  }

  /** TeaVM has a BigInteger of its own. */
  @ParameterizedTest
  @CsvSource({"EC, 256, 40", "RSA, 2048, 4", "RSA, 2056, 2", "RSA, 3072, 1"})
  void otherKindsOfKeyAreCheckedAlike(String algorithm, int bits, int keys) throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
    generator.initialize(bits);
    byte[] poem = "A poem.".getBytes(UTF_8);
    for (int i = 0; i < keys; i++) {
      SigningKey key =
          SigningKey.fromPem(
              Base64Codec.standard(generator.generateKeyPair().getPrivate().getEncoded()));
      FileSigner signer = FileSigner.builder().arr(key).clock(Samples.at(Samples.NOW)).build();
      String claim = signer.signBeside(poem, Statement.NONE).sidecars().get(".arr");
      Scenario scenario = Scenario.ofFile(poem).keysAt(Samples.SITE, signer);
      assertThat(badges(replayOnBoth(scenario.sidecar(".arr", claim).evidence())))
          .as(claim)
          .containsExactly("verified");
      String edited = claim.replace("2027-03-01", "2027-02-01");
      assertThat(badges(replayOnBoth(scenario.sidecar(".arr", edited).evidence())))
          .as(edited)
          .containsExactly("invalid");
    }
  }

  @Test
  void garbledYamlGivesTheSameReport() {
    String yaml =
        """
        attestation:
          version: arr/0.1 # a comment
          id: 'it''s'
          created: 2027-02-28T23:59:59.999+05:30
          creator: "pubkey:ed25519:\\u00e9\\U0001F600"
          expires: 2028-02-29
          intent: >-
            folded
            text
          extensions: {numbers: [1e23, -0.0, 0x1F, 9007199254740993], none: ~}
        """;
    String marks = " \n\t:-#'\"[]{},>|\\.09eTZ+\u00a0\u2028";
    Random random = new Random(3);
    Set<String> summaries = new HashSet<>();
    for (int i = 0; i < 300; i++) {
      StringBuilder garbled = new StringBuilder(yaml);
      garbled.setCharAt(
          random.nextInt(yaml.length()), marks.charAt(random.nextInt(marks.length())));
      Scenario scenario = Scenario.ofFile(new byte[1]).sidecar(".arr", garbled);
      for (JsonObject claim : replayOnBoth(scenario.evidence()).get("claims").objects()) {
        summaries.add(claim.text("summary"));
      }
    }
    assertThat(summaries).hasSizeGreaterThan(5);
  }

  @Test
  void garbledClaimsGiveTheSameReport() {
    Random random = new Random(2);
    for (String name : List.of("rgb.jpg", "tiny.png", "lossy.webp")) {
      byte[] signed = Samples.signer().build().sign(Samples.picture(name), Statement.NONE).bytes();
      String chars = Ascii.ofBytes(signed);
      int from = chars.indexOf("<?xpacket begin");
      int to = chars.indexOf("<?xpacket end");
      for (int i = 0; i < 100; i++) {
        byte[] garbled = signed.clone();
        garbled[from + random.nextInt(to - from)] = (byte) random.nextInt();
        assertThat(replayOnBoth(Scenario.ofFile(garbled).evidence()).has("error")).isFalse();
      }
    }
  }

  @Test
  void anAgentChecksAnotherOriginUnderCors() throws IOException {
    String[] cors = {"Access-Control-Allow-Origin", "*"};
    FileSigner signer = Samples.signer().build();
    ReasoningSigner reasoning = new ReasoningSigner(Samples.ARP_KEY);
    try (LoopbackSite other = new LoopbackSite()) {
      other
          .serve(
              "/work",
              "image/png",
              signer.sign(Samples.picture("rgb.png"), Statement.NONE).bytes(),
              cors)
          .serve("/closed", "text/plain", "No CORS here.")
          .serve(
              Arp.PATH,
              "application/json",
              reasoning.sign(Samples.reasoning("studio.test").getBytes(UTF_8), Samples.NOW),
              cors)
          .record("arp._arp.studio.test", "CNAME", "key.agency.test.")
          .record("key.agency.test", "TXT", '"' + reasoning.recordValue() + '"');
      Map<String, Object> options =
          Map.of(
              "at",
              Samples.NOW.toString(),
              "doh",
              other.resolver(),
              "keys",
              List.of(Samples.ARR_KEY.publicKey()));
      String verify = "colophon.verify(...given)";

      assertThat(badges(call(verify, List.of(other.origin("studio.test") + "/work", options))))
          .containsExactly("verified", "signed", "site");
      assertThat(
              call(verify, List.of(other.origin("studio.test") + "/closed", options)).text("error"))
          .contains("Access-Control-Allow-Origin");
      assertThat(other.visits()).noneMatch(visit -> visit.headers().containsKey("Referer"));
    }
  }

  @Test
  void aBlobIsCheckedWithItsSidecars() {
    Map<String, String> sidecars =
        Samples.signer().build().signBeside("A poem.".getBytes(UTF_8), Statement.NONE).sidecars();
    JsonObject report =
        call(
            "colophon.verify(new File(['A poem.'], 'a b.txt'), given)",
            Map.of("at", Samples.NOW.toString(), "sidecars", sidecars));
    assertThat(report.text("subject")).isEqualTo("file:///a%20b.txt");
    assertThat(badges(report)).containsExactly("signed", "signed");
  }

  @Test
  void itRunsInAWorker() {
    byte[] signed =
        Samples.signer()
            .clock(Clock.systemUTC())
            .build()
            .sign(Samples.picture("rgb.jpg"), Statement.NONE)
            .bytes();
    site.serve("/work", "image/jpeg", signed);
    JsonObject report =
        call(
            "new Promise(done => { const w = new Worker('/worker.js', {type: 'module'});"
                + " w.onmessage = e => done(e.data); w.postMessage(given); })",
            "/work");
    assertThat(report.isTrue("proved")).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          colophon.verify(new Blob([new Uint8Array(2 ** 26 + 1)])) | 64 MiB
          colophon.verify("ftp://studio.test/")                    | not an http or https URL
          colophon.verify("/", {keys: ["nonsense"]})               | key 1 cannot be used
          colophon.verify("/", {threshold: 11})                    | from 0 to 10
          colophon.verify("/", {peac: {timeout: 1}})               | from 1000 to 30000
          colophon.verify("/", {anchorServices: {a: "ftp://b"}})   | must be an https URL
          colophon.verify("/", {at: "soon"})                       | at is not an instant
          colophon.replay({format: "colophon-evidence/2"})         | not colophon-evidence/1
          """)
  void badInputNamesItsCause(String script, String cause) {
    assertThat(call(script + ".catch(e => ({error: e.message}))", null).text("error"))
        .contains(cause);
  }
}
