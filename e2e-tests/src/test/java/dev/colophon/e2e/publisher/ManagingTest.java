package dev.colophon.e2e.publisher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.AiTraining;
import dev.colophon.FileSigner;
import dev.colophon.SignedFile;
import dev.colophon.Statement;
import dev.colophon.Status;
import dev.colophon.arp.Arp;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.javalin.server.Publisher;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import dev.colophon.text.Ascii;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The routes of {@code colophon/v1} that are about the whole site. */
class ManagingTest extends OnEachEngine {
  private static final String V1 = "/colophon/v1/";

  private static JsonObject fields(Client.Answer refusal) {
    assertThat(refusal.error()).isEqualTo("400 rest_invalid_param");
    return JsonReader.readObject(refusal.text()).object("data").object("fields");
  }

  @Test
  void aPolicyIsPreviewedThenHoldsOnEveryServerAtOnce() throws IOException {
    String link = publish(studio.admin, "Closed", "").text("link");
    String policies =
        "{'policies': {'/': 'allowed', '/closed': {'permission': 'disallowed'}}, 'path':"
            + " '/closed/'}";
    JsonObject preview = studio.admin.post(V1 + "policies/preview", policies).json();
    assertThat(studio.verify(link).aiTraining()).isEqualTo(AiTraining.ALLOWED);

    try (Publisher second = studio.start(List.of(), false)) {
      new Client("http://localhost:" + second.port(), "admin", studio.admin.password())
          .call("PUT", V1 + "policies", policies)
          .json();
    }
    Client.Answer page = studio.nobody.get(link);

    assertThat(studio.verify(link).aiTraining()).isEqualTo(AiTraining.DISALLOWED);
    assertThat(studio.verify(link).claims()).allMatch(claim -> claim.status() == Status.VALID);
    assertThat(preview.text("headers")).contains(page.header("AI-Training-Signature"));
    assertThat(page.text())
        .contains(preview.text("meta").replace("\n", "") + preview.text("json_ld"));
    assertThat(studio.nobody.get(studio.origin + "/robots.txt").text())
        .isEqualTo(preview.text("robots"));
    assertThat(studio.admin.get(V1 + "policies").json().object("policies").names())
        .containsExactly("/", "/closed");
  }

  @Test
  void eachFaultIsGivenForItsFieldAndNothingIsSaved() {
    String before =
        studio.admin.get(V1 + "policies").text() + studio.admin.get(V1 + "reasoning").text();
    JsonObject policies =
        fields(
            studio.admin.call(
                "PUT",
                V1 + "policies",
                "{'policies': {'media': 'allowed', '/a': {'permission': 'yes'}}}"));
    JsonObject payload =
        studio
            .admin
            .get(V1 + "reasoning")
            .json()
            .object("payload")
            .with("entity", "x".repeat(201))
            .with("identity", JsonObject.EMPTY.with("tagline", Json.of(7)));

    assertThat(policies.object("media").names()).containsExactly("path");
    assertThat(policies.object("/a").text("permission")).contains("allowed, conditional");
    assertThat(
            fields(studio.admin.call("PUT", V1 + "reasoning", "{'payload': " + payload + "}"))
                .names())
        .containsExactlyInAnyOrder("entity", "identity.tagline");
    assertThat(studio.admin.get(V1 + "policies").text() + studio.admin.get(V1 + "reasoning").text())
        .isEqualTo(before);
  }

  @Test
  void aNewPayloadIsSignedAtOnce() {
    studio
        .admin
        .call(
            "PUT",
            V1 + "reasoning",
            "{'payload': "
                + studio
                    .admin
                    .get(V1 + "reasoning")
                    .json()
                    .object("payload")
                    .with("entity", "A bindery")
                + "}")
        .json();

    assertThat(studio.verify(studio.origin + Arp.PATH).claims().get(0))
        .matches(
            claim ->
                claim.status() == Status.VALID && claim.details().toString().contains("A bindery"));
  }

  @Test
  void theKeyRotatesOnlyOnceDnsHasItsRecord(@TempDir Path folder) throws Exception {
    try (Studio named = new Studio(folder, engine, "studio.test")) {
      JsonObject keys = named.admin.get(V1 + "keys").json();
      JsonObject first = keys.get("records").objects().get(0);
      assertThat(first.text("state")).isEqualTo("missing");
      assertThat(keys.object("keys").object("peac").text("fingerprint")).startsWith("ed25519-fp-");

      JsonObject prepared = named.admin.post(V1 + "rotate", "").json();
      JsonObject next = prepared.get("records").objects().get(1);
      assertThat(prepared.text("rotation")).isEqualTo("prepared");
      assertThat(named.admin.post(V1 + "rotate", "").json().text("rotation")).isEqualTo("waiting");
      named.dns.record(next.text("name"), "TXT", '"' + next.text("value") + '"');
      JsonObject done = named.admin.post(V1 + "rotate", "").json();

      assertThat(done.text("rotation")).isEqualTo("completed");
      assertThat(done.get("records").objects())
          .singleElement()
          .isEqualTo(next.with("role", "active").with("state", "found"));
      assertThat(done.object("retired").names()).containsExactly("arp");
    }
  }

