package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.publisher.Agent.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.atpe.Atpe;
import dev.colophon.audit.ProofCheck;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.javalin.log.LogKey;
import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.registry.Shard;
import dev.colophon.javalin.server.Publisher;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The registry's permissions, with a site of their own for each test. */
class PermissionsTest extends OnEachEngine {
  private PolicySite site;
  private Publisher server;
  private Agent owner;
  private Client nobody;

  @BeforeEach
  void startSite() throws Exception {
    site = new PolicySite();
    server = studio.start(List.of(), true);
    owner = new Agent(studio.author.at(server));
    nobody = studio.nobody.at(server);
  }

  @AfterEach
  void stopSite() {
    server.close();
    site.close();
  }

  private Client.Answer offer(JsonObject record) {
    return owner.post("/permissions/register", record);
  }

  private JsonObject declare(String path, String type, String more) {
    JsonObject record = site.serve(owner.policy(site.origin + path, type, more));
    assertThat(offer(record).json().text("permissionId")).isEqualTo(record.text("permissionId"));
    return record;
  }

  private Client.Answer ask(String url, String more) {
    return Agent.post(
        nobody,
        "/permissions/verify",
        json("{" + more + "}").with("sourceUri", url.startsWith("/") ? site.origin + url : url));
  }

  private String status(String url, String more) {
    JsonObject answer = ask(url, more).json();
    assertThat(ProofCheck.run(answer, null, null).text("status")).isEqualTo("valid");
    return answer.text("permissionStatus");
  }

  private String status(String url) {
    return status(url, "");
  }

  private static JsonObject withMetadata(JsonObject record, String name, String value) {
    return record.with(
        "verificationMetadata", record.object("verificationMetadata").with(name, value));
  }

  @Test
  void takesOnlyWhatTheSourcesOwnSiteServesAsCurrent() throws Exception {
    JsonObject record = owner.policy(site.origin, "Allowed", "");
    assertThat(offer(record).error()).isEqualTo("403 registry_permission_unconfirmed");
    site.serve(owner.signedPolicy(record.with("permissionType", "Disallowed")));
    assertThat(offer(record).error()).isEqualTo("403 registry_permission_unconfirmed");
    site.serve(new Agent(studio.rival).signedPolicy(record));
    assertThat(offer(record).error()).isEqualTo("403 registry_permission_unconfirmed");
    JsonObject replaced = site.serve(withMetadata(record, "supersededBy", "other"));
    assertThat(offer(record).error()).isEqualTo("403 registry_permission_unconfirmed");
    assertThat(offer(replaced).error()).isEqualTo("409 registry_permission_superseded");
    assertThat(offer(site.serve(record.with("permissionType", "Conditional"))).text())
        .contains("its signature does not match");
    site.serve(record);
    assertThat(Agent.post(nobody, "/permissions/register", record).error())
        .isEqualTo("401 rest_forbidden");
    assertThat(Agent.post(studio.author, "/permissions/register", record).error())
        .isEqualTo("422 registry_source_private");
    assertThat(status("/a")).isEqualTo("unstated");

    JsonObject first = offer(record).json();
    assertThat(status("/a")).isEqualTo("allowed");
    studio.clock.advance(Duration.ofSeconds(1));
    assertThat(offer(JsonObject.EMPTY.with("policy", record)).json().without("verificationProof"))
        .isEqualTo(first.without("verificationProof"));
  }

  @Test
  void takesNoRecordThroughARedirectOrAnOutage() throws Exception {
    try (PolicySite stranger = new PolicySite()) {
      JsonObject record = stranger.serve(owner.policy(site.origin, "Allowed", ""));
      site.serve(record);
      site.web.on("/robots.txt", exchange -> exchange.sendResponseHeaders(503, -1));
      assertThat(offer(record).error()).isEqualTo("424 registry_source_unreachable");
      site.web.serve("/robots.txt", "text/plain", "#");
      site.web.redirect(
          Atpe.VERIFY_PATH,
          stranger.origin + Atpe.VERIFY_PATH + "?policyId=" + record.text("permissionId"));
      assertThat(offer(record).text()).contains("redirects to another origin");
      assertThat(offer(owner.policy("http://plain.test", "Allowed", "")).error())
          .isEqualTo("422 registry_source_insecure");
      assertThat(status("/a")).isEqualTo("unstated");
    }
  }

