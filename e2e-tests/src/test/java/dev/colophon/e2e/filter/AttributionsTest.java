package dev.colophon.e2e.filter;

import static dev.colophon.e2e.filter.Fixture.PAGE;
import static dev.colophon.e2e.filter.Fixture.html;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.colophon.Attribution;
import dev.colophon.ContentHash;
import dev.colophon.servlet.Attributions;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An application's PEAC attributions, as the real checker sees them. */
class AttributionsTest extends OnEachContainer {
  private static final Attribution CITING =
      Attribution.of(
          Attribution.Derivation.RAG,
          List.of(Attribution.Source.of("jti:rec_1", Attribution.Usage.RAG_CONTEXT)));

  private static String page(String prefix, Attribution attribution) {
    return at(
        prefix,
        (request, response) -> {
          Attributions.attach(request, response, attribution);
          html(response).getWriter().print(PAGE);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"/app", "/public"})
  void aBodyThatAnAttributionCoversGoesOutAsItIs(String prefix) throws Exception {
    String path = page(prefix, CITING.withOutput(ContentHash.ofText(PAGE)));

    assertThat(site.visitor.get(path).text()).isEqualTo(PAGE);
    assertThat(site.claims(path)).contains("peac link verified", "atpe header site");
  }

  @Test
  void aPageKeepsItsOwnClaimsBesideAnAttributionWithNoOutput() {
    assertThat(site.claims(page("/public", CITING)))
        .contains("peac link unbound", "aioschema json-ld verified", "atpe meta site");
  }

  @Test
  void theLinkIsOpenToAgentsAndOutlivesTheSettings() throws Exception {
    Visitor.Answer answer = site.visitor.get(page("/app", CITING));
    String link = answer.header("Link");
    String path = URI.create(link.substring(1, link.indexOf('>'))).getPath();
    site.settings(Fixture.SETTINGS);

    assertThat(answer.header("Access-Control-Expose-Headers")).contains("Link");
    assertThat(site.visitor.get(path).header("Content-Type")).isEqualTo("application/jose");
    for (String document :
        List.of(path, "/.well-known/peac-issuer.json", "/.well-known/peac-jwks.json")) {
      assertThat(site.visitor.get(document).status()).isEqualTo(200);
      assertThat(site.visitor.get(document).header("Access-Control-Allow-Origin")).isEqualTo("*");
    }
    assertThat(site.visitor.get(path.replaceFirst("[^/]+$", "other")).status()).isEqualTo(404);
  }

  @Test
  void oneThatTheApplicationCarriesItselfVerifies() {
    String answer = "Tides follow the moon.";
    String path =
        at(
            "/app",
            (request, response) -> {
              response.setContentType("application/json");
              response
                  .getWriter()
                  .print(
                      Attributions.sign(request, CITING.withOutput(ContentHash.ofText(answer)))
                          .addTo("{\"content\": \"" + answer + "\"}"));
            });

    assertThat(site.claims(path)).contains("peac body verified");
  }

  @Test
  void aHomeWithoutTheKeyServesAllElseAndSaysHowToMakeOne() throws Exception {
    Path key = site.home.resolve("keys/peac.pem");
    Path aside = Files.move(key, key.resolveSibling("aside"));
    try {
      site.settings(Fixture.SETTINGS);
      String path =
          at(
              "/app",
              (request, response) ->
                  response
                      .getWriter()
                      .print(
                          catchThrowable(() -> Attributions.sign(request, CITING)).getMessage()));

      assertThat(site.visitor.get(path).text()).contains("no key for PEAC", "openssl genpkey");
      assertThat(site.visitor.get("/.well-known/peac-issuer.json").text())
          .doesNotContain("jwks_uri");
      assertThat(site.claims("/media/work.jpg")).contains("arr embedded verified");
    } finally {
      Files.move(aside, key);
      site.settings(Fixture.SETTINGS);
    }
  }
}