  @Test
  void eventsStreamFromAnyServerAndResume() throws Exception {
    try (Publisher second = studio.start(List.of(), false)) {
      Client listener =
          new Client("http://localhost:" + second.port(), "admin", studio.admin.password());
      List<String> lines;
      try (Stream<String> stream = listener.lines(V1 + "events")) {
        String claim =
            studio
                .author
                .upload("note.txt", "Words".getBytes(UTF_8), "")
                .json()
                .object("provenance")
                .object("signed")
                .text("id");
        studio.author.post(V1 + "claims/" + claim + "/renew", "").json();
        studio.author.post(V1 + "claims/" + claim + "/revoke", "").json();
        lines = stream.filter(line -> line.matches("(id|event|data): .*")).limit(15).toList();
      }

      assertThat(lines)
          .filteredOn(line -> line.startsWith("event"))
          .map(line -> line.replace("event: arr.attestation.", ""))
          .containsExactly("draft.created", "signed", "published", "renewed", "revoked");
      assertThat(
              JsonReader.readObject(lines.get(2).substring("data: ".length()))
                  .object("event")
                  .text("version"))
          .isEqualTo("arr/event/0.1");
      try (Stream<String> resumed =
          studio.admin.lines(
              V1 + "events", "Last-Event-ID", lines.get(9).substring("id: ".length()))) {
        assertThat(resumed.filter(line -> line.startsWith("data")).findFirst())
            .contains(lines.get(14));
      }
    }
  }

  @Test
  void anyoneMayHaveAnUploadCheckedAndNoLocalFileIsRead(@TempDir Path folder) throws IOException {
    SignedFile signed =
        FileSigner.builder().arr(Samples.ARR_KEY).build().signBeside(PICTURE, Statement.NONE);
    String sidecar = signed.sidecars().get(".arr");
    Files.writeString(folder.resolve("work.jpg.arr"), sidecar);
    String file = "name=file; filename=\"" + folder.resolve("work.jpg") + '"';

    assertThat(
            studio
                .nobody
                .form(
                    V1 + "verify",
                    Map.of(file, Ascii.ofBytes(PICTURE), "name=arr; filename=a", sidecar))
                .json()
                .isTrue("proved"))
        .isTrue();
    assertThat(
            studio
                .nobody
                .form(V1 + "verify", Map.of(file, Ascii.ofBytes(PICTURE)))
                .json()
                .items("claims"))
        .isEmpty();
  }

  @Test
  void anUploadWithTheDeepestClaimGetsAReport() {
    String sidecar =
        FileSigner.builder()
            .arr(Samples.ARR_KEY)
            .build()
            .signBeside(PICTURE, Statement.NONE)
            .sidecars()
            .get(".arr");
    JsonObject fields =
        JsonReader.readObject(sidecar)
            .object("attestation")
            .with("deep", JsonReader.read("[".repeat(62) + "]".repeat(62)));
    String deep = new AttestationWriter(new PrivateKey(Samples.seed(1))).sign(fields).toString();
    Map<String, String> form =
        Map.of("name=file; filename=a", Ascii.ofBytes(PICTURE), "name=arr; filename=b", deep);

    assertThat(studio.nobody.form(V1 + "verify", form).text()).contains("\"proved\":true");
  }

  @Test
  void aUrlNeedsALoginAndAPrivateOneTheOwnersLeave() throws IOException {
    try (LoopbackSite site = new LoopbackSite();
        Publisher allowing = studio.start(List.of(), true)) {
      site.serve(
          "/a.jpg",
          "image/jpeg",
          FileSigner.builder().arr(Samples.ARR_KEY).build().sign(PICTURE, Statement.NONE).bytes());
      studio.dns.record("inside.test", "A", "127.0.0.1");
      String body = "{'url': '" + site.origin("localhost") + "/a.jpg'}";

      assertThat(studio.nobody.post(V1 + "verify", body).error()).isEqualTo("401 rest_forbidden");
      assertThat(studio.author.post(V1 + "verify", "{'url': 'file:///work.jpg'}").error())
          .isEqualTo("400 rest_invalid_param");
      for (String host : List.of("localhost", "127.0.0.1", "inside.test")) {
        assertThat(
                studio
                    .author
                    .post(V1 + "verify", body.replace("localhost", host))
                    .json()
                    .text("error"))
            .contains("private");
      }
      assertThat(site.paths()).isEmpty();
      assertThat(
              new Client("http://localhost:" + allowing.port(), "author", studio.author.password())
                  .post(V1 + "verify", body)
                  .json()
                  .isTrue("proved"))
          .isTrue();
    }
  }
}