  @Test
  void supersedesAndAnswersAsOfThePast() {
    Instant before = studio.clock.instant();
    studio.clock.advance(Duration.ofDays(1));
    JsonObject grant = declare("", "Allowed", "");
    Instant granted = studio.clock.instant();
    studio.clock.advance(Duration.ofDays(1));
    JsonObject refusal =
        site.serve(
            withMetadata(
                owner.policy(site.origin + "/", "Disallowed", ""),
                "declarationTimestamp",
                "2026-02-01T00:00:00Z"));
    assertThat(offer(refusal).json().text("supersedes")).isEqualTo(grant.text("permissionId"));

    assertThat(status("/a")).isEqualTo("disallowed");
    assertThat(status("/a", "'asOf': '" + granted + "'")).isEqualTo("allowed");
    assertThat(status("/a", "'asOf': '" + granted.minusMillis(1) + "'")).isEqualTo("unstated");
    assertThat(status("/a", "'asOf': '" + before + "'")).isEqualTo("unstated");
    assertThat(ask("/a", "'asOf': '2999-01-01'").error()).isEqualTo("400 rest_invalid_param");

    // The site still serves both, and neither the old grant nor an older one may come back.
    assertThat(offer(grant).error()).isEqualTo("409 registry_permission_superseded");
    JsonObject older = site.serve(owner.policy(site.origin, "Allowed", ""));
    assertThat(offer(withMetadata(older, "declarationTimestamp", "2030-01-01T00:00:00Z")).error())
        .isEqualTo("409 registry_permission_superseded");
    site.drop(refusal);
    assertThat(
            offer(site.serve(owner.signedPolicy(refusal.with("permissionType", "Allowed"))))
                .error())
        .isEqualTo("409 registry_permission_changed");
    offer(grant).json();
    assertThat(status("/a")).isEqualTo("allowed");

    JsonObject history =
        nobody.get(nobody.origin() + "/permissions/history?sourceIdentifier=" + site.origin).json();
    assertThat(ProofCheck.run(history, null, null).get("entries").objects())
        .extracting(entry -> entry.object("record").text("permissionType"))
        .containsExactly("Allowed", "Disallowed", "Allowed");
  }

  @Test
  void learnsOfAWithdrawalAndOfClosedPaths() {
    site.web.serve(
        "/robots.txt",
        "text/plain",
        "User-agent: AI-Training-Crawler\nAllow: /blog/\nDisallow: /personal/\n");
    JsonObject whole = declare("", "Conditional", "");
    JsonObject blog = declare("/blog", "Allowed", "");
    assertThat(status("/personal/diary")).isEqualTo("disallowed");
    assertThat(status("/blog/a")).isEqualTo("allowed");

    site.serve(withMetadata(blog, "supersededBy", whole.text("permissionId")));
    site.web.serve(
        "/robots.txt", "text/plain", "User-agent: AI-Training-Crawler\nDisallow: /drafts\n");
    assertThat(
            owner
                .post("/permissions/refresh", json("{'sourceUri': '" + site.origin + "/blog/a'}"))
                .json()
                .texts("ended"))
        .containsExactly(blog.text("permissionId"));
    assertThat(status("/blog/a")).isEqualTo("conditional");
    assertThat(status("/personal/diary")).isEqualTo("conditional");
    assertThat(status("/drafts/x")).isEqualTo("disallowed");
  }

  @Test
  void letsNoRefreshPutAWiderGrantInPlaceOfARefusal() {
    declare("", "Allowed", "");
    JsonObject paid = declare("/paid", "Disallowed", "");
    JsonObject reissued = site.serve(owner.policy(site.origin + "/paid", "Disallowed", ""));
    site.serve(withMetadata(paid, "supersededBy", reissued.text("permissionId")));
    JsonObject request = JsonObject.EMPTY.with("sourceUri", site.origin + "/paid/a");

    assertThat(owner.post("/permissions/refresh", request).json().texts("current"))
        .contains(reissued.text("permissionId"));
    assertThat(status("/paid/a")).isEqualTo("disallowed");
    site.drop(reissued);
    owner.post("/permissions/refresh", request).json();
    assertThat(status("/paid/a")).isEqualTo("unstated");
    assertThat(status("/a")).isEqualTo("allowed");
  }

