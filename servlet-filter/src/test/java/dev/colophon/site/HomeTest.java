package dev.colophon.site;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.crypto.PublicKey;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.media.Content;
import dev.colophon.testing.Samples;
import dev.colophon.web.Robots;
import dev.colophon.web.Url;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HomeTest {
  @TempDir Path folder;
  private Home home;

  @BeforeEach
  void init() throws IOException {
    home = new Home(folder, Map.of());
    home.init("studio.example", "A studio", "It prints.", null);
  }

  private void settings(String members) throws IOException {
    Files.writeString(
        home.settingsFile(),
        "{\"format\": \"colophon-settings/1\", "
            + (members.contains("domains") ? "" : "\"domains\": [\"studio.example\"], ")
            + members
            + "}");
  }

  private Publication publication() {
    return home.load().at(Url.parse(Samples.SITE), Samples.at(Samples.NOW));
  }

  @Test
  void aRotationThatWasOvertakenDoesNotSwitchToAKeyWhoseRecordNobodySaw() throws IOException {
    ArpKeys keys = home.arpKeys(home.load().settings());
    String seen = keys.prepare(Samples.NOW);
    Rotation switched = keys.complete(seen, Samples.NOW);
    assertThat(switched.active()).isEqualTo(seen);
    assertThat(keys.complete(seen, Samples.NOW)).isEqualTo(switched);

    String unseen = keys.prepare(Samples.NOW);
    keys.complete(seen, Samples.NOW);

    assertThat(keys.rotation()).isEqualTo(new Rotation(seen, unseen, switched.retired()));
  }

  @Test
  void aNewHomeDeclaresAndSignsNothing() {
    assertThat(home.load().settings().policies()).isEmpty();
    assertThat(home.load().settings().signFiles()).isEmpty();
    assertThat(publication().reasoning(Samples.NOW)).doesNotContain("ai_training");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "signFile": []                                           | "signFile" is not a setting       | signFiles
          "domains": []                                            | "domains" is empty                | studio.example
          "domains": ["a b"]                                       | "domains" holds "a b"             | Write a name
          "signFiles": ["*.jpg"]                                   | "signFiles" holds "*.jpg"         | /media
          "aiTraining": {"/": "yes"}                               | "aiTraining./.permission" cannot  | allowed, conditional
          "aiTraining": {"/a": "allowed", "/a/": "allowed"}        | two policies for /a               | Remove one
          "license": "a\\r\\nSet-Cookie: b"                        | "license" is not                  | CC-BY-4.0
          "cacheBytes": "64MB"                                     | "cacheBytes" is not a size        | whole number
          "signFiles": [],                                         | line 1                            | comma
          """)
  void aBadSettingNamesTheFileTheFieldAndTheMend(String members, String fault, String mend)
      throws IOException {
    settings(members);
    assertThatThrownBy(home::load)
        .isInstanceOf(SiteException.class)
        .hasMessageContainingAll("colophon.json", fault, mend);
  }

  @Test
  void settingsAsNotepadSavesThemReadTheSame() throws IOException {
    settings("\"aiTraining\": {\"/\": \"allowed\"}, \"signFiles\": [\"/media\"]");
    Settings clean = home.load().settings();
    Files.writeString(
        home.settingsFile(),
        "{\"Format\": \"colophon-settings/1\",\r\n"
            + "\"Domains\": \" Studio.Example. \", \"AITraining\": \"Allowed\", \"SignFiles\":"
            + " [\"/media/*\"]}",
        UTF_16);
    assertThat(home.load().settings()).isEqualTo(clean);
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Files.writeString(home.settingsFile(), "{\"format\": \"colophon-settings/2\", \"new\": 1}");
    assertThatThrownBy(home::load).hasMessageContaining("upgrade");
  }

  @Test
  void aPayloadThatBreaksTheSchemaStopsStartUp() throws IOException {
    Files.writeString(
        folder.resolve("reasoning.json"), Reasoning.payload("x".repeat(201), "y").toString());
    assertThatThrownBy(home::load)
        .hasMessageContainingAll("reasoning.json", "entity must be text of up to 200");
  }

  @Test
  void aKeyFromAnotherToolIsReadFromAFileOrTheEnvironment() throws Exception {
    KeyPair pair = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    String pem =
        "-----BEGIN PRIVATE KEY-----\r\n"
            + Base64.getEncoder().encodeToString(pair.getPrivate().getEncoded())
            + "\r\n-----END PRIVATE KEY-----\r\n";
    String fingerprint = PublicKey.fromBytes(pair.getPublic().getEncoded()).fingerprint();
    assertThat(
            new Home(folder, Map.of("COLOPHON_ARR_KEY", pem.replace("\r\n", "\\n")))
                .load()
                .keys()
                .arr()
                .fingerprint())
        .isEqualTo(fingerprint);

    Files.writeString(folder.resolve("theirs.pem"), pem, UTF_16);
    settings("\"keyFiles\": {\"arp\": \"theirs.pem\"}");
    assertThat(home.load().keys().arp().fingerprint()).isEqualTo(fingerprint);
  }

  @Test
  void aBadKeyIsNamedAndNeverQuoted() throws Exception {
    String other =
        Base64.getEncoder()
            .encodeToString(
                KeyPairGenerator.getInstance("EC").generateKeyPair().getPrivate().getEncoded());
    assertThatThrownBy(new Home(folder, Map.of("COLOPHON_ATPE_KEY", other))::load)
        .hasMessageContainingAll("COLOPHON_ATPE_KEY", "not an Ed25519 key")
        .hasMessageNotContaining(other.substring(40, 60));
    settings("\"keyFiles\": {\"arp\": \"keys/arr.pem\"}");
    assertThatThrownBy(home::load).hasMessageContaining("same key");
  }

  @Test
  void initKeepsAKeyThatIsThere() throws IOException {
    String key = home.load().keys().arr().fingerprint();
    Files.delete(home.settingsFile());
    home.init("studio.example", "A studio", "It prints.", "allowed");
    assertThat(home.load().keys().arr().fingerprint()).isEqualTo(key);
  }

  @Test
  void aWithdrawnPolicyIsStillServedAfterARestart() throws IOException {
    settings("\"aiTraining\": {\"/blog\": \"allowed\"}");
    String id = publication().policyFor("/blog/a").id();
    settings("\"aiTraining\": {}");
    assertThat(publication().policyRecord(id).orElseThrow()).contains("supersededBy");
  }

  @Test
  void robotsRulesKeepTheirMeaning() throws IOException {
    settings(
        "\"aiTraining\": {\"/\": \"allowed\", \"/café\": \"disallowed\", \"/café/menu\":"
            + " \"allowed\"}");
    Robots robots =
        new Robots(
            Content.of(
                publication()
                    .robots(
                        "\uFEFFUser-agent: *\nDisallow: /admin\nAllow: /caf%C3%A9/open\nUser-agent: Last"
                            .getBytes(UTF_8))));
    assertThat(
            Stream.of("/admin", "/caf%C3%A9?x", "/caf%C3%A9/open", "/caf%C3%A9/menu/1")
                .map(path -> robots.allows(Robots.TRAINING_AGENT, path)))
        .containsExactly(false, false, false, true);
    assertThat(robots.allows("Other", "/admin")).isFalse();
    assertThat(robots.rulesNaming("Last")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"/": "allowed"}                                                | allowed
          {"/": "allowed", "/drafts": "disallowed"}                       | conditional
          {"/": {"permission": "allowed", "nonCommercial": true}}         | conditional
          {"/": {"permission": "disallowed", "contentTypes": ["images"]}} |
          """)
  void reasoningNeverPermitsMoreThanThePolicies(String policies, String word) throws IOException {
    settings("\"aiTraining\": " + policies);
    assertThat(
            JsonReader.readObject(publication().reasoning(Samples.NOW))
                .object("content_policy")
                .string("ai_training"))
        .isEqualTo(word);
  }

  @Test
  void aReopenedPathDoesNotOverrideAWildcardRule() throws IOException {
    settings("\"aiTraining\": {\"/drafts\": \"disallowed\", \"/drafts/open\": \"allowed\"}");
    Robots robots =
        new Robots(
            Content.of(publication().robots("User-agent: *\nDisallow: /*.pdf".getBytes(UTF_8))));
    assertThat(robots.allows(Robots.TRAINING_AGENT, "/drafts/open/x.pdf")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
"allowed"                                                              | Content-Usage=train-ai=y, tdm-reservation=0
"disallowed"                                                           | Content-Usage=train-ai=n, tdm-reservation=1, X-Robots-Tag=noai, noimageai
"conditional"                                                          | Content-Usage=train-ai=n, tdm-reservation=1
{"permission": "allowed", "nonCommercial": true}                       | Content-Usage=train-ai=n, tdm-reservation=1
{"permission": "conditional", "compensation": "https://a.example/pay"} | Content-Usage=train-ai=n, tdm-reservation=1, tdm-policy=https://a.example/pay
{"permission": "conditional", "compensation": "https://a.example/<b>"} | Content-Usage=train-ai=n, tdm-reservation=1
{"permission": "allowed", "attribution": "From us"}                    | ''
{"permission": "allowed", "contentTypes": ["text"]}                    | ''
{"permission": "disallowed", "contentTypes": ["images"]}               | X-Robots-Tag=noimageai
""")
  void onlyAPlainYesIsAYesInTheCommonSignals(String policy, String headers) throws IOException {
    settings("\"aiTraining\": {\"/\": " + policy + "}");

    assertThat(publication().policyFor("/").signals()).hasToString('[' + headers + ']');
  }

  @Test
  void aYesIsLeftOutOfTheSitesFilesIfItWouldCoverALimitedPath() throws IOException {
    settings(
        "\"aiTraining\": {\"/\": \"allowed\", \"/art\": {\"permission\": \"disallowed\","
            + " \"contentTypes\": [\"images\"]}}");

    assertThat(publication().tdmFile()).isEmpty();
    assertThat(new String(publication().robots(new byte[0]), UTF_8))
        .doesNotContain("Content-Usage", "Content-Signal");
  }

  @Test
  void aSignalThatRobotsAlreadyHasIsLeftToIt() throws IOException {
    settings("\"aiTraining\": \"allowed\"");

    assertThat(
            new String(
                publication().robots("User-agent: *\nContent-Signal: ai-train=no".getBytes(UTF_8)),
                UTF_8))
        .containsOnlyOnce("Content-Signal")
        .endsWith("ai-train=no\nUser-agent: *\nContent-Usage: train-ai=y\n");
  }

  @Test
  void onlyArrTakesAKeyOfAnotherKind() throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(2048);
    String pem =
        Base64.getEncoder().encodeToString(generator.generateKeyPair().getPrivate().getEncoded());

    assertThat(
            new Home(folder, Map.of("COLOPHON_ARR_KEY", pem))
                .load()
                .at(Url.parse(Samples.SITE), Samples.at(Samples.NOW))
                .keyDocuments()
                .get("/.well-known/arr-keys"))
        .contains("RSA");
    assertThatThrownBy(new Home(folder, Map.of("COLOPHON_PEAC_KEY", pem))::load)
        .hasMessageContainingAll("COLOPHON_PEAC_KEY", "not an Ed25519 key");
  }

  @Test
  void aRevocationListNeverOutgrowsWhatCheckersRead() throws IOException {
    JsonObject first =
        JsonObject.EMPTY.with(
            "revocation",
            JsonObject.EMPTY.with("attestation_id", "a").with("reason", "x".repeat(600_000)));
    JsonObject second =
        first.with("revocation", first.object("revocation").with("attestation_id", "b"));

    assertThat(home.revocations().add(List.of(first, first), listed -> true)).isEqualTo(1);
    assertThatThrownBy(() -> home.revocations().add(List.of(second), listed -> true))
        .hasMessageContaining("1 MiB");
    assertThat(home.revocations().ids()).containsExactly("a");
  }
}
