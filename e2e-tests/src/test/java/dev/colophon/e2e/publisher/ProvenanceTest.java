package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.publisher.Agent.json;
import static dev.colophon.e2e.publisher.Agent.processing;
import static dev.colophon.e2e.publisher.Agent.sha256;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.aioschema.AnchorUri;
import dev.colophon.audit.AgentSignature;
import dev.colophon.audit.ProofCheck;
import dev.colophon.crypto.PublicKey;
import dev.colophon.e2e.Colophon;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Content in the registry, and its chain of custody. */
class ProvenanceTest extends OnEachEngine {
  @TempDir Path folder;
  private Agent builder;
  private Agent trainer;
  private Instant now;

  @BeforeEach
  void makeAgents() throws Exception {
    builder = new Agent(studio.author);
    trainer = new Agent(studio.rival);
    studio.clock.advance(Duration.ofMinutes(1));
    now = studio.clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }

  private static JsonObject get(String path) {
    return studio.nobody.get(studio.origin + path).json();
  }

  private JsonObject register(String name) {
    return builder
        .register("https://works.example/" + name, sha256(name), JsonObject.EMPTY, "")
        .json();
  }

  private String dataset(String id) {
    return "'dataset': {'datasetId': '%s', 'inclusionDate': '%s'}".formatted(id, now);
  }

  private static void assertRefused(Client.Answer answer, String words) {
    assertThat(answer.error()).isEqualTo("422 registry_refused");
    assertThat(answer.text()).contains(words);
  }

  @Test
  void followsAPictureFromPolicyToModelWithPublicKeysAlone() throws Exception {
    studio
        .admin
        .post(
            "/colophon/v1/policies",
            "{'policies': {'/': {'permission': 'allowed', 'license': 'CC-BY-4.0', 'attribution':"
                + " '{title} by {creator}, {license}, from {domain}'}}}")
        .json();
    String url =
        studio
            .admin
            .upload("harbour.jpg", Studio.photograph(900, 600), "")
            .json()
            .text("source_url");
    byte[] picture = studio.nobody.get(url).response().body();
    byte[] small = Studio.photograph(240, 160);

    JsonObject permission =
        builder
            .post(
                "/permissions/verify",
                json("{'contentType': 'image/jpeg', 'usageType': 'Training'}")
                    .with("sourceUri", url))
            .json();
    assertThat(permission.text("permissionStatus")).isEqualTo("allowed");
    JsonObject registered =
        builder
            .register(
                url,
                sha256(picture),
                json("{'contentType': 'image/jpeg'}"),
                "'contentMetadata': {'title': 'Harbour', 'creator': ['A studio']}, 'acquisitionMetadata': {'permissionId': '%s'}"
                    .formatted(permission.object("permissionDetails").text("permissionId")))
            .json();
    assertThat(registered.text("signatureStatus")).isEqualTo("verified");
    JsonObject resized =
        builder.extend(registered, processing(now, sha256(picture), sha256(small))).json();
    JsonObject included =
        builder
            .extend(
                resized,
                "'dataset': {'datasetId': 'ports-1', 'inclusionDate': '%s', 'inputHashes': ['sha256:%s']}"
                    .formatted(now, sha256(small)))
            .json();
    assertThat(included.text("attribution"))
        .isEqualTo("Harbour by A studio, CC-BY-4.0, from localhost");
    JsonObject used =
        trainer
            .extend(
                included,
                "'model': {'modelId': 'sketcher-2', 'datasetId': 'ports-1', 'usageType': 'fine-tuning', 'trainingDate': '%s'}"
                    .formatted(now))
            .json();
    String id = used.text("contentId");

    JsonObject record = get("/content/" + id + "/provenance");
    assertThat(record.object("contentId").text("canonicalId")).isEqualTo(url);
    assertThat(record.object("processingMetadata").get("processingSteps").objects())
        .singleElement()
        .matches(step -> step.texts("outputHashes").contains(sha256(small)));
    assertThat(
            record
                .object("usageMetadata")
                .get("models")
                .objects()
                .get(0)
                .object("registry")
                .text("actor"))
        .isEqualTo("rival");
    assertThat(record.object("registry").text("latestRecordHash"))
        .isEqualTo(used.text("recordHash"));
    assertThat(get("/content/lookup?sha256=" + sha256(small)).get("matches").objects())
        .singleElement()
        .matches(match -> match.text("contentId").equals(id) && match.isTrue("derived"));
    assertThat(
            get("/audit/uses?domain=localhost").get("items").objects().get(0).text("content_text"))
        .contains("rival used " + url, "sketcher-2", "Permission: allowed", "Harbour by A studio");

    String key = get("/audit/checkpoint").object("checkpoint").text("key");
    JsonObject trail = get("/audit/content/" + id);
    JsonObject checked = ProofCheck.run(trail, PublicKey.fromBase64(key), null);
    assertThat(checked.text("status")).as(checked.toString()).isEqualTo("valid");
    assertThat(checked.get("entries").objects())
        .extracting(entry -> entry.text("type"))
        .containsExactly("permission", "decision", "content", "processing", "dataset", "model");
    List<Json> events = trail.items("auditEvents");
    for (int dropped = 3; dropped < 5; dropped++) {
      List<Json> fewer = new ArrayList<>(events);
      fewer.remove(dropped);
      assertThat(
              ProofCheck.run(trail.with("auditEvents", new Json.Array(fewer)), null, null)
                  .text("summary"))
          .contains("breaks the chain of custody");
    }
    assertThat(
            ProofCheck.run(
                    trail.with("auditEvents", new Json.Array(events.subList(3, 6))), null, null)
                .text("status"))
        .isEqualTo("unverified");
    JsonObject other =
        builder
            .post("/permissions/verify", JsonObject.EMPTY.with("sourceUri", url + "-other"))
            .json()
            .object("verificationProof");
    JsonObject later = get("/audit/content/" + id);
    Json padded =
        new Json.Array(
            Stream.concat(later.items("auditEvents").stream(), other.items("entries").stream())
                .toList());
    assertThat(ProofCheck.run(later.with("auditEvents", padded), null, null).text("summary"))
        .contains("no record of the trail relies on");
    assertThat(ProofCheck.run(trail.with("contentId", "another"), null, null).text("summary"))
        .contains("about other content");

    Run audit =
        Colophon.run(
            folder,
            "audit",
            studio.origin,
            "--content",
            id,
            "--key",
            Files.writeString(folder.resolve("log.pub"), key));
    assertThat(audit.exit()).as(audit.out() + audit.err()).isZero();
    assertThat(audit.out())
        .contains("The trail holds", "ports-1", "sketcher-2", "by rival (allowed)");
  }