  @Test
  void withdrawsTheGrantOfADomainThatLeavesTheSettings() throws IOException {
    Path file = studio.home.settingsFile();
    String before = Files.readString(file);
    Files.writeString(file, before.replace("\"localhost\"", "\"localhost\", \"old.test\""));
    Files.setLastModifiedTime(file, FileTime.fromMillis(1));
    assertThat(status("https://old.test/a")).isEqualTo("allowed");
    Files.writeString(file, before);
    assertThat(status("https://old.test/a")).isEqualTo("unstated");
  }

  @Test
  void inheritsByWholeSegmentsInAnySpellingAndFetchesNothing() {
    declare("", "Allowed", "");
    declare("/private/", "Disallowed", "");
    declare("/private/open", "Allowed", "");
    declare("/café", "Disallowed", "");
    declare("/view?id=7", "Disallowed", "");
    int visits = site.web.visits().size();
    for (String path :
        List.of(
            "/private",
            "/private/a?b",
            "/%70rivate/a",
            "/x/../private/a",
            "/private/open/%2e%2E/a",
            "/caf%c3%a9/a",
            "/view?id=7#top",
            "//private/a",
            "/private;x/a",
            "/private%2fa")) {
      assertThat(status(path)).as(path).isEqualTo("disallowed");
    }
    for (String path : List.of("/", "/privateer", "/private/open/a", "/view?id=8")) {
      assertThat(status(path)).as(path).isEqualTo("allowed");
    }
    assertThat(status(site.web.origin("WORKS.localhost.") + "/private/a")).isEqualTo("disallowed");
    assertThat(site.web.visits()).hasSize(visits);
  }

  @Test
  void handsDownARefusalToSubdomainsButNeverAGrant() {
    String below = site.web.origin("shop.works.localhost");
    JsonObject grant = declare("", "Allowed", "");
    assertThat(status(below + "/a")).isEqualTo("unstated");
    site.drop(grant);
    declare("", "Disallowed", "");
    assertThat(status(below + "/a")).isEqualTo("disallowed");
    assertThat(status(site.web.origin("fireworks.localhost") + "/a")).isEqualTo("unstated");
    offer(site.serve(owner.policy(below + "/free", "Allowed", ""))).json();
    assertThat(status(below + "/free/a")).isEqualTo("allowed");
  }

