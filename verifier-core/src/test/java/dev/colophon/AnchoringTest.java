package dev.colophon;

import static dev.colophon.testing.LoopbackRegistry.ANCHORS;
import static dev.colophon.testing.LoopbackRegistry.PASSWORD;
import static dev.colophon.testing.LoopbackRegistry.USER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.json.JsonReader;
import dev.colophon.testing.LoopbackRegistry;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A signer has a registry anchor its manifests. */
class AnchoringTest {
  private LoopbackRegistry registry;
  private Path work;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    registry = new LoopbackRegistry();
    work = Files.write(folder.resolve("work.jpg"), Samples.picture("rgb.jpg"));
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private SignedFile sign(String password) throws IOException {
    return Samples.signer()
        .anchorService(registry.url(), USER, password)
        .build()
        .sign(work, Statement.NONE);
  }

  @Test
  void aCheckConfirmsTheAnchor() throws IOException {
    sign(PASSWORD).writeTo(work);
    assertThat(registry.anchors).hasSize(1);
    assertThat(registry.anchors.get(0).names())
        .containsExactlyInAnyOrder("asset_id", "core_fingerprint", "signature");
    try (Verifier verifier =
        Verifier.builder()
            .clock(Samples.at(Samples.NOW))
            .anchorService(LoopbackRegistry.SERVICE, registry.url())
            .build()) {
      assertThat(verifier.verify(work).claims())
          .filteredOn(claim -> Boolean.TRUE.equals(claim.details().get("anchor_verified")))
          .singleElement()
          .satisfies(claim -> assertThat(claim.status()).isEqualTo(Status.VALID))
          .satisfies(claim -> assertThat(claim.warnings()).isEmpty());
    }
  }

  @Test
  void anotherToolsTimestampStaysWhereItIs() throws IOException {
    Path token = Files.writeString(Path.of(work + ".tsr"), "0");
    sign(PASSWORD).writeTo(work);
    sign(PASSWORD).writeTo(work);
    assertThat(token).hasContent("0");
  }

  @Test
  void aWrongPasswordIsNamedButNotShown() {
    assertThatThrownBy(() -> sign("hunter2"))
        .isInstanceOf(IOException.class)
        .hasMessageEndingWith("it refused the user or the password")
        .hasMessageNotContaining("hunter2");
    assertThat(registry.site.visits()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void noRedirectIsFollowed(int status) {
    registry.site.on(
        ANCHORS,
        exchange -> {
          exchange.getResponseHeaders().set("Location", "/elsewhere");
          exchange.sendResponseHeaders(status, -1);
        });
    assertThatThrownBy(() -> sign(PASSWORD)).hasMessageContaining("it redirects");
    assertThat(registry.site.paths()).containsExactly(ANCHORS);
  }

  @ParameterizedTest
  @CsvSource({
    "asset_id, other, not a record of this manifest",
    "core_fingerprint, sha256-00, not a record of this manifest",
    "anchor_reference, https://log.example/1, names no anchor",
    "anchor_reference, aios-anchor:log:I agree to anything, names no anchor",
    "anchor_reference, aios-anchor:rfc3161:1, names no anchor"
  })
  void aWrongAnswerIsNotSigned(String member, String value, String cause) {
    registry.site.on(
        ANCHORS,
        exchange -> {
          byte[] record =
              JsonReader.readObject(exchange.getRequestBody().readAllBytes())
                  .with("anchor_reference", "aios-anchor:log:1")
                  .with(member, value)
                  .toString()
                  .getBytes(UTF_8);
          exchange.sendResponseHeaders(200, record.length);
          exchange.getResponseBody().write(record);
        });
    assertThatThrownBy(() -> sign(PASSWORD))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://registry.example", "https://ada:hunter2@registry.example"})
  void anUnsafeAddressIsRefusedAtOnce(String address) {
    assertThatThrownBy(() -> Samples.signer().anchorService(URI.create(address), USER, "hunter2"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("must be an https URL")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void itGoesWithNeitherATimestampNorUnlinkableClaims() {
    URI url = registry.url();
    assertThatThrownBy(
            Samples.signer().anchorService(url, USER, PASSWORD).timestampAuthority(url)::build)
        .hasMessageContaining("no timestamp authority");
    assertThatThrownBy(Samples.signer().anchorService(url, USER, PASSWORD).unlinkable()::build)
        .hasMessageContaining("would link");
  }
}