  @Test
  void takesRequestsShapedAsInTheSpecificationsSamples() {
    String source = studio.origin + "/samples";
    JsonObject policy =
        builder.policy(
            source,
            "Allowed",
            """
            'contentTypes': ['Text', 'Image'], 'usageScopes': ['Training', 'NonCommercial'],
            'restrictions': {'requireAttribution': true, 'attributionFormat': 'From {source}', 'requireCompensation': false},
            'licensingTerms': {'licenseType': 'CC-BY-NC-4.0', 'validFrom': '2026-01-01T00:00:00Z', 'validUntil': null},
            'contactInformation': {'contactType': 'Technical', 'contactMethod': 'Email', 'contactValue': 'rights@studio.example'}
            """);
    Client.Answer registration = Agent.post(studio.admin, "/permissions/register", policy);
    assertThat(registration.status()).isEqualTo(201);
    assertThat(registration.json().names())
        .contains("permissionId", "registrationStatus", "registrationTimestamp");

    JsonObject request =
        json("{'contentType': 'text/html'}").with("sourceUri", source + "/essay.html");
    JsonObject answer =
        Agent.post(studio.nobody, "/permissions/verify", request.with("usageType", "Training"))
            .json();
    assertThat(answer.text("permissionStatus")).isEqualTo("allowed");
    assertThat(answer.object("permissionDetails").text("permissionId"))
        .isEqualTo(policy.text("permissionId"));
    JsonObject stated =
        json(
            """
            {'contentId': {'canonicalId': '%1$s/essay.html', 'contentHashes': [{'algorithm': 'sha256', 'value': '%2$s', 'scope': 'full'}]},
             'contentMetadata': {'title': 'An essay', 'contentType': 'text/html'},
             'acquisitionMetadata': {'acquisitionMethod': 'crawl', 'acquisitionDate': '%3$s', 'acquisitionAgent': 'Gatherer/2', 'permissionId': '%4$s'},
             'provenanceIntegrity': {'provenanceCreationDate': '%3$s'}}
            """
                .formatted(source, sha256("essay"), now, policy.text("permissionId")));
    JsonObject evidence =
        json("{'verificationMethod': 'API', 'verificationResult': true}")
            .with("verificationEvidence", answer.object("verificationProof").toString());
    JsonObject signed =
        builder.signed(
            stated.with(
                "acquisitionMetadata",
                stated
                    .object("acquisitionMetadata")
                    .with("permissionVerificationRecord", evidence)));
    // The sample names its signer, and sends no key.
    JsonObject keyless =
        signed.with(
            "provenanceIntegrity",
            signed
                .object("provenanceIntegrity")
                .with(
                    "provenanceSignature",
                    AgentSignature.in(signed)
                        .without("publicKeyId")
                        .with("signatureIdentity", "Gatherer")));
    JsonObject body =
        JsonObject.EMPTY
            .with("content", request.with("contentHash", sha256("essay")))
            .with("provenance", keyless);

    assertThat(Agent.post(studio.nobody, "/content/register", body).error())
        .isEqualTo("401 rest_forbidden");
    JsonObject result = builder.post("/content/register", body).json();
    assertThat(result.text("registrationStatus")).isEqualTo("registered");
    assertThat(result.text("signatureStatus")).isEqualTo("unchecked");
    assertThat(result.text("attribution")).isEqualTo("From " + source + "/essay.html");
    assertThat(
            get("/content/" + result.text("contentId") + "/provenance")
                .only("contentId", "contentMetadata", "acquisitionMetadata", "provenanceIntegrity"))
        .isEqualTo(keyless);
    assertThat(builder.post("/content/register", body).json().text("provenanceId"))
        .isEqualTo(result.text("provenanceId"));
  }