  @Test
  void weighsTypesScopesDatesAgeAndPlace() {
    Instant now = studio.clock.instant().truncatedTo(ChronoUnit.MILLIS);
    declare("", "Allowed", "'usageScopes': ['Training', 'Inference']");
    declare("/text", "Allowed", "'contentTypes': ['Text']");
    declare("/no-images", "Disallowed", "'contentTypes': ['Image']");
    declare("/free", "Allowed", "'usageScopes': ['Training', 'NonCommercial']");
    declare("/no-jpeg", "Disallowed", "'contentTypes': ['image/jpeg']");
    declare("/no-photos", "Disallowed", "'contentTypes': ['Photos']");
    declare("/not-for-sale", "Disallowed", "'usageScopes': ['Commercial']");
    declare(
        "/embargo",
        "Disallowed",
        "'licensingTerms': {'validFrom': '%s', 'validUntil': '%s'}"
            .formatted(now.plusSeconds(10), now.plusSeconds(20)));
    declare("/news", "Allowed", "'restrictions': {'maxSnapshotAge': 30}");
    declare("/local", "Allowed", "'restrictions': {'geographicRestrictions': ['de', 'FR']}");
    declare(
        "/vague",
        "Allowed",
        "'restrictions': {'geographicRestrictions': ['EU'], 'maxSnapshotAge': 'soon'}");
    declare("/topics", "Allowed", "'restrictions': {'contentRestrictions': ['medical']}");
    Instant oldest = now.minus(Duration.ofDays(30));
    String table =
        """
        /a            | 'usageType': 'inference'                  | allowed
        /a            | 'usageType': 'Fine-tuning'                | allowed
        /a            | 'usageType': 'Distribution'               | unstated
        /text/a       | 'contentType': 'text/html; charset=utf-8' | allowed
        /text/a       | 'contentType': 'application/pdf'          | allowed
        /text/a       | 'contentType': 'image/png'                | unstated
        /text/a       |                                           | conditional
        /text/a       | 'contentType': 'Text', 'usageType': 'Inference' | unstated
        /no-images/a  | 'contentType': 'Images'                   | disallowed
        /no-images/a  | 'contentType': 'application/octet-stream' | disallowed
        /no-images/a  | 'contentType': 'text/plain'               | allowed
        /free/a       | 'usageType': 'Training, Non-commercial'   | allowed
        /free/a       | 'usageType': 'Commercial'                 | disallowed
        /not-for-sale | 'usageType': 'NonCommercial'              | allowed
        /not-for-sale |                                           | disallowed
        /no-jpeg      | 'contentType': 'image/jpeg'               | disallowed
        /no-photos    | 'contentType': 'image/jpeg'               | disallowed
        /embargo      |                                           | allowed
        /news/a       | 'acquisitionDate': '%s'                   | allowed
        /news/a       | 'acquisitionDate': '%s'                   | disallowed
        /local/a      | 'country': 'DE'                           | disallowed
        /local/a      | 'country': 'gb'                           | allowed
        /local/a      |                                           | conditional
        /vague/a      | 'country': 'DE'                           | conditional
        /topics/a     |                                           | conditional
        """
            .formatted(oldest, oldest.minusMillis(1));
    table
        .lines()
        .map(row -> row.split("\\|", -1))
        .forEach(
            row ->
                assertThat(status(row[0].strip(), row[1]))
                    .as(row[0] + row[1])
                    .isEqualTo(row[2].strip()));
    assertThat(ask("/free/a", "").json().object("permissionDetails").texts("conditions"))
        .containsExactly("The use must not be commercial.");
    studio.clock.advance(Duration.ofSeconds(20));
    assertThat(status("/embargo")).isEqualTo("disallowed");
    studio.clock.advance(Duration.ofMillis(1));
    assertThat(status("/embargo")).isEqualTo("allowed");
    for (String wrong :
        List.of(
            "'usageType': 'resale'",
            "'usageType': 'Training Inference'",
            "'country': 'Germany'",
            "'asOf': 'then'")) {
      assertThat(ask("/a", wrong).error()).as(wrong).isEqualTo("400 rest_invalid_param");
    }
  }

  @Test
  void followsTheSitesOwnPolicyAndLetsOnlyAnAdministratorAddToIt() throws Exception {
    String own = nobody.origin();
    Client admin = studio.admin.at(server);
    Instant first = studio.clock.instant();
    JsonObject answer = ask(own + "/a", "").json();
    assertThat(answer.text("permissionStatus")).isEqualTo("allowed");
    JsonObject record =
        nobody
            .get(
                own
                    + Atpe.VERIFY_PATH
                    + "?policyId="
                    + answer.object("permissionDetails").text("permissionId"))
            .json();
    assertThat(offer(record).status()).isEqualTo(201);

    studio.clock.advance(Duration.ofHours(1));
    admin
        .post(
            "/colophon/v1/policies",
            "{'policies': {'/': {'permission': 'conditional'}, '/mine': {'permission':"
                + " 'disallowed'}}}")
        .json();
    Instant second = studio.clock.instant();
    JsonObject grant = owner.policy(own + "/mine", "Allowed", "");
    studio.clock.advance(Duration.ofHours(1));
    assertThat(offer(grant).error()).isEqualTo("403 rest_forbidden");
    assertThat(Agent.post(admin, "/permissions/register", record).error())
        .isEqualTo("409 registry_permission_superseded");
    Agent.post(admin, "/permissions/register", grant).json();
    assertThat(status(own + "/mine/a")).as("the stricter of the two").isEqualTo("disallowed");

    admin.post("/colophon/v1/policies", "{'policies': {'/': {'permission': 'allowed'}}}").json();
    assertThat(status(own + "/mine/a")).isEqualTo("allowed");
    assertThat(status(own + "/a", "'asOf': '" + second + "'")).isEqualTo("conditional");
    assertThat(status(own + "/mine/a", "'asOf': '" + second + "'")).isEqualTo("disallowed");
    assertThat(status(own + "/mine/a", "'asOf': '" + first + "'")).isEqualTo("allowed");
  }

