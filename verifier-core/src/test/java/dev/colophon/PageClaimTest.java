package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.json.Json;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What may be taken out of a page before it is hashed. */
class PageClaimTest {
  private static final String URL = Samples.SITE + "/article";
  private static final String HTML =
      "<!DOCTYPE html>\r\n"
          + "<HTML><Head><title>a > b</title><!-- </head> --><link></link></Head><body>Café</body>";
  private static final FileSigner SIGNER = Samples.signer().build();
  private static final String SIGNED =
      new String(SIGNER.signPage(HTML.getBytes(UTF_8), Statement.NONE).bytes(), UTF_8);
  private static final String SCRIPT =
      SIGNED.substring(SIGNED.indexOf("<script"), SIGNED.indexOf("</script>") + 9);

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void aPageIsSignedInItsOwnEncoding(String encoding, boolean marked) throws IOException {
    byte[] page = ((marked ? "\uFEFF" : "") + HTML).getBytes(encoding);
    SignedFile signed = SIGNER.signPage(page, Statement.NONE.withDescription("</script><b>é"));
    Report report =
        new Scenario(URL, "Text/HTML; charset=" + encoding, signed.bytes())
            .sidecars(signed)
            .report();
    assertThat(report.claims()).hasSize(3).allMatch(claim -> claim.binding() == Binding.EXACT);
    assertThat(new String(signed.bytes(), encoding))
        .containsOnlyOnce("</script>")
        .contains("</script></Head>");
    assertThat(FileSigner.withoutClaims(signed.bytes())).isEqualTo(page);
  }

  static Stream<String> changesThatABrowserWouldNotice() {
    return Stream.of(
        SIGNED.replace("ld+json\">", "ld+json\" onload=\"x()\">"),
        SIGNED.replace("{\"@context\"", "{\"author\":\"Another\",\"@context\""),
        SIGNED.replace("\"https://aioschema.org/v1\"", "\"https://schema.org\""),
        SCRIPT + HTML,
        HTML.replace("Café", "Ca" + SCRIPT + "fé"));
  }

  @ParameterizedTest
  @MethodSource("changesThatABrowserWouldNotice")
  void anElementThatMattersIsNotTakenOut(String page) {
    assertThat(Scenario.ofPage(URL, page).claim().status()).isEqualTo(Status.ALTERED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!-- %s -->",
        "<title>%s</title>",
        "<noscript>%s</noscript>",
        "<template>%s</template>",
        "<meta content='%s'>",
        "<script><!--<script></script>%s"
      })
  void textThatIsNoElementIsNoClaim(String around) {
    assertThat(
            Scenario.ofPage(URL, HTML.replace("</Head>", around.replace("%s", SCRIPT) + "</Head>"))
                .report()
                .claims())
        .isEmpty();
  }

  @Test
  void aPictureServedAsHtmlIsNotAPage() {
    byte[] picture = SIGNER.sign(Samples.picture("rgb.jpg"), Statement.NONE).bytes();
    Report report = new Scenario(URL, "text/html", picture).report();
    assertThat(report.toJson()).contains("\"kind\":\"file\"");
    assertThat(report.claims()).hasSize(2).allMatch(claim -> claim.status() == Status.UNVERIFIED);
  }

  @Test
  void aCopyThatHoldsAnotherManifestThanTheLivePageProvesNothing() {
    Function<String, String> signed =
        text ->
            new String(
                Samples.signer()
                    .build()
                    .signPage(("<html><head></head><body>" + text).getBytes(UTF_8), Statement.NONE)
                    .bytes(),
                UTF_8);
    Function<String, String> script =
        page -> page.replaceFirst("(?s).*json\">(.*)</script>.*", "$1");
    String copy = signed.apply("One");
    Function<List<String>, Status> shown =
        scripts ->
            Scenario.ofPage(Samples.SITE + "/", copy)
                .option("liveScripts", Json.strings(scripts))
                .claim()
                .status();
    assertThat(shown.apply(List.of("{\"@type\": \"Article\"}", script.apply(copy))))
        .isEqualTo(Status.VALID);
    assertThat(shown.apply(List.of(script.apply(signed.apply("Two")))))
        .isEqualTo(Status.UNVERIFIED);
    assertThat(shown.apply(List.of())).isEqualTo(Status.UNVERIFIED);
  }
}