  @Test
  void refusesAStepThatDoesNotFollowAndLogsNothingOfIt() {
    JsonObject first = register("a");
    String path = "/content/" + first.text("contentId") + "/provenance";
    JsonObject head = get("/audit/checkpoint");
    String good = processing(now.truncatedTo(ChronoUnit.SECONDS), sha256("a"), sha256("b"));

    assertRefused(
        builder.extend(first, processing(now, sha256("other"), sha256("b"))),
        "is neither the content nor the output");
    assertRefused(
        builder.extend(first, processing(now.minusSeconds(61), sha256("a"), sha256("b"))),
        "dated before");
    assertRefused(
        builder.extend(first, processing(now.plusSeconds(61), sha256("a"), sha256("b"))),
        "in the future");
    assertRefused(builder.extend(first, processing(now, sha256("a"), "b")), "hexadecimal");
    assertRefused(builder.extend(first, good + ", " + dataset("d")), "exactly one of");
    assertRefused(
        builder.extend(first, "'dataset': {'inclusionDate': '" + now + "'}"),
        "no dataset.datasetId");
    assertRefused(
        builder.extend(
            first, "'model': {'modelId': 'm', 'datasetId': 'd', 'trainingDate': '" + now + "'}"),
        "in the dataset");
    assertRefused(
        builder.post(path, builder.after(first, good).with("note", "added")),
        "signature does not match");
    assertRefused(
        builder.post(path, builder.after(first.with("contentId", "another"), good)),
        "its contentId is not");
    assertRefused(
        builder.post(
            path,
            builder
                .after(first, good)
                .with(
                    "provenanceIntegrity",
                    json("{}").with("previousRecordHash", first.text("recordHash")))),
        "no provenanceSignature");
    assertThat(Agent.post(studio.nobody, path, builder.after(first, good)).error())
        .isEqualTo("401 rest_forbidden");
    assertThat(builder.extend(first.with("contentId", "unknown"), good).error())
        .isEqualTo("404 registry_content_unknown");
    assertThat(get("/audit/checkpoint")).isEqualTo(head);

    JsonObject second = builder.extend(first, good).json();
    assertThat(builder.extend(first, good).json().text("recordHash"))
        .as("a retry")
        .isEqualTo(second.text("recordHash"));
    assertRefused(
        trainer.extend(second, processing(now.minusSeconds(1), sha256("b"), sha256("c"))),
        "dated before");
    Client.Answer late = trainer.extend(first, good);
    assertThat(late.error()).isEqualTo("409 registry_chain_moved");
    assertThat(late.text()).contains(second.text("recordHash"));
  }