  @Test
  void answersBatchesUnderCorsWithinALimitAndLogsOnlyUsers() {
    declare("/open", "Allowed", "");
    JsonObject batch =
        JsonObject.EMPTY.with(
            "requests",
            Json.array(
                IntStream.range(0, 100).boxed().toList(),
                n ->
                    JsonObject.EMPTY.with(
                        "sourceUri", site.origin + (n % 2 == 0 ? "/open/" : "/") + n)));
    long size =
        Agent.post(nobody, "/permissions/verify/batch", batch)
            .json()
            .object("verificationProof")
            .object("checkpoint")
            .count("size");
    JsonObject logged = owner.post("/permissions/verify/batch", batch).json();
    assertThat(logged.get("results").objects())
        .hasSize(100)
        .extracting(result -> result.text("permissionStatus"))
        .startsWith("allowed", "unstated", "allowed");
    JsonObject checked = ProofCheck.run(logged, null, null);
    assertThat(checked.object("checkpoint").count("size")).isEqualTo(size + 100);
    assertThat(checked.items("entries")).hasSize(101);

    Client.Answer preflight =
        nobody.send(
            "OPTIONS",
            nobody.origin() + "/permissions/verify",
            new byte[0],
            "Origin",
            "https://agent.example",
            "Access-Control-Request-Method",
            "POST");
    assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo("*");
    assertThat(preflight.header("Access-Control-Allow-Headers")).contains("Content-Type");
    for (int i = 0; i < 5; i++) {
      assertThat(
              Agent.post(nobody, "/permissions/verify/batch", batch)
                  .header("Access-Control-Allow-Origin"))
          .isEqualTo("*");
    }
    assertThat(ask("/open", "").error()).isEqualTo("429 rest_too_many_requests");
    studio.clock.advance(Duration.ofMinutes(1));
    assertThat(status("/open")).isEqualTo("allowed");
  }

  @Test
  void provesNoAnswerThatWasChanged() {
    declare("", "Disallowed", "");
    JsonObject answer = ask("/a", "").json();
    JsonObject proof = answer.object("verificationProof");
    JsonObject entry = proof.get("entries").objects().get(0);
    for (JsonObject changed :
        List.of(
            answer.with("permissionStatus", "allowed"),
            answer.with("note", "unsigned"),
            answer.with("verificationProof", proof.without("entries")),
            answer.with("verificationProof", proof.with("auditEvents", proof.get("entries"))),
            answer.without("verificationProof").withAll(proof.without("statement")),
            answer.with("verificationProof", proof.without("statement")),
            answer.with(
                "verificationProof",
                proof.with("entries", new Json.Array(List.of(entry.with("actor", "admin"))))))) {
      assertThat(ProofCheck.run(changed, null, null).text("status"))
          .as(changed.toString())
          .isEqualTo("invalid");
    }
    assertThat(ProofCheck.run(answer, PrivateKey.generate().publicKey(), null).text("summary"))
        .contains("not by");
    assertThat(ProofCheck.run(answer, LogKey.of(studio.home), null).isTrue("pinned")).isTrue();
  }

  @Test
  void keepsEachDomainWithItsSubdomainsOnOneShard() throws IOException {
    try (Publisher one =
            studio.start(List.of(), new Registry.Setup(null, null, new Shard(1, 2), true));
        Publisher two =
            studio.start(List.of(), new Registry.Setup(null, null, new Shard(2, 2), true))) {
      List<List<Integer>> seen = new ArrayList<>();
      for (int n = 0; n < 20; n++) {
        List<Integer> statuses = new ArrayList<>();
        for (Publisher shard : List.of(one, two)) {
          for (String name :
              List.of("https://site" + n + ".example", "https://www.site" + n + ".example")) {
            statuses.add(
                Agent.post(
                        studio.nobody.at(shard),
                        "/permissions/verify",
                        JsonObject.EMPTY.with("sourceUri", name))
                    .status());
          }
        }
        seen.add(statuses);
      }
      assertThat(seen).containsOnly(List.of(200, 200, 421, 421), List.of(421, 421, 200, 200));
    }
  }
}
