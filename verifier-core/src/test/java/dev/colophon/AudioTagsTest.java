package dev.colophon;

import static dev.colophon.testing.Embedded.assertAltered;
import static dev.colophon.testing.Embedded.assertExact;
import static dev.colophon.testing.Embedded.assertSidecarsOnly;
import static dev.colophon.testing.Embedded.be;
import static dev.colophon.testing.Embedded.claimFor;
import static dev.colophon.testing.Embedded.insert;
import static dev.colophon.testing.Embedded.le;
import static dev.colophon.testing.Embedded.overwrite;
import static dev.colophon.testing.Embedded.served;
import static dev.colophon.testing.Embedded.sign;
import static dev.colophon.testing.Embedded.work;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.media.Content;
import dev.colophon.media.Insertion;
import dev.colophon.media.MediaFile;
import dev.colophon.media.Riff;
import dev.colophon.testing.Embedded;
import dev.colophon.testing.Works;
import dev.colophon.text.Ascii;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of ID3 tags and Vorbis comments, and what may be taken out of audio. */
class AudioTagsTest {
  private static final int UNSYNCHRONISED = 0x80;
  private static final int EXTENDED = 0x40;
  private static final int FOOTER = 0x10;
  private static final int AFTER_STREAM_INFO = 42;

  private final String mp3 = work("bare.mp3");

  private static String syncsafe(int size) {
    return be((size & 0x7f) | (size << 1 & 0x7f00) | (size << 2 & 0x7f0000), 4);
  }

  private static String frame(int version, String id, int flags, String payload) {
    int size = payload.length();
    return id + (version == 4 ? syncsafe(size) : be(size, 4)) + be(flags, 2) + payload;
  }

  private static String tag(int version, int flags, String body) {
    String fields = (char) version + "\0" + (char) flags + syncsafe(body.length());
    return "ID3" + fields + body + ((flags & FOOTER) == 0 ? "" : "3DI" + fields);
  }

  private static String claimFrame(String covered) {
    return frame(3, "TXXX", 0, "\0ARR\0" + claimFor(covered));
  }

  private static String title(int version) {
    return frame(version, "TIT2", 0, "\0Waves");
  }

  private static String stuffed(String bytes) {
    return bytes.replace("\u00ff", "\u00ff\0");
  }

  private static String withChunk(String wav, int at, String chunk) {
    return overwrite(insert(wav, at, chunk), 4, le(wav.length() + chunk.length() - 8, 4));
  }

  /** The claim with an unsigned member, as anyone can make it. */
  private static String carrying(String claim, String text) {
    return "{\"x\":\"" + text + "\"," + claim.substring(1);
  }

  @ParameterizedTest
  @CsvSource({
    "3, 0, ISO-8859-1",
    "3, 1, x-UTF-16LE-BOM",
    "3, 1, UTF-16",
    "4, 2, UTF-16BE",
    "4, 3, UTF-8"
  })
  void everyEncodingIsReadPlainOrUnsynchronised(int version, int encoding, String name) {
    Charset charset = Charset.forName(name);
    String claim =
        Embedded.ARR
            .signBeside(Ascii.toBytes(mp3), Statement.NONE.withDescription("L'Haÿ, prélude"))
            .sidecars()
            .get(".arr");
    String payload =
        (char) encoding
            + Ascii.ofBytes("ARR\0".getBytes(charset))
            + Ascii.ofBytes((claim + "\0").getBytes(charset));
    assertExact(tag(version, 0, frame(version, "TXXX", 0, payload) + "\0".repeat(99)) + mp3);
    String body =
        version == 3
            ? stuffed(frame(3, "TXXX", 0, payload))
            : frame(4, "TXXX", 3, syncsafe(payload.length()) + stuffed(payload));
    assertExact(tag(version, UNSYNCHRONISED, body) + mp3);
  }

