package dev.colophon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Embedded;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Works;
import dev.colophon.text.Ascii;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** No change to a signed recording or PDF may throw, or leave it proved unless it is harmless. */
class MediaTamperingTest {
  private static final Map<String, byte[]> SIGNED = new HashMap<>();
  private static final Map<String, byte[]> TAGGED = new HashMap<>();
  private static final byte[] TELLING = {0, 1, 0x7f, (byte) 0x80, (byte) 0xff, '0', '9', '<', ' '};

  @Provide
  Arbitrary<String> works() {
    return Arbitraries.of(Works.names().stream().filter(name -> !name.startsWith("long")).toList());
  }

  private static byte[] signed(String name) {
    return SIGNED
        .computeIfAbsent(name, key -> Embedded.ARR.sign(Works.get(key), Statement.NONE).bytes())
        .clone();
  }

  private static boolean isProved(byte[] file) {
    Report report = Scenario.ofFile(file).report();
    assertThat(report.error()).isEmpty();
    return report.isProved();
  }

  /** Structure lies mostly near a file's two ends. */
  private static int place(Random random, int length) {
    int reach = random.nextInt(random.nextBoolean() ? length : Math.min(length, 1500));
    return random.nextBoolean() ? reach : length - 1 - reach;
  }

  private static byte[] garbled(byte[] file, Random random) {
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      int at = place(random, file.length);
      Arrays.fill(
          file,
          at,
          Math.min(file.length, at + 1 + random.nextInt(4)),
          TELLING[random.nextInt(TELLING.length)]);
    }
    return file;
  }

  @Property(tries = 2000, seed = "1", shrinking = ShrinkingMode.OFF)
  void aChangedByteIsNoticedUnlessItIsInTheClaimsWrapping(
      @ForAll("works") String name, @ForAll long seed) {
    Random random = new Random(seed);
    byte[] file = signed(name);
    String text = Ascii.ofBytes(file);
    int at = place(random, file.length);
    file[at] ^= (byte) (1 << random.nextInt(8));
    boolean inPacket =
        at >= text.lastIndexOf("<?xpacket begin") && at < text.lastIndexOf("<?xpacket end") + 19;
    int claim = text.indexOf("{\"attestation\"");
    // A tag's name may have any case, and an ID3 frame's encoding and status say nothing of sound.
    boolean inTag =
        !text.contains("xpacket")
            && at >= claim - 17
            && at < text.indexOf("\"}", text.indexOf("\"signature\""));
    if (isProved(file)) {
      assertThat(inPacket || inTag).as("byte %d of %d matters", at, file.length).isTrue();
      assertThat(FileSigner.withoutClaims(file)).isEqualTo(Works.get(name));
    }
  }

  @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
  void aCutOrLengthenedFileIsNotProved(@ForAll("works") String name, @ForAll long seed) {
    Random random = new Random(seed);
    byte[] file = signed(name);
    assertThat(isProved(Arrays.copyOf(file, place(random, file.length)))).isFalse();
    assertThat(isProved(Arrays.copyOf(file, file.length + 1 + random.nextInt(20)))).isFalse();
  }

  @Property(tries = 1500, seed = "3", shrinking = ShrinkingMode.OFF)
  void aGarbledFileIsProvedOnlyIfItsOriginalIsIntact(
      @ForAll("works") String name, @ForAll long seed) {
    byte[] file = garbled(signed(name), new Random(seed));
    assertThat(!isProved(file) || Arrays.equals(FileSigner.withoutClaims(file), Works.get(name)))
        .isTrue();
  }

  @Property(tries = 1000, seed = "4", shrinking = ShrinkingMode.OFF)
  void aGarbledOriginalIsSignedReversiblyOrLeftAlone(
      @ForAll("works") String name, @ForAll long seed) {
    byte[] original = garbled(Works.get(name), new Random(seed));
    SignedFile signed = Embedded.ARR.sign(original, Statement.NONE);
    if (signed.notes().isEmpty()) {
      assertThat(isProved(signed.bytes())).isTrue();
      assertThat(FileSigner.withoutClaims(signed.bytes())).isEqualTo(original);
    } else {
      assertThat(signed.bytes()).isEqualTo(original);
    }
  }

  @Property(tries = 500, seed = "5", shrinking = ShrinkingMode.OFF)
  void aGarbledWebmFileNeverProvesAnything(@ForAll long seed) {
    String tag = "-c:a libopus -metadata ARR=" + Embedded.claimFor("");
    byte[] file = TAGGED.computeIfAbsent("a.webm", name -> Works.sound(name, tag)).clone();
    assertThat(isProved(garbled(file, new Random(seed)))).isFalse();
  }
}
