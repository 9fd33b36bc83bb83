package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.colophon.Binding;
import dev.colophon.FileSigner;
import dev.colophon.Report;
import dev.colophon.SignedFile;
import dev.colophon.Statement;
import dev.colophon.testing.Embedded;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Works;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Audio, video and PDF get the same report in Chromium as on the JVM. */
class MediaInWasmTest extends WithModule {
  private static final FileSigner SIGNER = Samples.signer().stableIds().build();

  /** Both pass through JavaScript, which has its own way to print numbers and order members. */
  private Report onBoth(byte[] file) {
    Scenario scenario = Scenario.ofFile(file);
    Report report = scenario.report();
    assertThat(
            page.evaluate(
                "async given => JSON.stringify(await colophon.replay(given))", scenario.evidence()))
        .isEqualTo(page.evaluate("given => JSON.stringify(JSON.parse(given))", report.toJson()));
    return report;
  }

  private void assertExactOnBoth(byte[] file) {
    Report report = onBoth(file);
    assertThat(report.isProved()).isTrue();
    assertThat(report.claims()).allMatch(claim -> claim.binding() == Binding.EXACT);
  }

  @ParameterizedTest
  @MethodSource("dev.colophon.testing.Works#names")
  void aSignedFileWholeCutOrChanged(String name) {
    byte[] signed = SIGNER.sign(Works.get(name), Statement.NONE.withDescription("Prélude")).bytes();
    assertExactOnBoth(signed);
    assertThat(onBoth(Arrays.copyOf(signed, signed.length - 9)).isProved()).isFalse();
    Random random = new Random(1);
    for (int i = 0; i < 8; i++) {
      byte[] changed = signed.clone();
      changed[random.nextInt(changed.length)] ^= (byte) 0x81;
      assertThat(onBoth(changed).claims())
          .filteredOn(claim -> claim.binding() == Binding.EXACT)
          .hasSizeLessThan(onBoth(signed).claims().size());
    }
  }

  @Test
  void aWebmTag() {
    byte[] file = Works.sound("a.webm", "-c:a libopus -metadata ARR=" + Embedded.claimFor(""));
    assertThat(onBoth(file).claims()).hasSize(1);
  }

  @Test
  void aPdfThatChromiumPrinted() {
    Page printed = browser.open("about:blank");
    printed.setContent("<title>Waves</title><h1>Waves</h1><p><a href='#top'>A link</a>");
    for (boolean tagged : new boolean[] {false, true}) {
      byte[] original = printed.pdf(new Page.PdfOptions().setTagged(tagged).setOutline(tagged));
      SignedFile signed = SIGNER.sign(original, Statement.NONE);
      assertThat(signed.notes()).isEmpty();
      assertExactOnBoth(signed.bytes());
      assertThat(FileSigner.withoutClaims(signed.bytes())).isEqualTo(original);
      assertThat(Works.inspect("a.pdf", signed.bytes(), "qpdf --check IN")).contains("No syntax");
    }
  }
}