  @Test
  void everyFormOfTagTakesAClaim() {
    String binary = "me\0\u00ff\u00fb\u00ff\0\u00ff";
    for (String tag :
        new String[] {
          tag(3, 0, ""),
          tag(3, 0, "\0".repeat(300)),
          tag(3, EXTENDED, "\0\0\0\6\0\0" + be(4, 4) + title(3) + "\0\0\0\0"),
          tag(4, EXTENDED, "\0\0\0\6\1\0" + title(4)),
          tag(4, FOOTER, title(4)),
          tag(3, UNSYNCHRONISED, title(3) + stuffed(frame(3, "PRIV", 0, binary))),
          tag(4, UNSYNCHRONISED, title(4) + frame(4, "PRIV", 2, stuffed(binary))),
          tag(3, 0, frame(3, "CHAP", 0, "one\0" + be(200, 8) + be(-1, 8)))
        }) {
      byte[] signed = Ascii.toBytes(sign(tag + mp3));
      assertThat(Works.frames("a.mp3", signed))
          .isEqualTo(Works.frames("a.mp3", Ascii.toBytes(tag + mp3)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bare.mp3", "v4.mp3", "plain.flac"})
  void textBeyondAsciiIsWrittenAsTheFormatWantsIt(String name) {
    String text = "ÿ, 波 and \uD83C\uDF0A";
    Insertion insertion =
        new Insertion(MediaFile.read(Content.of(Works.get(name)), Set.of(), Set.of()));
    insertion.addTag("NOTE", text);
    Content tagged = insertion.result();
    assertThat(Works.inspect(name, tagged.bytes(), "ffprobe -v error -show_format IN"))
        .contains("NOTE=" + text);
    assertThat(MediaFile.read(tagged, Set.of(), Set.of("NOTE")).texts("NOTE").get(0).value())
        .isEqualTo(text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void tagsThatAnEditCouldBreakAreLeftAlone() {
    assertSidecarsOnly(tag(2, 0, "TT2\0\0\2\0W") + mp3, "ID3v2.2");
    assertSidecarsOnly(tag(3, 0, title(3) + "\0\0junk") + mp3, "padding");
    assertSidecarsOnly(tag(3, EXTENDED, "\0\0\0\n\u0080\0" + be(0, 8)) + mp3, "checksum");
    assertSidecarsOnly(tag(3, 0, frame(3, "CHAP", 0, "a\0" + "\0".repeat(16))) + mp3, "offsets");
    assertSidecarsOnly(mp3 + "TAGWaves" + "\0".repeat(120), "ID3v1");
  }

  @Test
  void c2paCredentialsAreLeftAlone() {
    String credentials = tag(3, 0, frame(3, "GEOB", 0, "\0application/c2pa\0\0\0store"));
    String wav = work("plain.wav");
    String opus = work("plain.opus");
    String stream = "OggS\0\2" + le(0, 8) + le(7, 4) + le(0, 8) + "\1\5\0c2pa";
    String pointer =
        Embedded.packet("https://studio.example/m.c2pa")
            .replace("http://arr.protocol/1.0/", "http://purl.org/dc/terms/")
            .replace("attestation", "provenance");
    assertSidecarsOnly(credentials + mp3, "C2PA");
    assertSidecarsOnly(tag(3, 0, frame(3, "PRIV", 0, "XMP\0" + pointer)) + mp3, "C2PA");
    assertSidecarsOnly(credentials + work("plain.flac"), "C2PA");
    assertSidecarsOnly(withChunk(wav, wav.length(), Riff.chunk("C2PA", "store")), "C2PA");
    assertSidecarsOnly(insert(opus, opus.indexOf("OggS", 1), stream), "C2PA");
  }

  @Test
  void soundHiddenInATagIsNotTakenOutWithTheClaim() {
    String claim = claimFrame(mp3);
    assertExact(tag(3, 0, claim + "\0\0") + mp3);
    assertAltered(tag(3, 0, claim + "\0\0" + mp3) + mp3);
    assertAltered(tag(3, 0, claim + frame(3, "PRIV", 0, mp3)) + mp3);
    assertAltered(tag(3, EXTENDED, be(6 + mp3.length(), 4) + be(0, 6) + mp3 + claim) + mp3);
    String asLatin1 = "\0ARR\0" + carrying(claimFor(mp3), "\u00ff\u00fb\u0090d");
    assertAltered(tag(3, 0, frame(3, "TXXX", 0, asLatin1)) + mp3);
  }

  @Test
  void aTagThatSwallowsTheFirstFramesDoesNotMatch() {
    int second = mp3.indexOf(mp3.substring(0, 2), 2);
    assertAltered(tag(3, 0, claimFrame(mp3) + mp3.substring(0, second)) + mp3.substring(second));
  }

  @Test
  void aFooterThatIsNotOneStays() {
    String tag = tag(4, FOOTER, frame(4, "TXXX", 0, "\3ARR\0" + claimFor(mp3)));
    assertExact(tag + mp3);
    assertAltered(overwrite(tag, tag.length() - 10, mp3.substring(0, 10)) + mp3);
  }

  @Test
  void aNewTagInFrontOfOtherTagsOrOtherFilesStays() {
    for (String file :
        new String[] {work("v4.mp3"), mp3 + "TAG" + "\0".repeat(125), "#!/bin/sh\ntrue\n"}) {
      assertAltered(tag(3, 0, claimFrame(file)) + file);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"id3 ", "ID3 "})
  void aWavTagTakesAClaimWhereverItStands(String type) {
    String wav = work("plain.wav");
    for (String padding : new String[] {"", "\0"}) {
      String chunk = Riff.chunk(type, tag(4, 0, title(4) + padding));
      sign(withChunk(wav, wav.length(), chunk));
      byte[] signed = Ascii.toBytes(sign(withChunk(wav, wav.indexOf("data"), chunk)));
      assertThat(Works.frames("a.wav", signed))
          .isEqualTo(Works.frames("a.wav", Ascii.toBytes(wav)));
    }
  }

  @Test
  void aWavChunkThatCouldBePlayedStays() {
    String wav = work("plain.wav");
    String claim = tag(3, 0, claimFrame(wav));
    assertExact(withChunk(wav, wav.length(), Riff.chunk("id3 ", claim)));
    assertAltered(withChunk(wav, wav.indexOf("data"), Riff.chunk("id3 ", claim)));
    assertAltered(withChunk(wav, wav.length(), Riff.chunk("id3 ", claim + "more sound")));
    assertAltered(wav + Riff.chunk("id3 ", claim));

    String endless =
        withChunk(wav.substring(0, wav.indexOf("data")), wav.indexOf("data"), "data\0\0\0\0");
    assertSidecarsOnly(endless, "true sizes");
    assertSidecarsOnly(overwrite(wav, wav.indexOf("data") + 4, le(-1, 4)), "true sizes");
    assertAltered(
        withChunk(endless, endless.length(), Riff.chunk("id3 ", tag(3, 0, claimFrame(endless)))));
  }

  private static String commentBlock(String vendor, String comment) {
    String list = le(vendor.length(), 4) + vendor + le(1, 4) + le(comment.length(), 4) + comment;
    return "\4" + be(list.length(), 3) + list;
  }

  @Test
  void aFlacFileWithoutCommentsGainsABlockAndLosesIt() {
    String flac = work("plain.flac");
    String info = flac.substring(0, AFTER_STREAM_INFO);
    String fromPadding = flac.substring(flac.indexOf("\u0081\0\0\20"));
    for (String bare :
        new String[] {
          info + fromPadding, overwrite(info, 4, "\u0080") + fromPadding.substring(20)
        }) {
      assertThat(Works.frames("a.flac", Ascii.toBytes(sign(bare))))
          .isEqualTo(Works.frames("a.flac", Ascii.toBytes(flac)));
    }
    String comment = "aRr=" + claimFor(info + fromPadding);
    assertExact(info + commentBlock("", comment) + fromPadding);
    assertAltered(info + commentBlock("\u00ff\u00f8", comment) + fromPadding);
  }

  @Test
  void aSecondCommentBlockStays() {
    String flac = work("plain.flac");
    assertAltered(insert(flac, AFTER_STREAM_INFO, commentBlock("", "ARR=" + claimFor(flac))));
  }

  @Test
  void anOggPageThatPlayersWouldDropIsNotRepaired() {
    String signed = sign(work("long-comment.opus"));
    int first = signed.indexOf("OggS", 1);
    for (int page : new int[] {first, signed.indexOf("OggS", first + 1)}) {
      assertAltered(overwrite(signed, page + 22, be(signed.charAt(page + 22) ^ 1, 1)));
    }
  }

  @Test
  void aCommentThatHoldsAnOggPageStays() {
    String signed = sign(work("plain.opus"));
    Insertion insertion =
        new Insertion(MediaFile.read(Content.of(Ascii.toBytes(signed)), Set.of(), Set.of()));
    insertion.addTag("ARR", "OggS\0\0");
    assertThat(served(Ascii.ofBytes(insertion.result().bytes())).report().claims())
        .extracting(Claim::status)
        .containsExactlyInAnyOrder(Status.ALTERED, Status.INVALID);
  }

  @Test
  void commentsThatFillTheirOggPageGetSidecars() {
    assertSidecarsOnly(
        Works.sound("a.opus", "-c:a libopus -metadata lyrics=" + "a".repeat(64_800)), "Ogg page");
  }

  @Test
  void limitsAreNamed() {
    assertThat(served(tag(3, 0, frame(3, "PRIV", 0, "").repeat(70_000)) + mp3).report().warnings())
        .anyMatch(warning -> warning.contains("65,536 frames"));
    String many = frame(3, "TXXX", 0, "\0ARR\0{}").repeat(10_001);
    assertThat(served(tag(3, 0, many) + mp3).report().warnings())
        .anyMatch(warning -> warning.contains("10,000"));
    String opus = work("plain.opus");
    String empty = "OggS\0\0" + opus.substring(6, 26) + "\0";
    assertThat(
            served(insert(opus, opus.indexOf("OggS", 1), empty.repeat(5000))).report().warnings())
        .anyMatch(warning -> warning.contains("4,096 pages"));
  }
}
