package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.e2e.publisher.Engine;
import dev.colophon.e2e.publisher.Studio;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.site.Home;
import dev.colophon.testing.Photos;
import dev.colophon.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The registry's clients against the publishing server itself. */
class RealRegistryTest {
  @TempDir static Path folder;
  private static Studio studio;

  @BeforeAll
  static void start() throws Exception {
    studio = new Studio(folder.resolve("studio"), Engine.SQLITE);
  }

  @AfterAll
  static void stop() {
    if (studio != null) {
      studio.close();
    }
  }

  @Test
  void anUploadThatWasResizedAndStrippedLeadsBackToItsManifest() throws Exception {
    JsonObject item =
        studio.admin.upload("work.jpg", Photos.draw(1), "provenance[intent]=Balloons").json();
    byte[] published = studio.nobody.get(item.text("source_url")).response().body();
    Files.write(folder.resolve("copy.jpg"), Photos.resizedAndStripped(published));
    Files.write(folder.resolve("other.jpg"), Photos.draw(2));

    Run run =
        Colophon.run(
            folder, "verify", "copy.jpg", "other.jpg", "--json", "--registry", studio.origin);
    assertThat(run.exit()).as(run.toString()).isEqualTo(3);
    List<JsonObject> reports = run.out().lines().map(JsonReader::readObject).toList();
    assertThat(reports)
        .extracting(report -> report.object("registry").text("outcome"))
        .containsExactly("found", "none");
    assertThat(reports.get(0).get("claims").objects())
        .singleElement()
        .satisfies(
            claim -> {
              assertThat(claim.text("source")).isEqualTo("registry");
              assertThat(claim.text("badge")).isEqualTo("similar");
              assertThat(claim.object("statements").text("Description")).isEqualTo("Balloons");
            });
  }

  @Test
  void theCommandAnchorsAManifestAndTheModuleChecksItsProof() throws Exception {
    new Home(folder.resolve("colophon-home"), Map.of())
        .init("signer.localhost", "A poet", "It writes.", null);
    Files.writeString(folder.resolve("poem.txt"), "A poem.");
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "COLOPHON_USER=" + studio.admin.name(),
                "COLOPHON_PASSWORD=" + studio.admin.password()));
    command.addAll(Colophon.command("sign", "poem.txt", "--anchor", studio.origin));
    Run signing = Run.of(folder, command);
    assertThat(signing.exit()).as(signing.toString()).isZero();

    String[] anchor =
        JsonReader.readObject(Files.readString(folder.resolve("poem.txt.aios.json")))
            .object("core")
            .text("anchor_reference")
            .split(":", -1);
    String service = anchor[1] + '=' + studio.origin;
    assertThat(
            Colophon.run(folder, "verify", "poem.txt", "--json", "--anchor-service", service).out())
        .contains("\"anchor_verified\":true");

    Path script =
        Files.writeString(
            folder.resolve("proof.mjs"),
            """
            import {checkProof} from "%s";
            const {status, entries} = await checkProof(await fetch("%s/audit/anchors/%s"));
            console.log(status, entries[0].type);
            """
                .formatted(
                    WasmPackage.SCRIPT,
                    studio.origin.replace("localhost", "127.0.0.1"),
                    anchor[2]));
    assertThat(Node.output(folder, script)).isEqualTo("valid anchor\n");
  }
}
