package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.colophon.AiDeclaration;
import dev.colophon.Attribution;
import dev.colophon.AttributionSigner;
import dev.colophon.ContentHash;
import dev.colophon.FileSigner;
import dev.colophon.SigningKey;
import dev.colophon.Statement;
import dev.colophon.arr.Arr;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the card and the full view say of each thing that a report can hold. */
class ExtensionWordsTest extends WithExtension {
  private static final String JSON = "application/json";
  private static final FileSigner ARR =
      FileSigner.builder().arr(Samples.ARR_KEY).clock(Clock.systemUTC()).build();
  private static final Statement GENERATED =
      Statement.NONE.withAiDeclaration(
          new AiDeclaration(AiDeclaration.Use.GENERATED, true, "Easel 2"));

  private Page openCard(String path, String badge) {
    Page page = showWithSign(IMAGE.formatted(path));
    Expect.badge(page, badge).click();
    return page;
  }

  private Locator fullReport(Page page) {
    return fullView(() -> press(page, "Full report")).locator("main");
  }

  private static String attestation(FileSigner signer, Statement statement) {
    return signer.signBeside(PLAIN, statement).sidecars().get(".arr");
  }

  private static JsonObject fields(String attestation) {
    return JsonReader.readObject(attestation).object("attestation");
  }

  @Test
  void anAiDeclarationIsTheSignersOwnStatement() {
    site.serve("/made.jpg", JPEG, SIGNER.sign(PLAIN, GENERATED).bytes());
    Locator said = card(openCard("/made.jpg", GREEN)).locator(".verdict .statements");
    Expect.that(said).containsText("The signer says that AI generated it");
    Expect.that(said).containsText("Easel 2");
  }

  @Test
  void whatOnlyAStrangersClaimSaysIsNeitherHiddenNorPutInTheSignersMouth() {
    FileSigner stranger =
        FileSigner.builder()
            .aioSchema(SigningKey.fromSeed(Samples.seed(9)))
            .clock(Clock.systemUTC())
            .build();
    String theirs = stranger.signBeside(PLAIN, GENERATED).sidecars().get(".aios.json");
    site.serve("/plain.jpg.arr", JSON, attestation(ARR, Statement.NONE))
        .serve("/plain.jpg.aios.json", JSON, theirs);
    Locator said = card(openCard("/plain.jpg", GREEN)).locator(".verdict .statements");
    Expect.that(said.first()).not().containsText("AI use");
    Expect.that(said.last()).containsText("In another claim");
    Expect.that(said.last()).containsText("AI generated it");
  }

  @Test
  void anAttributionNamesItsSources() {
    AttributionSigner signer =
        new AttributionSigner(SigningKey.fromSeed(Samples.seed(5)), URI.create(site.origin(HOST)));
    Attribution attribution =
        Attribution.of(
                Attribution.Derivation.RAG,
                List.of(Attribution.Source.of("jti:tide-tables", Attribution.Usage.RAG_CONTEXT)))
            .withOutput(ContentHash.ofBytes(PLAIN));
    signer.keyDocuments().forEach((path, json) -> site.serve(path, JSON, json));
    site.serve("/credits", "application/jose", signer.sign(attribution, Instant.now()).jws())
        .serve("/chart.jpg", JPEG, PLAIN, "Link", "</credits>; rel=peac-attribution");
    Page page = openCard("/chart.jpg", "Colophon: valid");
    Expect.that(card(page).locator("summary")).containsText("PEAC at a linked address");
    Expect.that(card(page).locator(".verdict")).containsText("jti:tide-tables");
    Expect.that(fullReport(page).locator(".chain li")).hasText("jti:tide-tablesnot looked up");
  }

  @Test
  void aTrainingSignalIsNamed() {
    site.serve("/signed.jpg", JPEG, SIGNED, "Content-Usage", "train-ai=n");
    Page page = openCard("/signed.jpg", GREEN);
    Expect.that(card(page)).containsText("Not allowed (Content-Usage)");
    Expect.that(fullReport(page)).containsText("train-ai=n (in the headers): disallowed");
  }

  @Test
  void contentCredentialsAreMentionedButEarnNoBadge() throws IOException {
    site.serve(
        "/c2pa.jpg", JPEG, Files.readAllBytes(Shared.path("conformance/images/c2pa-signed.jpg")));
    Page page = show(IMAGE.formatted("/c2pa.jpg"));
    Expect.that(settledPopup().locator("main")).containsText("C2PA");
    Expect.that(badges(page)).hasCount(0);
    checkThis(page, "img");
    Expect.that(card(page).locator(".warning")).containsText("not checked");
  }

  @Test
  void theFullViewFollowsWhatAClaimBuildsOn() {
    String sketch = attestation(ARR, Statement.NONE.withDescription("A sketch"));
    String id = fields(sketch).text("id");
    site.serve(Arr.ATTESTATIONS_PATH + "/" + id, JSON, sketch)
        .serve("/plain.jpg.arr", JSON, attestation(ARR, Statement.NONE.withUpstream(List.of(id))));
    Page page = openCard("/plain.jpg", GREEN);
    assertThat(site.paths()).noneMatch(path -> path.endsWith(id));
    Expect.that(fullReport(page).locator(".chain li")).hasText(id + "valid");
  }

  @Test
  void aRenewalIsShown() {
    FileSigner earlier =
        FileSigner.builder()
            .arr(Samples.ARR_KEY)
            .clock(Samples.at(Instant.parse("2024-01-01T00:00:00Z")))
            .build();
    String old = attestation(earlier, Statement.NONE.withExpiry(LocalDate.parse("2025-01-01")));
    String renewal = ARR.renew(old, null);
    site.serve("/plain.jpg.arr", JSON, old).serve(Arr.ATTESTATIONS_PATH, JSON, "[" + renewal + "]");
    Page page = openCard("/plain.jpg", GREEN);
    Expect.that(card(page)).containsText("Renewed until");
    Expect.that(fullReport(page).locator(".chain li")).hasText(fields(renewal).text("id"));
  }

  @Test
  void aChainThatTheSignerWroteIsNotShownAsAResult() {
    Json chain = JsonReader.read("[{\"id\": \"a-famous-work\", \"status\": \"valid\"}]");
    JsonObject boast =
        fields(attestation(ARR, Statement.NONE))
            .with("upstream_results", chain)
            .with("source_results", chain);
    site.serve(
        "/plain.jpg.arr",
        JSON,
        new AttestationWriter(new PrivateKey(Samples.seed(1))).sign(boast).toString());
    Expect.that(fullReport(openCard("/plain.jpg", GREEN)).locator(".chain")).hasCount(0);
  }
}
