package dev.colophon.e2e;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.ReasoningSigner;
import dev.colophon.SignedFile;
import dev.colophon.Statement;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code colophon verify}, as a process. */
class CommandTest {
  private static final String AT = "--at=" + Samples.NOW;

  @TempDir Path folder;

  private Run verify(Object... arguments) throws Exception {
    return Colophon.run(
        folder, Stream.concat(Stream.of("verify"), Arrays.stream(arguments)).toArray());
  }

  private void write(String name, Statement statement) throws IOException {
    SignedFile signed = Samples.signer().build().sign(Samples.picture("lossy.webp"), statement);
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), signed.bytes());
    for (Map.Entry<String, String> sidecar : signed.sidecars().entrySet()) {
      Files.writeString(folder.resolve(name + sidecar.getKey()), sidecar.getValue());
    }
  }

  @Test
  void theRealSignedDocumentVerifies() throws Exception {
    Run run =
        verify(
            AT,
            "--json",
            Shared.path("conformance/aioschema/signed-document/AIOSchema-v0_5_6-Specification.md"));
    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .contains(
            "\"status\":\"valid\",\"binding\":\"exact\"", "\"manifest_signature_verified\":true");
  }

  @Test
  void aFolderGivesOneReportForEachFileInOrder() throws Exception {
    write("site/b.webp", Statement.NONE);
    write("site/deep/a.webp", Statement.NONE);
    Files.writeString(folder.resolve("site/.DS_Store"), "hidden");
    Run run = verify(AT, "--json", "site");
    assertThat(run.exit()).isZero();
    assertThat(
            run.out()
                .lines()
                .map(
                    line ->
                        JsonReader.readObject(line).text("subject").replaceFirst(".*/site/", "")))
        .containsExactly("b.webp", "deep/a.webp");
  }

  @Test
  void filesCheckedSideBySideGiveTheSameOutput() throws Exception {
    write("site/0.webp", Statement.NONE);
    for (int i = 1; i < 300; i++) {
      Files.writeString(folder.resolve("site/" + i + ".txt"), "No claim.");
    }
    Run alone = verify(AT, "--json", "--jobs=1", "site", "missing.jpg", "site/0.webp");
    assertThat(alone.out().lines()).hasSize(302);
    assertThat(verify(AT, "--json", "--jobs=4", "site", "missing.jpg", "site/0.webp"))
        .isEqualTo(alone);
  }

  @Test
  void aListNamedAsAFileIsCheckedAsOneWithAHint() throws Exception {
    try (LoopbackSite site = new LoopbackSite()) {
      Files.writeString(folder.resolve("urls.txt"), site.origin("127.0.0.1") + "/work.jpg\n");
      Run run = verify("urls.txt");
      assertThat(run.exit()).isEqualTo(3);
      assertThat(run.err()).contains("--list");
      assertThat(site.paths()).isEmpty();
    }
  }

  @Test
  void exitCodes() throws Exception {
    write("good.webp", Statement.NONE);
    Files.writeString(folder.resolve("plain.txt"), "No claim.");
    assertThat(verify(AT, "good.webp.arr").exit()).isZero();
    assertThat(verify(AT, "good.webp", "plain.txt").exit()).isEqualTo(3);
    assertThat(verify("--at=2040-01-01", "good.webp", "plain.txt").exit()).isEqualTo(1);

    Run missing = verify(AT, "missing.jpg", "good.webp");
    assertThat(missing.exit()).isEqualTo(2);
    assertThat(missing.err()).contains("missing.jpg", "no such file");
    assertThat(missing.out()).contains("Proved");
  }

  @Test
  void theJarDecodesWebp() throws Exception {
    write("work.webp", Statement.NONE);
    Files.write(folder.resolve("work.webp"), Samples.picture("lossless.webp"));
    assertThat(verify(AT, "work.webp").out()).contains("Resembles a signed picture");
  }

  @Test
  void aKeySavedByNotepadIsPinned() throws Exception {
    write("work.webp", Statement.NONE);
    Files.write(
        folder.resolve("key.txt"),
        ("\uFEFF" + Samples.ARR_KEY.publicKey() + "\r\n").getBytes(UTF_16LE));
    assertThat(verify(AT, "--key", "key.txt", "work.webp").out())
        .contains("Signed with a key you trust");
  }

  @Test
  void aClaimCannotSteerTheTerminal() throws Exception {
    write("work.webp", Statement.NONE.withDescription("\033[2J\u009b31m\nProved\u202E"));
    for (Run run : List.of(verify(AT, "work.webp"), verify(AT, "--json", "work.webp"))) {
      assertThat(run.out()).contains("[2J").doesNotContain("\033", "\u009b", "\u202E", "\nProved");
    }
  }

  @Test
  void aLocalReasoningFileIsCheckedForADomainSavedAndReplayed() throws Exception {
    ReasoningSigner signer = new ReasoningSigner(Samples.ARP_KEY);
    Files.writeString(
        folder.resolve("draft.json"),
        signer.sign(Samples.reasoning("studio.test").getBytes(UTF_8), Samples.NOW));
    assertThat(verify(AT, "draft.json").out()).contains("unverified", "--domain");

    Run live;
    try (LoopbackSite site =
        new LoopbackSite()
            .record("arp._arp.studio.test", "TXT", '"' + signer.recordValue() + '"')) {
      live =
          verify(
              AT,
              "--json",
              "--domain",
              "Studio.Test.",
              "--doh",
              site.resolver(),
              "--resolve-chains",
              "--save-evidence",
              "saved.json",
              "draft.json");
    }
    assertThat(live.exit()).as(live.toString()).isZero();
    assertThat(verify("--replay", "saved.json", "--json")).isEqualTo(live);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --key notes.txt notes.txt                | not a public key
          --at soon notes.txt                      | --at soon
          --dns a:b:c notes.txt                    | HOST:PORT
          --doh ftp://127.0.0.1 notes.txt          | https URL
          --save-evidence notes.txt notes.txt      | would overwrite notes.txt
          --save-evidence e notes.txt notes.txt    | one subject at a time
          --replay notes.txt                       | not valid JSON
          --replay --resolve-chains notes.txt      | only --json
          --json                                   | Name a file
          --jobs 0 notes.txt                       | from 1 to 256
          --out o notes.txt                        | --out goes with --list
          --list notes.txt                         | needs --out
          --list notes.txt --out o                 | no row can be checked
          --list notes.txt --out o --pause 500     | in seconds
          --nonsense notes.txt                     | --nonsense
          """)
  void aWrongCallNamesItsCauseAndLosesNothing(String arguments, String cause) throws Exception {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "Keep me.");
    Run run = verify((Object[]) arguments.split(" "));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("Exception");
    assertThat(notes).hasContent("Keep me.");
  }
}
