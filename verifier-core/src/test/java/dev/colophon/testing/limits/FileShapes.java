package dev.colophon.testing.limits;

import static dev.colophon.testing.Embedded.be;
import static dev.colophon.testing.Embedded.packet;
import static dev.colophon.testing.limits.Layouts.XMP_KEYWORD;
import static dev.colophon.testing.limits.Layouts.box;
import static dev.colophon.testing.limits.Layouts.chunk;
import static dev.colophon.testing.limits.Layouts.comments;
import static dev.colophon.testing.limits.Layouts.deflated;
import static dev.colophon.testing.limits.Layouts.element;
import static dev.colophon.testing.limits.Layouts.flac;
import static dev.colophon.testing.limits.Layouts.frame;
import static dev.colophon.testing.limits.Layouts.holding;
import static dev.colophon.testing.limits.Layouts.id3;
import static dev.colophon.testing.limits.Layouts.jpeg;
import static dev.colophon.testing.limits.Layouts.mp3;
import static dev.colophon.testing.limits.Layouts.mp4;
import static dev.colophon.testing.limits.Layouts.opus;
import static dev.colophon.testing.limits.Layouts.png;
import static dev.colophon.testing.limits.Layouts.riff;
import static dev.colophon.testing.limits.Layouts.segment;
import static dev.colophon.testing.limits.Layouts.track;
import static dev.colophon.testing.limits.Layouts.xmpBox;
import static dev.colophon.testing.limits.Layouts.xmpChunk;
import static dev.colophon.testing.limits.Shape.MIB;
import static dev.colophon.testing.limits.Web.colliding;
import static dev.colophon.testing.limits.Web.each;
import static dev.colophon.testing.limits.Web.embedding;

import dev.colophon.check.Evidence;
import dev.colophon.json.Json;
import dev.colophon.json.JsonReader;
import dev.colophon.media.Riff;
import java.util.List;

/** XMP, pictures, sound and video. The claim comes last, so only a whole walk finds it. */
final class FileShapes {
  private static final String PARTS = "500,000";
  private static final String RDF = "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>";

  private FileShapes() {}

  static List<Shape> all() {
    return List.of(
        Shape.of(
                "XMP: inflated bytes",
                8 * MIB - 2000,
                n -> afterChunks(chunk("zTXt", XMP_KEYWORD + "\0\0" + deflated("", n))))
            .refusedAt(300 * MIB, "8 MiB"),
        Shape.of("XMP: levels", 64, n -> afterXmp("<a>".repeat(n) + "</a>".repeat(n)))
            .notedAt(1_000_000, "64 levels"),
        Shape.of("XMP: packets", 9999, n -> afterChunks(xmpChunk("").repeat(n)))
            .refusedAt(400_000, "10,000 packets"),
        Shape.of("XMP: descriptions", 99_990, n -> afterXmp(RDF + "<d/>".repeat(n) + "</r:RDF>"))
            .refusedAt(2_000_000, "100,000 properties"),
        Shape.of("XMP: properties", 99_990, n -> described("", "<p/>".repeat(n)))
            .refusedAt(2_000_000, "100,000 properties"),
        Shape.of("XMP: attributes", 99_990, n -> described(each(n, i -> " p" + i + "=''"), ""))
            .notedAt(700_000, "100,000 properties"),
        Shape.of(
            "XMP: colliding attributes",
            99_990,
            n -> described(each(n, i -> " " + colliding(i, 31) + "=''"), "")),
        Shape.of(
            "XMP: a long namespace",
            99_990,
            n -> described(" xmlns='" + "\0".repeat(70 * n) + "'", "<p/>".repeat(n))),
        Shape.of(
            "XMP: items of a list",
            1_000_000,
            n -> described("", "<p>" + "<i>a</i>".repeat(n) + "</p>")),
        Shape.of(
            "XMP: references", 2_000_000, n -> described("", "<p>" + "&#9;".repeat(n) + "</p>")),
        Shape.of(
            "XMP: copies of one claim",
            9000,
            n -> embedding(claim -> png(holding(claim, text -> xmpChunk(packet(text)).repeat(n))))),
        Shape.of("Embedded claims", 32, n -> claims(n, "0")).notedAt(5000, "32 claims"),
        Shape.of("Embedded claims: values", 500_000, n -> claims(2, "[" + "0,".repeat(n) + "0]")),
        Shape.of("Embedded claims: MiB", 2, n -> claims(n, "[" + "[[0]],".repeat(170_000) + "0]"))
            .notedAt(8, "2 MiB"),
        Shape.of("PNG: chunks", 499_990, n -> afterChunks(chunk("teSt", "").repeat(n)))
            .refusedAt(2_000_000, PARTS),
        Shape.of("JPEG: segments", 499_990, n -> afterSegments(segment("").repeat(n)))
            .refusedAt(5_000_000, PARTS),
        Shape.of(
            "JPEG: extended XMP, backwards",
            200_000,
            n -> afterSegments(each(n, i -> extended("0".repeat(32), n - i - 1)))),
        Shape.of(
                "JPEG: extended packets",
                9999,
                n -> afterSegments(each(n, i -> extended(colliding(i, 31).substring(0, 32), 0))))
            .notedAt(60_000, "10,000 packets"),
        Shape.of(
                "WebP: chunks",
                499_990,
                n ->
                    embedding(
                        claim ->
                            riff(
                                "WEBP",
                                Riff.chunk("JUNK", "").repeat(n)
                                    + holding(claim, text -> Riff.chunk("XMP ", packet(text))))))
            .refusedAt(3_000_000, PARTS),
        Shape.of(
                "WAV: chunks",
                499_990,
                n ->
                    embedding(
                        claim ->
                            riff(
                                "WAVE",
                                Riff.chunk("data", "\0\0")
                                    + Riff.chunk("JUNK", "").repeat(n)
                                    + holding(claim, text -> Riff.chunk("id3 ", id3(tag(text)))))))
            .refusedAt(3_000_000, PARTS),
        Shape.of("MP3: frames", 65_534, n -> afterFrames(frame("TXXX", "\0a\0b").repeat(n)))
            .refusedAt(1_000_000, "65,536 frames"),
        Shape.of(
                "MP3: bytes of tags",
                8 * MIB - 2000,
                n -> afterFrames(frame("TXXX", "\0a\0" + "b".repeat(n))))
            .refusedAt(24 * MIB, "8 MiB"),
        Shape.of(
                "FLAC: blocks",
                499_990,
                n -> embedding(claim -> flac("\1\0\0\0".repeat(n), comments(0, claim))))
            .refusedAt(5_000_000, PARTS),
        Shape.of(
            "FLAC: comments", 4_000_000, n -> embedding(claim -> flac("", comments(n, claim)))),
        Shape.of("Ogg: pages", 4094, n -> embedding(claim -> opus(n, 1, claim)))
            .refusedAt(40_000, "4,096 pages"),
        Shape.of("Ogg: full pages", 256, n -> embedding(claim -> opus(n, 255, claim)))
            .refusedAt(400, "16 MiB"),
        Shape.of("MP4: boxes", 499_990, n -> afterBoxes("", box("free", "").repeat(n)))
            .refusedAt(3_000_000, PARTS),
        Shape.of("MP4: tracks", 35_000, n -> afterBoxes(track(1).repeat(n), ""))
            .refusedAt(100_000, PARTS),
        Shape.of("MP4: chunks of samples", 4_000_000, n -> afterBoxes(track(n), "")),
        Shape.of("MP4: packets beside user data", 9000, FileShapes::packetsBesideUserData),
        Shape.of("WebM: elements", 499_990, n -> matroska("\354\200".repeat(n)))
            .notedAt(10_000_000, PARTS),
        Shape.of(
            "WebM: tags",
            120_000,
            n ->
                matroska(
                    element(
                        "\22T\303g", element("ss", element("g\310", "E\243\201a")).repeat(n)))));
  }