  @Test
  void refusesARegistrationThatContradictsItself() {
    String url = "https://works.example/x";
    assertRefused(builder.register(url, "abc", JsonObject.EMPTY, ""), "64 hexadecimal digits");
    assertRefused(
        builder.register(
            url,
            sha256("x"),
            JsonObject.EMPTY,
            "'contentId': {'contentHashes': [{'algorithm': 'SHA-256', 'value': '"
                + sha256("y")
                + "'}]}"),
        "two different");
    assertRefused(
        builder.register(
            url,
            sha256("x"),
            JsonObject.EMPTY,
            "'acquisitionMetadata': {'acquisitionDate': '2999-01-01'}"),
        "in the future");
    assertRefused(
        builder.register(
            url, sha256("x"), JsonObject.EMPTY, "'usageMetadata': {'models': [{'modelId': 'm'}]}"),
        "post each to");
    assertRefused(
        builder.register(url, sha256("x"), json("{'manifest': 'none'}"), ""),
        "not an AIOSchema manifest");
    assertRefused(
        builder.register(
            url,
            sha256("x"),
            JsonObject.EMPTY,
            "'contentId': {'canonicalId': 'https://works.example/private'}"),
        "is another URL");
    assertThat(builder.register(url + "字".repeat(400), sha256("x"), JsonObject.EMPTY, "").status())
        .isEqualTo(201);
    JsonObject elsewhere = builder.policy(studio.origin + "/elsewhere", "Allowed", "");
    Agent.post(studio.admin, "/permissions/register", elsewhere).json();
    for (String source : List.of(url, studio.origin + "/x")) {
      assertRefused(
          builder.register(
              source,
              sha256("x"),
              JsonObject.EMPTY,
              "'acquisitionMetadata': {'permissionId': '" + elsewhere.text("permissionId") + "'}"),
          "names no registered permission");
    }
    assertThat(
            builder
                .register(
                    url, sha256("x"), JsonObject.EMPTY, "'note': '" + "x".repeat(300_000) + "'")
                .error())
        .isEqualTo("413 registry_refused");
    assertThat(
            builder
                .register(
                    url,
                    sha256("x"),
                    JsonObject.EMPTY,
                    "'deep': " + "[".repeat(50) + "]".repeat(50))
                .error())
        .isEqualTo("413 registry_refused");
  }

  @Test
  void countsAStepOnlyOnceEachRequiredSignerHasSignedWithTheirOwnKey() throws Exception {
    JsonObject first = register("c");
    String step = processing(now, sha256("c"), sha256("d"));
    assertRefused(builder.extend(first, step + ", 'requiredSigners': ['stranger']"), "no user");
    assertRefused(builder.extend(first, step + ", 'requiredSigners': 'rival'"), "not an array");
    JsonObject pending =
        builder.extend(first, step + ", 'requiredSigners': ['rival', 'admin']").json();
    assertThat(pending.text("registrationStatus")).isEqualTo("pending");
    String consent = "'countersignature': {'recordHash': '" + pending.text("recordHash") + "'}";
    String next = processing(now, sha256("d"), sha256("e"));

    assertRefused(builder.extend(pending, consent), "no record that waits for");
    assertRefused(builder.as(studio.rival).extend(pending, consent), "each signer needs their own");
    JsonObject half = trainer.extend(pending, consent).json();
    assertRefused(builder.extend(half, next), "output of a complete step");
    assertThat(get("/content/" + first.text("contentId") + "/provenance").toString())
        .contains("\"awaitingSigners\":[\"admin\"]");
    JsonObject whole = new Agent(studio.admin).extend(half, consent).json();
    builder.extend(whole, next).json();
    assertThat(
            ProofCheck.run(get("/audit/content/" + first.text("contentId")), null, null)
                .object("custody")
                .only("records", "awaitingSigners"))
        .isEqualTo(json("{'records': 5, 'awaitingSigners': 0}"));
  }

  @Test
  void marksAUseAfterThePermissionEndedWhateverDateTheAgentGives() {
    String source = studio.origin + "/prints";
    Agent.post(studio.admin, "/permissions/register", builder.policy(source, "Allowed", "")).json();
    JsonObject first =
        builder.register(source + "/a", sha256("print"), JsonObject.EMPTY, "").json();
    studio.clock.advance(Duration.ofDays(1));
    Agent.post(studio.admin, "/permissions/register", builder.policy(source, "Disallowed", ""))
        .json();

    assertThat(first.object("permission").text("permissionStatus")).isEqualTo("allowed");
    assertThat(
            builder
                .extend(first, dataset("late"))
                .json()
                .object("permission")
                .text("permissionStatus"))
        .isEqualTo("disallowed");
    assertThat(
            get("/audit/uses?domain=" + studio.origin)
                .get("items")
                .objects()
                .get(0)
                .text("content_text"))
        .contains("Permission: disallowed");
  }

