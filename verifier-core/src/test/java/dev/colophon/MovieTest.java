package dev.colophon;

import static dev.colophon.testing.Embedded.assertAltered;
import static dev.colophon.testing.Embedded.assertExact;
import static dev.colophon.testing.Embedded.assertSidecarsOnly;
import static dev.colophon.testing.Embedded.be;
import static dev.colophon.testing.Embedded.claimFor;
import static dev.colophon.testing.Embedded.insert;
import static dev.colophon.testing.Embedded.overwrite;
import static dev.colophon.testing.Embedded.packet;
import static dev.colophon.testing.Embedded.sign;
import static dev.colophon.testing.Embedded.work;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.Signing;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Splice;
import dev.colophon.testing.Samples;
import dev.colophon.text.Ascii;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What may be taken out of an MP4 file, whose samples are found by their offsets. */
class MovieTest {
  private static final String XMP = id("be7acfcb97a942e89c71999491e3afac");
  private static final String TYPE = box("ftyp", "isom\0\0\0\0");
  private static final String DATA = box("mdat", "sixteen samples.");
  private static final int FIRST_SAMPLE = TYPE.length() + 8;

  private static String id(String hex) {
    return Ascii.ofBytes(HexFormat.of().parseHex(hex));
  }

  private static String box(String type, String payload) {
    return be(payload.length() + 8, 4) + type + payload;
  }

  private static String claimBox(String covered) {
    return box("uuid", XMP + packet(claimFor(covered)));
  }

  /** One chunk of one-byte samples. */
  private static String index(long offset, long samples, String inTable) {
    String table =
        box("stsc", be(1, 8) + be(1, 4) + be(samples, 4) + be(1, 4))
            + box("stsz", be(1, 8) + be(samples, 4))
            + box("co64", be(1, 8) + be(offset, 8))
            + inTable;
    return box("moov", box("trak", box("mdia", box("minf", box("stbl", table)))));
  }

  private static String movie(long offset, long samples) {
    return TYPE + DATA + index(offset, samples, "");
  }

  @Test
  void aSampleThatWouldLieInTheClaimKeepsItIn() {
    String sound = movie(FIRST_SAMPLE, 16);
    assertExact(sound + claimBox(sound));
    for (String reaching :
        List.of(movie(sound.length() + 30, 16), movie(FIRST_SAMPLE, sound.length() + 30))) {
      assertAltered(reaching + claimBox(reaching));
      assertSidecarsOnly(reaching, "incomplete");
    }
  }

  @Test
  void aClaimAheadOfTheSamplesCountsOnlyIfTheirOffsetsMoved() {
    String original = movie(FIRST_SAMPLE, 16);
    String claim = claimBox(original);
    assertExact(insert(movie(FIRST_SAMPLE + claim.length(), 16), TYPE.length(), claim));
    assertAltered(insert(original, TYPE.length(), claim));
  }

  @Test
  void aClaimAmongFragmentsOrAfterTheirIndexStays() {
    String movie = work("fragmented.mp4");
    String claim = claimBox(movie);
    assertExact(insert(movie, movie.lastIndexOf("mfra") - 4, claim));
    assertAltered(insert(movie, movie.lastIndexOf("mdat") - 4, claim));
    assertAltered(insert(movie, movie.indexOf("moof") - 4, claim));
    assertAltered(movie + claim);
  }

  @Test
  void samsungsTrailerStaysLast() {
    String trailer = box("sefd", "SEFH\0\0\0\0SEFT");
    String movie = movie(FIRST_SAMPLE, 16) + trailer;
    assertThat(sign(movie)).endsWith(trailer);
    assertAltered(movie + claimBox(movie));
  }

  @Test
  void aFragmentThatReachesIntoTheClaimKeepsItIn() {
    String whole = work("dash.mp4");
    String cut = whole.substring(0, whole.lastIndexOf("mdat") - 4);
    String unindexed = cut.replace("sidx", "free");
    for (String movie : List.of(cut, unindexed)) {
      String claim = packet(claimFor(movie)) + " ".repeat(whole.length());
      assertAltered(movie + box("uuid", XMP + claim));
    }
  }

  @Test
  void aBoxWithoutASizeOrBesideAnotherPacketStays() {
    String movie = work("plain.mp4");
    assertAltered(movie + overwrite(claimBox(movie), 0, be(0, 4)));
    String described = work("xmp.mp4");
    assertAltered(described + claimBox(described));
  }

  @Test
  void aLastBoxWithoutASizeStaysLast() {
    int firstSample = TYPE.length() + index(0, 0, "").length() + 8;
    String data = overwrite(DATA, 0, be(0, 4));
    String signed = sign(TYPE + index(firstSample, 16, "") + data);
    assertThat(signed).endsWith(data);
    assertThat(Edit.number(signed, signed.indexOf("co64") + 12, 8))
        .isEqualTo(signed.indexOf("sixteen"));
  }

  @Test
  void moviesThatAnEditCouldBreakAreLeftAlone() {
    String movie = movie(FIRST_SAMPLE, 16);
    assertSidecarsOnly(movie + box("uuid", id("d8fec3d61b0e483c92975828877ec481")), "C2PA");
    assertSidecarsOnly(movie + box("meta", be(0, 4) + box("iloc", "")), "other offsets");
    assertSidecarsOnly(movie + "tail", "damaged");
    assertSidecarsOnly(TYPE + DATA + index(FIRST_SAMPLE, 16, box("stco", be(0, 8))), "damaged");
    assertSidecarsOnly(movie + box("free", "").repeat(500_000), "500,000");
    assertSidecarsOnly(work("plain.mp4").replace("url \0\0\0\1", "url \0\0\0\0"), "other files");
    String fragmented = work("fragmented.mp4");
    String title = box("uuid", XMP + packet("Waves").replace("arr.protocol", "other.example"));
    assertSidecarsOnly(insert(fragmented, fragmented.indexOf("moof") - 4, title), "would move");
  }

  @Test
  void signingReadsNoSampleButToHashTheFileTwice() {
    long size = 3L << 30;
    Content samples =
        new Content() {
          @Override
          public long length() {
            return size;
          }

          @Override
          public void read(long at, byte[] into, int offset, int count) {
            assertThat(at + count).as("the end of a read").isLessThan(1 << 16);
          }
        };
    String head = TYPE + be(1, 4) + "mdat" + be(size + 16, 8);
    Content movie =
        new Splice(
            samples,
            List.of(Edit.insert(0, head), Edit.insert(size, index(head.length(), size, ""))));
    List<Long> hashed = new ArrayList<>();
    Signing signing =
        new Signing(
            movie,
            List.of(new AttestationWriter(Samples.ARR_KEY.privateKey())),
            Samples.draft(0, null),
            Checker.protocols(),
            view -> {
              hashed.add(view.length());
              return HashAlgorithm.SHA256.hash(new byte[0]);
            });
    signing.embedInFile();
    assertThat(signing.sidecars()).hasSize(1);
    assertThat(signing.notes()).isEmpty();
    assertThat(hashed).containsExactly(movie.length(), signing.content().length());
  }
}