  private static Evidence afterChunks(String chunks) {
    return embedding(claim -> png(chunks + holding(claim, text -> xmpChunk(packet(text)))));
  }

  private static Evidence afterXmp(String packet) {
    return afterChunks(xmpChunk(packet));
  }

  private static Evidence described(String attributes, String properties) {
    return afterXmp(
        RDF + "<r:Description" + attributes + ">" + properties + "</r:Description></r:RDF>");
  }

  /** Different claims about one picture, each with the value as a further member. */
  private static Evidence claims(int count, String value) {
    Json member = JsonReader.read(value);
    return Web.of(
            "image/png",
            png(
                each(
                    count,
                    i ->
                        chunk(
                            "tEXt",
                            "arr.attestation\0"
                                + Web.WRITER.sign(
                                    Web.fieldsFor(Layouts.PNG)
                                        .with("id", "c" + i)
                                        .with("x", member))))))
        .evidence;
  }

  private static Evidence afterSegments(String segments) {
    return embedding(
        claim ->
            jpeg(
                segments
                    + holding(
                        claim, text -> segment("http://ns.adobe.com/xap/1.0/\0" + packet(text)))));
  }

  private static String extended(String guid, int offset) {
    return segment("http://ns.adobe.com/xmp/extension/\0" + guid + be(offset, 8) + " ");
  }

  private static String tag(String claim) {
    return frame("TXXX", "\0ARR\0" + claim);
  }

  private static Evidence afterFrames(String frames) {
    return embedding(claim -> mp3(frames + holding(claim, FileShapes::tag)));
  }

  private static Evidence afterBoxes(String inMovie, String boxes) {
    return embedding(claim -> mp4(inMovie, boxes + holding(claim, text -> xmpBox(packet(text)))));
  }

  /** Its packets cannot be taken out, so a sidecar proves it, and its own claim has no hash. */
  private static Evidence packetsBesideUserData(int count) {
    String unbound = Web.WRITER.sign(Web.fieldsFor("").without("content_hash")).toString();
    return beside(mp4(box("udta", "").repeat(15 * count), xmpBox(packet(unbound)).repeat(count)));
  }

  /** No tag comes out of it, so only a sidecar can be green. */
  private static Evidence matroska(String elements) {
    return beside(element("\32E\337\243", "") + element("\30S\200g", elements));
  }

  private static Evidence beside(String file) {
    return Web.signed("/work", "application/octet-stream", file).evidence;
  }
}