  @Test
  void weighsEveryUseThatARecordNames() {
    String source = studio.origin + "/free";
    Agent.post(
            studio.admin,
            "/permissions/register",
            builder.policy(source, "Allowed", "'usageScopes': ['Training', 'NonCommercial']"))
        .json();
    JsonObject last = builder.register(source + "/a", sha256("free"), JsonObject.EMPTY, "").json();
    for (List<String> use :
        List.of(
            List.of("['Training', 'Commercial']", "disallowed"),
            List.of("'training (commercial)'", "disallowed"),
            List.of("'Training, Distribution'", "unstated"),
            List.of("'non-commercial research'", "allowed"))) {
      last =
          builder
              .extend(last, dataset("d").replace("{", "{'usageScope': " + use.get(0) + ", "))
              .json();
      assertThat(last.object("permission").text("permissionStatus"))
          .as(use.get(0))
          .isEqualTo(use.get(1));
    }
    assertThat(last.object("permission").texts("conditions"))
        .containsExactly("The use must not be commercial.");
  }

  @Test
  void pagesThroughALongTrailAndItsFeed() throws Exception {
    JsonObject last =
        builder.register("https://long.example/a", sha256("long"), JsonObject.EMPTY, "").json();
    for (int n = 0; n < 110; n++) {
      last = builder.extend(last, dataset("set-" + n + "\\u001b[2J")).json();
    }
    assertThat(get("/audit/content/" + last.text("contentId")).has("next")).isTrue();
    Run audit = Colophon.run(folder, "audit", studio.origin, "--content", last.text("contentId"));
    assertThat(audit.out()).as(audit.err()).contains("set-0", "set-109").doesNotContain("\u001b");

    List<JsonObject> items = new ArrayList<>();
    for (String url = studio.origin + "/audit/uses?domain=LONG.example"; url != null; ) {
      JsonObject page = studio.nobody.get(url).json();
      items.addAll(page.get("items").objects());
      url = page.string("next_url");
    }
    assertThat(items).hasSize(111).doesNotHaveDuplicates();
  }

  @Test
  void anchorsAManifestAsAioSchemaAsks() {
    JsonObject asked =
        json("{'asset_id': 'a-1', 'core_fingerprint': 'sha256-" + sha256("core") + "'}");
    JsonObject anchor = builder.post("/audit/anchors", asked).json();
    studio.clock.advance(Duration.ofDays(1));
    assertThat(trainer.post("/audit/anchors", asked).json().text("timestamp"))
        .isEqualTo(anchor.text("timestamp"));

    JsonObject service = get("/.well-known/aioschema-anchor.json");
    AnchorUri uri = AnchorUri.parse(anchor.text("anchor_reference"));
    assertThat(service.texts("schemes")).containsExactly(uri.service());
    JsonObject record = get(service.text("verification_endpoint").replace("{anchor_id}", uri.id()));
    assertThat(record.only("asset_id", "core_fingerprint")).isEqualTo(asked);
    assertThat(ProofCheck.run(record, null, null).text("status")).isEqualTo("valid");
    assertThat(studio.nobody.get(studio.origin + "/audit/anchors/0").error())
        .isEqualTo("404 registry_anchor_unknown");
  }

  @Test
  void guardsEachRouteAsItsOpenApiDocumentSays() {
    JsonObject paths = get("/audit/openapi").object("paths");
    List<String> guarded = new ArrayList<>();
    for (String path : paths.names()) {
      for (String method : paths.object(path).names()) {
        Client.Answer answer =
            studio.nobody.call(
                method.toUpperCase(Locale.ROOT),
                studio.origin + path.replaceAll("\\{\\w+}", "0"),
                "");
        assertThat(answer.text()).as(path).doesNotContain("\"rest_no_route\"");
        assertThat(answer.status() == 401)
            .as(path)
            .isEqualTo(!paths.object(path).object(method).text("x-access").equals("anyone"));
        if (answer.status() == 401) {
          guarded.add(path);
        }
      }
    }
    assertThat(guarded)
        .containsExactlyInAnyOrder(
            "/permissions/register",
            "/permissions/refresh",
            "/content/register",
            "/content/{contentId}/provenance",
            "/audit/anchors",
            "/audit/stamps");
  }
}
