package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Shared;
import dev.colophon.text.Base64Codec;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jws.JsonWebSignature;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeacTest {
  private static final SigningKey KEY = SigningKey.fromSeed(Samples.seed(5));
  private static final AttributionSigner SIGNER =
      new AttributionSigner(KEY, URI.create(Samples.SITE));
  private static final String TEXT = "Tides follow the Moon.";
  private static final String ISSUER = Samples.SITE + "/.well-known/peac-issuer.json";
  private static final Attribution ABOUT_TEXT =
      citing("jti:one").withOutput(ContentHash.ofText(TEXT));

  private static Attribution citing(String... receipts) {
    return Attribution.of(
        Attribution.Derivation.RAG,
        Stream.of(receipts)
            .map(receipt -> Attribution.Source.of(receipt, Attribution.Usage.RAG_CONTEXT))
            .toList());
  }

  private static SignedAttribution sign(Attribution attribution) {
    return SIGNER.sign(attribution, Samples.NOW);
  }

  private static String jws(String header, String payload) {
    String signed =
        Base64Codec.url(header.getBytes(UTF_8)) + '.' + Base64Codec.url(payload.getBytes(UTF_8));
    return signed + '.' + Base64Codec.url(KEY.privateKey().sign(signed.getBytes(UTF_8)));
  }

  private static String jws(String payload) {
    return jws("{\"alg\":\"EdDSA\",\"typ\":\"peac.attribution\"}", payload);
  }

  private static String payloadOf(Attribution attribution) {
    return new String(Base64Codec.decode(sign(attribution).jws().split("\\.", -1)[1]), UTF_8);
  }

  private static Scenario answer(String type, String body) {
    Scenario scenario = new Scenario(Samples.SITE + "/answers/7", type, body.getBytes(UTF_8));
    SIGNER.keyDocuments().forEach((path, json) -> scenario.serve(Samples.SITE + path, json));
    return scenario;
  }

  private static Scenario linked(String body, String jws) {
    return answer("text/plain", body)
        .header("link", "<../a/1>; rel=peac-attribution")
        .serve(Samples.SITE + "/a/1", jws);
  }

  @Test
  void anotherLibraryVerifiesOurJwsWithOurKeySet() throws Exception {
    JsonWebSignature jws = new JsonWebSignature();
    jws.setCompactSerialization(sign(ABOUT_TEXT).jws());
    jws.setKey(
        new JsonWebKeySet(SIGNER.keyDocuments().get("/.well-known/peac-jwks.json"))
            .findJsonWebKey(jws.getKeyIdHeaderValue(), "OKP", "sig", "EdDSA")
            .getKey());
    assertThat(jws.verifySignature()).isTrue();
    assertThat(jws.getHeader("typ")).isEqualTo("peac.attribution");
    assertThat(JsonReader.readObject(jws.getPayload()).text("issuer")).isEqualTo(Samples.SITE);
  }

  @TestFactory
  Stream<DynamicTest> theProtocolsOwnFixtures() throws IOException {
    List<JsonObject> fixtures = new ArrayList<>();
    for (Path file : Shared.files("conformance/peac", ".*\\.json")) {
      fixtures.addAll(Shared.json(file).get("fixtures").objects());
    }
    assertThat(fixtures).hasSize(53);
    return fixtures.stream()
        .map(
            fixture ->
                dynamicTest(
                    fixture.text("name"),
                    () -> {
                      JsonObject expected = fixture.object("expected");
                      if (!expected.has("valid")) {
                        for (String type : expected.texts("valid_types")) {
                          assertThat(
                                  linked(
                                          TEXT,
                                          jws(
                                              payloadOf(ABOUT_TEXT)
                                                  .replace("\"rag\"", '"' + type + '"')))
                                      .claim()
                                      .status())
                              .isEqualTo(Status.VALID);
                        }
                        for (String usage : expected.texts("valid_usages")) {
                          assertThat(
                                  linked(
                                          TEXT,
                                          jws(payloadOf(ABOUT_TEXT).replace("rag_context", usage)))
                                      .claim()
                                      .status())
                              .isEqualTo(Status.VALID);
                        }
                        assertThat(
                                expected.items("valid_types").size()
                                    + expected.items("valid_usages").size())
                            .isEqualTo(5);
                        return;
                      }
                      Instant at = Instant.parse("2026-01-04T13:00:00Z");
                      Claim bare =
                          Scenario.ofFile(fixture.get("input").toString().getBytes(UTF_8))
                              .at(at)
                              .claim();
                      Claim signed =
                          Scenario.ofFile(jws(fixture.get("input").toString()).getBytes(UTF_8))
                              .trust(KEY.publicKey())
                              .at(at)
                              .claim();
                      assertThat(List.of(bare.status(), signed.status()))
                          .isEqualTo(
                              expected.isTrue("valid")
                                  ? List.of(Status.UNSIGNED, Status.VALID)
                                  : List.of(Status.INVALID, Status.INVALID));
                      assertThat(bare.code())
                          .isEqualTo(signed.code())
                          .isEqualTo(Optional.ofNullable(expected.string("error_code")));
                    }));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type':'text','text':'Tides follow the Moon.'},{'type':'text','text':['Or not.']}",
        "{'type':'text','text':'Tides follow the Moon.','resource':{'text':'Or not.'}}",
        "{'type':'text','text':'Tides follow'},"
            + "{'type':'text','text':' the Moon.','annotations':{'audience':[]}}"
      })
  void textItemsThatHoldMoreThanTheirTextAreNotGreen(String items) {
    String result = "{'jsonrpc':'2.0','id':1,'result':{'content':[" + items + "]}}";
    Claim claim =
        answer("application/json", sign(ABOUT_TEXT).addTo(result.replace('\'', '"'))).claim();
    assertThat(claim.badge()).isEqualTo(Badge.SIGNED);
  }

  @ParameterizedTest
  @CsvSource({"message, VERIFIED", "unheard, SIGNED"})
  void anEventsTypeCannotHideAPartOfAGreenOutput(String type, Badge badge) {
    String stream =
        "data: Tides do \n\nevent: " + type + "\ndata: not \n\ndata: follow the Sun.\n\n";
    Attribution about =
        citing("jti:one").withOutput(ContentHash.ofText("Tides do not follow the Sun."));
    assertThat(answer("text/event-stream", stream + sign(about).toEvent()).claim().badge())
        .isEqualTo(badge);
  }

  @Test
  void keysThatCameOverPlainHttpNameNobody() {
    String keys = Samples.SITE.replace("https:", "http:") + "/keys";
    Scenario scenario =
        new Scenario(
                keys.replace("/keys", "/answer"),
                "application/json",
                sign(ABOUT_TEXT).addTo("{\"content\":\"" + TEXT + "\"}").getBytes(UTF_8))
            .serve(
                ISSUER,
                JsonReader.readObject(SIGNER.keyDocuments().get("/.well-known/peac-issuer.json"))
                    .with("jwks_uri", keys)
                    .toString())
            .serve(keys, SIGNER.keyDocuments().get("/.well-known/peac-jwks.json"));
    assertThat(scenario.claim().status()).isEqualTo(Status.VALID);
    assertThat(scenario.claim().signer().level()).isEqualTo(Signer.Level.KEY);
  }

  @Test
  void everyCarrierThatWeWriteIsReadAndSaysWhatItCovers() {
    SignedAttribution signed = sign(ABOUT_TEXT);
    String mcp =
        signed.addTo(
            "{\"jsonrpc\":\"2.0\",\"id\":1,\"result\":{\"content\":[{\"type\":\"text\",\"text\":\""
                + TEXT
                + "\"}]}}");
    Map.of(
            "The content is",
            linked(TEXT, signed.jws()),
            "The \"content\" member is",
            answer("application/json", signed.addTo("{\"content\":\"" + TEXT + "\"}")),
            "The text of the MCP result is",
            answer("application/json", mcp),
            "The text of the MCP",
            answer("text/event-stream", "event: message\r\ndata: " + mcp + "\r\n\r\n"),
            "The data of the other events is",
            answer(
                "text/event-stream",
                signed.toEvent()
                    + ": ping\ndata: Tides follow \n\ndata:the Moon.\n\n"
                    + signed.toEvent()))
        .forEach(
            (opening, scenario) -> {
              assertThat(scenario.claim().badge()).as(opening).isEqualTo(Badge.VERIFIED);
              assertThat(scenario.claim().summary()).startsWith(opening);
            });
  }

  @Test
  void whatTheHashLeavesOutIsNeverGreen() {
    SignedAttribution signed = sign(ABOUT_TEXT);
    for (String body :
        List.of(
            "{\"content\":\"" + TEXT + "\",\"advice\":\"Pay now\"}",
            "{\"jsonrpc\":\"2.0\",\"result\":{\"content\":[{\"type\":\"text\",\"text\":\""
                + TEXT
                + "\"},{\"type\":\"image\",\"data\":\"\"}]}}")) {
      assertThat(answer("application/json", signed.addTo(body)).claim().badge())
          .isEqualTo(Badge.SIGNED);
    }
    String twice =
        signed
            .addTo("{\"content\":\"" + TEXT + "\"}")
            .replaceFirst("\\{", "{\"content\":\"Other\",");
    assertThat(answer("application/json", twice).claim().status()).isEqualTo(Status.INVALID);
    assertThat(
            answer("text/html", signed.addTo("{\"content\":\"" + TEXT + "\"}")).report().claims())
        .isEmpty();
    assertThat(
            answer("text/event-stream", "data: " + TEXT + "\n\n" + signed.toEvent() + "data: More")
                .claim()
                .status())
        .isEqualTo(Status.ALTERED);
  }

  @Test
  void normalFormsMatchButOtherContentDoesNot() {
    assertThat(
            linked(
                    "Cafe\u0301 \u00a0\r\n",
                    sign(citing("jti:a").withOutput(ContentHash.ofText("Caf\u00e9"))).jws())
                .claim()
                .binding())
        .isEqualTo(Binding.EXACT);
    String json =
        sign(citing("jti:a").withOutput(ContentHash.ofJson("{\"b\":9007199254740992,\"a\":[1]}")))
            .jws();
    assertThat(linked("{ \"a\": [1],\n \"b\": 9007199254740992 }", json).claim().binding())
        .isEqualTo(Binding.EXACT);
    assertThat(linked("{\"a\":[1],\"b\":9007199254740993}", json).claim().status())
        .isEqualTo(Status.ALTERED);
    assertThat(linked(" " + TEXT, sign(ABOUT_TEXT).jws()).claim().status())
        .isEqualTo(Status.ALTERED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u0301", "\u0f73", "\ud834\udd65"})
  void aLongRunOfCombiningMarksIsNotNormalised(String mark) {
    String most = "e\u0301 a" + mark.repeat(30);
    assertThat(
            linked(most, sign(citing("jti:a").withOutput(ContentHash.ofText(most))).jws())
                .claim()
                .binding())
        .isEqualTo(Binding.EXACT);
    String more = most + mark;
    byte[] composed = Normalizer.normalize(more, Normalizer.Form.NFC).getBytes(UTF_8);
    Claim claim =
        linked(more, sign(citing("jti:a").withOutput(ContentHash.ofBytes(composed))).jws()).claim();
    assertThat(claim.status()).isEqualTo(Status.UNVERIFIED);
    assertThat(claim.summary()).contains("limit of 30 combining marks");
    String asWritten = sign(citing("jti:a").withOutput(ContentHash.ofText(more))).jws();
    assertThat(linked(more + "\n", asWritten).claim().binding()).isEqualTo(Binding.EXACT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "</a/1>; rel=\"peac-attribution\"|1",
        "</x,y>; title=\"a, </b>; rel=peac-attribution\", <https://studio.example/a/1#f> ; REL ="
            + " \"next PEAC-Attribution\"|1",
        "</a/1>; rel=next; rel=peac-attribution|0",
        "</a/1>; rel=peac-attribution; anchor=\"/other\"|0",
        "/a/1; rel=peac-attribution|0"
      })
  void linkHeaders(String header, int claims) {
    assertThat(linked(TEXT, sign(ABOUT_TEXT).jws()).header("link", header).report().claims())
        .hasSize(claims)
        .allMatch(claim -> claim.badge() == Badge.VERIFIED);
  }

  @Test
  void aLinkThatFailsIsNoAccusationAndObeysTheFetchingRules() {
    assertThat(linked(TEXT, "<html>").claim().status()).isEqualTo(Status.UNVERIFIED);
    assertThat(linked(TEXT, "").status(Samples.SITE + "/a/1", 503).claim().status())
        .isEqualTo(Status.UNVERIFIED);
    for (String url : List.of("http://else.example/a", "https://printer.local/a")) {
      Scenario scenario =
          answer("text/plain", TEXT)
              .header("link", "<" + url + ">; rel=peac-attribution")
              .serve(url, sign(ABOUT_TEXT).jws());
      assertThat(scenario.claim().status()).isEqualTo(Status.UNVERIFIED);
      assertThat(scenario.fetched()).doesNotContain(url);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-30, VALID,",
    "-31, UNVERIFIED, NOT_YET_VALID",
    "-86401, INVALID, NOT_YET_VALID",
    "130, VALID,",
    "131, EXPIRED, EXPIRED"
  })
  void timesAtTheirBoundaries(int seconds, Status status, String code) {
    Claim claim =
        linked(TEXT, sign(ABOUT_TEXT.withExpiry(Samples.NOW.plusSeconds(100))).jws())
            .at(Samples.NOW.plusSeconds(seconds))
            .claim();
    assertThat(claim.status()).isEqualTo(status);
    assertThat(claim.code())
        .isEqualTo(Optional.ofNullable(code).map(name -> "E_ATTRIBUTION_" + name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'alg':'HS256','typ':'peac.attribution'}",
        "{'alg':'EdDSA','typ':'JWT'}",
        "{'alg':'EdDSA','typ':'peac.attribution','crit':['x']}"
      })
  void aWrongHeaderIsInvalid(String header) {
    assertThat(linked(TEXT, jws(header.replace('\'', '"'), payloadOf(ABOUT_TEXT))).claim().code())
        .contains("E_ATTRIBUTION_INVALID_FORMAT");
  }

  @Test
  void theSizeLimitIsTheAttestations() {
    String payload = payloadOf(ABOUT_TEXT);
    assertThat(linked(TEXT, jws(payload + " ".repeat(65_536 - payload.length()))).claim().status())
        .isEqualTo(Status.VALID);
    for (int size : List.of(65_537, 2 << 20)) {
      assertThat(linked(TEXT, jws(payload + " ".repeat(size - payload.length()))).claim().code())
          .contains("E_ATTRIBUTION_SIZE_EXCEEDED");
    }
  }

  @Test
  void keysComeOnlyThroughAMatchingConfigurationAndARevokedKeyCannotHide() {
    String configuration = SIGNER.keyDocuments().get("/.well-known/peac-issuer.json");
    String signed = sign(ABOUT_TEXT).jws();
    for (Scenario scenario :
        List.of(
            linked(TEXT, signed).serve(ISSUER, configuration.replace("0.1", "9")),
            linked(TEXT, signed).serve(ISSUER, configuration.replace("example\"", "other\"")),
            linked(TEXT, signed).redirect(ISSUER, "https://else.example/i"),
            linked(TEXT, signed)
                .redirect(
                    Samples.SITE + "/.well-known/peac-jwks.json", "https://else.example/k"))) {
      assertThat(scenario.claim().status()).isEqualTo(Status.UNVERIFIED);
    }
    String revoking =
        configuration.replace(
            "{",
            "{\"revoked_keys\": [{\"kid\": \""
                + KEY.fingerprint()
                + "\", \"revoked_at\": \"2027-01-01T00:00:00Z\"}],");
    String otherId =
        jws(
            "{\"alg\":\"EdDSA\",\"typ\":\"peac.attribution\",\"kid\":\"new\"}",
            payloadOf(ABOUT_TEXT));
    for (String jws : List.of(signed, jws(payloadOf(ABOUT_TEXT)), otherId)) {
      assertThat(linked(TEXT, jws).serve(ISSUER, revoking).trust(KEY.publicKey()).claim().status())
          .isEqualTo(Status.REVOKED);
    }
  }

  /** Level n cites level n + 1, and the last cites a plain receipt. */
  private static Scenario chain(int levels) {
    Scenario scenario =
        linked(TEXT, sign(citing(Samples.SITE + "/r/1")).jws())
            .option("resolveChains", Json.of(true));
    for (int n = 1; n <= levels; n++) {
      scenario.serve(Samples.SITE + "/r/" + n, sign(citing(Samples.SITE + "/r/" + (n + 1))).jws());
    }
    return scenario.serve(Samples.SITE + "/r/" + (levels + 1), "{}");
  }

  @Test
  void aChainMayBeEightDeepByItsLongestPath() {
    assertThat(chain(8).claim().status()).isEqualTo(Status.VALID);
    assertThat(chain(9).claim().details().get("problem"))
        .asInstanceOf(org.assertj.core.api.InstanceOfAssertFactories.MAP)
        .containsEntry("type", "https://peacprotocol.org/errors/attribution_chain_too_deep")
        .containsEntry("title", "Attribution Chain Too Deep")
        .hasEntrySatisfying("status", status -> assertThat(status).hasToString("400"));
    assertThat(
            chain(9).option("peac", JsonObject.EMPTY.with("maxDepth", Json.of(9))).claim().status())
        .isEqualTo(Status.VALID);
    for (List<String> order : List.of(List.of("/r/5", "/r/1"), List.of("/r/1", "/r/5"))) {
      String shortcut =
          sign(citing(Samples.SITE + order.get(0), Samples.SITE + order.get(1))).jws();
      assertThat(chain(9).serve(Samples.SITE + "/a/1", shortcut).claim().code())
          .contains("E_ATTRIBUTION_CHAIN_TOO_DEEP");
      assertThat(chain(8).serve(Samples.SITE + "/a/1", shortcut).claim().status())
          .isEqualTo(Status.VALID);
    }
    assertThat(chain(9).option("resolveChains", Json.of(false)).fetched())
        .noneMatch(url -> url.contains("/r/"));
  }

  @Test
  void aSourceThatFailsMakesTheClaimUnverifiedAndNeverInvalid() {
    String source = Samples.SITE + "/r/1";
    String forged =
        new AttributionSigner(Samples.ARP_KEY, URI.create(Samples.SITE))
            .sign(citing(source), Samples.NOW)
            .jws();
    for (Scenario scenario :
        List.of(
            chain(1).status(source, 404),
            chain(1).serve(source, forged),
            chain(1).serve(source, jws("{}")))) {
      assertThat(scenario.claim().status()).isEqualTo(Status.UNVERIFIED);
      assertThat(scenario.claim().code()).contains("E_ATTRIBUTION_RESOLUTION_FAILED");
    }
  }

  @Test
  void aWideChainStopsAtTheLimit() {
    Scenario scenario =
        chain(0)
            .serve(
                Samples.SITE + "/a/1",
                sign(citing(
                        IntStream.range(0, 10)
                            .mapToObj(n -> Samples.SITE + "/w/" + n)
                            .toArray(String[]::new)))
                    .jws());
    for (int n = 0; n < 10; n++) {
      String prefix = "jti:" + n + '-';
      scenario.serve(
          Samples.SITE + "/w/" + n,
          sign(citing(IntStream.range(0, 100).mapToObj(i -> prefix + i).toArray(String[]::new)))
              .jws());
    }
    assertThat(scenario.claim().summary()).contains("limit of 800");
  }

  @Test
  void otherReferencesGoToTheCallersResolverAndAreSavedAsEvidence(@TempDir Path folder)
      throws IOException {
    try (LoopbackSite site = new LoopbackSite()) {
      AttributionSigner signer = new AttributionSigner(KEY, URI.create(site.origin("localhost")));
      signer.keyDocuments().forEach((path, json) -> site.serve(path, "application/json", json));
      site.serve("/a", "application/jose", signer.sign(citing("jti:a"), Samples.NOW).jws());
      Map<String, String> receipts =
          Map.of(
              "jti:a",
              signer.sign(citing("urn:peac:receipt:b"), Samples.NOW).jws(),
              "urn:peac:receipt:b",
              signer.sign(citing("jti:a"), Samples.NOW).jws());
      try (Verifier verifier =
          Verifier.builder()
              .clock(Samples.at(Samples.NOW))
              .resolveChains(true)
              .receiptResolver(reference -> Optional.of(receipts.get(reference)))
              .build()) {
        Report report =
            verifier.verify(
                URI.create(site.origin("localhost") + "/a"), folder.resolve("evidence"));
        assertThat(report.claims().get(0).code()).contains("E_ATTRIBUTION_CIRCULAR_CHAIN");
        assertThat(verifier.replay(folder.resolve("evidence")).toJson()).isEqualTo(report.toJson());
      }
    }
  }

  @Test
  void obligationsAndExcerptsAreReported() {
    ContentHash excerpt = ContentHash.ofText("the Moon");
    Attribution attribution =
        Attribution.of(
                Attribution.Derivation.SYNTHESIS,
                List.of(
                    Attribution.Source.of("jti:a", Attribution.Usage.DIRECT_REFERENCE)
                        .withExcerpt(excerpt)
                        .withContent(ContentHash.ofBytes(new byte[1]))
                        .withWeight(0.0001)))
            .withCredit("https://source.example/", "references")
            .withContribution("direct", "https://source.example/give")
            .withModel("m")
            .withSession("s")
            .withInferenceProvider("https://run.example")
            .withMetadata("{\"t\": 0.5}");
    Claim claim = linked(TEXT, sign(attribution).jws()).claim();
    assertThat(claim.statements())
        .containsEntry("Credit", "Required in the references: https://source.example/")
        .containsEntry("Contribution", "To the source: https://source.example/give");
    assertThat(excerpt.isCitedBy(claim)).isTrue();
    assertThat(ContentHash.ofText("the Sun").isCitedBy(claim)).isFalse();
    assertThatThrownBy(() -> sign(attribution.withCredit("https://source.example/", "loudly")))
        .hasMessageContaining("method of credit");
    assertThatThrownBy(() -> sign(citing("nowhere")))
        .hasMessageContaining("receipt_ref of source 1");
  }
}
