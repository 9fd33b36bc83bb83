package dev.colophon.testing.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Binding;
import dev.colophon.FileSigner;
import dev.colophon.Statement;
import dev.colophon.Status;
import dev.colophon.aioschema.AioSchema;
import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.arr.Arr;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.ClaimWriter;
import dev.colophon.check.Draft;
import dev.colophon.check.Signing;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.jvm.Digests;
import dev.colophon.media.Content;
import dev.colophon.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** Any file is either left alone, or gains claims that hold and that come out again. */
final class FileRules {
  static final ClaimWriter ARR = new AttestationWriter(new PrivateKey(Samples.seed(1)));
  static final ClaimWriter AIOSCHEMA = new ManifestWriter(new PrivateKey(Samples.seed(2)));
  static final Statement DESCRIBED = Statement.NONE.withDescription("Prélude").withLicense("MIT");

  private FileRules() {}

  /** As FileSigner does, but with fixed ids, and without decoding a picture. */
  static Signing sign(
      byte[] file, Statement statement, Consumer<Signing> embed, ClaimWriter... writers) {
    Signing signing =
        new Signing(
            Content.of(file),
            List.of(writers),
            new Draft(
                new UUID(0x4000, 1L << 63), Samples.NOW.toEpochMilli(), null, statement, null),
            List.of(new Arr(), new AioSchema()),
            content -> Digests.hash(HashAlgorithm.SHA256, content));
    embed.accept(signing);
    return signing;
  }

  static void file(byte[] file) {
    assertThat(FileSigner.withoutClaims(file).length).isLessThanOrEqualTo(file.length);
    // One way of signing for each input keeps a run quick.
    boolean describes = file.length % 2 == 1;
    Signing signing =
        describes
            ? sign(file, DESCRIBED, Signing::embedInFile, ARR, AIOSCHEMA)
            : sign(file, Statement.NONE, Signing::embedInFile, ARR);
    byte[] signed = signing.content().bytes();
    if (isEmbedded(file, signing)) {
      assertExact(Carriers.file(signed));
      // A description stays in the file, as a part of what is signed.
      assertThat(describes || Arrays.equals(FileSigner.withoutClaims(signed), file))
          .as("the original comes back")
          .isTrue();
    }
  }

  static void page(byte[] page) {
    Signing signing = sign(page, Statement.NONE, Signing::embedInPage, AIOSCHEMA);
    if (isEmbedded(page, signing)) {
      byte[] signed = signing.content().bytes();
      assertExact(Carriers.html(signed));
      assertThat(FileSigner.withoutClaims(signed)).as("the original comes back").isEqualTo(page);
    }
  }

  private static boolean isEmbedded(byte[] file, Signing signing) {
    boolean isChanged = !Arrays.equals(signing.content().bytes(), file);
    assertThat(signing.notes().isEmpty()).as("a change, or else a note").isEqualTo(isChanged);
    return isChanged;
  }

  private static void assertExact(String evidence) {
    assertThat(Replay.report(evidence).claims())
        .as("what was just embedded")
        .filteredOn(claim -> List.of("arr", "aioschema").contains(claim.protocol()))
        .isNotEmpty()
        .allMatch(claim -> claim.status() == Status.VALID && claim.binding() == Binding.EXACT);
  }
}
