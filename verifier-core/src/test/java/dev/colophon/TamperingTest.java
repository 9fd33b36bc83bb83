package dev.colophon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.Draft;
import dev.colophon.check.Signing;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Images;
import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Picture;
import dev.colophon.media.Pixels;
import dev.colophon.media.Splice;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.text.Ascii;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** No change to a signed picture may leave a valid, exact claim about something else. */
class TamperingTest {
  private static final Statement STATEMENT =
      Statement.NONE.withDescription("Waves").withLicense("CC0-1.0");

  /** A signed file, the bytes that its claims cover, and the fields that they have. */
  private static final class Signed {
    final String name;
    final byte[] file;
    final byte[] covered;
    final List<Map<String, Object>> fields;

    Signed(String name) {
      this.name = name;
      file = withFixedIds(Samples.picture(name));
      covered = FileSigner.withoutClaims(file);
      fields = exactClaims(file).stream().map(TamperingTest::fieldsOf).toList();
      assertThat(fields).hasSize(2);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<Signed> FILES =
      Stream.of("rgb.jpg", "tiny.png", "lossy.webp").map(Signed::new).toList();

  /** As FileSigner does, but with no randomness, so that a failing seed fails again. */
  private static byte[] withFixedIds(byte[] picture) {
    Content content = Content.of(picture);
    Pixels pixels = Images.decode(Picture.read(content, Set.of()).forDecoding()).pixels();
    Signing signing =
        new Signing(
            content,
            List.of(
                new AttestationWriter(Samples.ARR_KEY.privateKey()),
                new ManifestWriter(Samples.AIOSCHEMA_KEY.privateKey())),
            new Draft(new UUID(1, 2), Samples.NOW.toEpochMilli(), null, STATEMENT, pixels),
            Checker.protocols(),
            file -> HashAlgorithm.SHA256.hash(file.bytes()));
    signing.embedInFile();
    return signing.content().bytes();
  }

  @Provide
  Arbitrary<Signed> files() {
    return Arbitraries.of(FILES);
  }

  @Example
  void flippingABitInEachByteInTurn() {
    for (Signed signed : FILES) {
      for (int at = 0; at < signed.file.length; at++) {
        byte[] changed = signed.file.clone();
        changed[at] = (byte) (changed[at] ^ (1 << (at % 8)));
        assertNothingFalse(signed, changed);
      }
    }
  }

  @Property(seed = "1", tries = 1000)
  void settingAnyByteToAnyValue(@ForAll("files") Signed signed, @ForAll Random random) {
    byte[] changed = signed.file.clone();
    changed[random.nextInt(changed.length)] = (byte) random.nextInt();
    assertNothingFalse(signed, changed);
  }

  @Property(seed = "2", tries = 600)
  void truncatingAnywhere(@ForAll("files") Signed signed, @ForAll Random random) {
    assertNothingFalse(signed, Arrays.copyOf(signed.file, random.nextInt(signed.file.length)));
  }

  @Property(seed = "3", tries = 1000)
  void replacingARangeWithGarbage(
      @ForAll("files") Signed signed,
      @ForAll Random random,
      @ForAll @IntRange(max = 80) int removed,
      @ForAll @Size(max = 40) byte[] garbage) {
    int at = random.nextInt(random.nextBoolean() ? 64 : signed.file.length);
    Content changed =
        new Splice(
            Content.of(signed.file),
            List.of(
                new Edit(at, Math.min(at + removed, signed.file.length), Ascii.ofBytes(garbage))));
    assertNothingFalse(signed, changed.bytes());
  }

  private static void assertNothingFalse(Signed signed, byte[] changed) {
    for (Claim claim : exactClaims(changed)) {
      assertThat(fieldsOf(claim)).isIn(signed.fields);
      assertThat(FileSigner.withoutClaims(changed)).isEqualTo(signed.covered);
    }
  }

  private static List<Claim> exactClaims(byte[] file) {
    Report report = Scenario.ofFile(file).report();
    assertThat(JsonReader.readObject(report.toJson()).has("error")).isFalse();
    return report.claims().stream()
        .filter(claim -> claim.status() == Status.VALID && claim.binding() == Binding.EXACT)
        .toList();
  }

  /** Everything that a claim reports as fact. */
  private static Map<String, Object> fieldsOf(Claim claim) {
    Map<String, Object> fields = new HashMap<>(claim.details());
    fields.put("signer", claim.signer());
    fields.put("statements", claim.statements());
    return fields;
  }
}
