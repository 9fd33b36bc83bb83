package dev.colophon.testing.limits;

import static dev.colophon.testing.Embedded.be;
import static dev.colophon.testing.limits.Layouts.chunk;
import static dev.colophon.testing.limits.Layouts.deflated;
import static dev.colophon.testing.limits.RawSite.OK;
import static dev.colophon.testing.limits.RawSite.body;
import static dev.colophon.testing.limits.RawSite.endless;
import static dev.colophon.testing.limits.RawSite.once;
import static dev.colophon.testing.limits.Shape.MIB;
import static dev.colophon.testing.limits.Web.POEM;
import static dev.colophon.testing.limits.Web.each;

import dev.colophon.Badge;
import dev.colophon.Statement;
import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.testing.limits.RawSite.Answer;
import dev.colophon.text.Ascii;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/**
 * A server's answers about one subject, and what a check must make of them.
 *
 * @param answers by what follows the subject's path
 * @param words what the report must say
 */
public record Misbehaviour(
    String name, Map<String, Answer> answers, String words, List<Badge> badges) {
  private static final String CLAIM = Web.claimFor(POEM);

  private static final String GZIP = "Content-Encoding: gzip\r\n";
  private static final String MATCHES = "The content hash matches.";
  private static final String HEADERS = "256 KiB";
  private static final int CELLS = 40;

  public static List<Misbehaviour> all() {
    String header = "X-Padding: " + "a".repeat(50_000) + "\r\n";
    String spaces = " ".repeat(MIB);
    return List.of(
        subject("250,000 bytes of headers", body(header.repeat(5), POEM), MATCHES, Badge.VERIFIED),
        subject("490 headers", body("a:\r\n".repeat(490), POEM), MATCHES, Badge.VERIFIED),
        subject("24 MB of headers", body(header.repeat(480), POEM), HEADERS),
        subject("endless headers", endless(OK, "a:\r\n".repeat(100), 0), HEADERS),
        subject("an endless header", endless(OK + "a:", spaces, 0), HEADERS),
        subject(
            "endless interim answers",
            endless("", "HTTP/1.1 103 Hints\r\n\r\n".repeat(100), 0),
            HEADERS),
        subject(
            "endless trailers",
            endless(OK + "Transfer-Encoding: chunked\r\n\r\n0\r\n", "a:\r\n".repeat(100), 0),
            HEADERS),
        subject("a loop of redirects", redirect("work", 0), "5 redirects"),
        subject(
            "a redirect to a long URL",
            Map.of(
                "",
                redirect("work?" + "a".repeat(20_000), 0),
                "?" + "a".repeat(20_000),
                body("", POEM)),
            "16,384 characters"),
        subject(
            "a declared exabyte", once(OK + "Content-Length: " + (1L << 60) + "\r\n\r\n"), "2 GiB"),
        subject(
            "a declared 2 GiB that never come",
            once(OK + "Content-Length: " + (2L << 30) + "\r\n\r\n" + POEM),
            "connection failed"),
        subject("an endless body", endless(OK + "\r\n", spaces, 0), "2 GiB"),
        subject(
            "gzip within gzip, 1,000 times",
            body("Content-Encoding: " + "gzip,".repeat(999) + "gzip\r\n", POEM),
            "one layer"),
        subject("one layer of gzip", body(GZIP, gzip(POEM, 0)), MATCHES, Badge.VERIFIED),
        sidecar(
            "100,000 empty gzip members",
            once(OK + GZIP + "\r\n" + gzip("", 0).repeat(100_000)),
            ""),
        sidecar("a gzip bomb", body(GZIP, gzip(CLAIM, 300)), "1 MiB", Badge.UNVERIFIED),
        sidecar(
            "a declared exabyte",
            endless(OK + "Content-Length: " + (1L << 60) + "\r\n\r\n" + CLAIM, spaces, 0),
            "1 MiB",
            Badge.UNVERIFIED),
        sidecar("a loop of redirects", redirect("work.arr", 0), "5 redirects"),
        sidecar("a slow body that ends", dripping(OK + "\r\n" + CLAIM, 6), MATCHES, Badge.VERIFIED),
        sidecar("a dripping body", endless(OK + "\r\n", " ", 500), "30 seconds"),
        sidecar("a dripping header", endless(OK + "a:", " ", 500), "30 seconds"),
        sidecar("dripping redirects", redirect("work.arr", 12), "30 seconds"),
        token("120 KiB", 120 << 10, "not an RFC 3161 token"),
        token("a megabyte", MIB, "128 KiB"),
        picture("98 million pixels", png(31, "\1\0"), "pHash distance is within", Badge.SIMILAR),
        picture(
            "98 million pixels that need 790 MB",
            png(31, "\20\6"),
            "not enough memory",
            Badge.UNVERIFIED));
  }

  private static Misbehaviour subject(String name, Answer answer, String words, Badge... badges) {
    return subject(name, Map.of("", answer, ".arr", body("", CLAIM)), words, badges);
  }

  private static Misbehaviour subject(
      String name, Map<String, Answer> answers, String words, Badge... badges) {
    return new Misbehaviour("Subject: " + name, answers, words, List.of(badges));
  }

  private static Misbehaviour sidecar(String name, Answer answer, String words, Badge... badges) {
    return new Misbehaviour(
        "Sidecar: " + name, Map.of("", body("", POEM), ".arr", answer), words, List.of(badges));
  }

  /** Its bytes are sequences within sequences, as deep as they go. */
  private static Misbehaviour token(String name, int size, String words) {
    String manifest =
        new ManifestWriter(new PrivateKey(Samples.seed(2)))
            .anchored(JsonReader.readObject(manifestOf(POEM)), "rfc3161")
            .toString();
    return new Misbehaviour(
        "Timestamp token: " + name,
        Map.of(
            "",
            body("", POEM),
            ".aios.json",
            body("", manifest),
            ".tsr",
            body("", "0\200".repeat(size / 2))),
        words,
        List.of(Badge.VERIFIED));
  }

  /** Its manifest is for a small copy, so it has to be decoded. */
  private static Misbehaviour picture(String name, String png, String words, Badge badge) {
    return new Misbehaviour(
        "Picture: " + name,
        Map.of("", body("", png), ".aios.json", body("", manifestOf(png(1, "\1\0")))),
        words,
        List.of(badge));
  }

  private static String manifestOf(String file) {
    return Samples.signer()
        .build()
        .signBeside(Ascii.toBytes(file), Statement.NONE)
        .sidecars()
        .get(".aios.json");
  }

  /** Black and white cells that are so many bytes wide at one bit a pixel, whatever it declares. */
  private static String png(int bytes, String depthAndColour) {
    Random random = new Random(1);
    String rows =
        each(
            CELLS,
            row ->
                ('\0' + each(CELLS, cell -> (random.nextBoolean() ? "\0" : "\377").repeat(bytes)))
                    .repeat(8 * bytes));
    return Layouts.PNG.substring(0, 8)
        + chunk("IHDR", be(8L * bytes * CELLS, 4).repeat(2) + depthAndColour + "\0\0\0")
        + chunk("IDAT", deflated(rows, 0))
        + chunk("IEND", "");
  }

  private static Answer redirect(String to, int seconds) {
    return out -> {
      dripping("HTTP/1.1 302 Found\r\nConnection: close\r\nLocation: " + to + "\r\na:", seconds)
          .write(out);
      once("\r\n\r\n").write(out);
    };
  }

  /** The text, and then a space each second. */
  private static Answer dripping(String text, int seconds) {
    return out -> {
      once(text).write(out);
      for (int i = 0; i < seconds; i++) {
        Thread.sleep(1000);
        out.write(' ');
      }
    };
  }

  /** The text, and then so many MiB of spaces. */
  private static String gzip(String text, int mebibytes) {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(stream)) {
      out.write(Ascii.toBytes(text));
      byte[] spaces = Ascii.toBytes(" ".repeat(MIB));
      for (int i = 0; i < mebibytes; i++) {
        out.write(spaces);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Ascii.ofBytes(stream.toByteArray());
  }
}
