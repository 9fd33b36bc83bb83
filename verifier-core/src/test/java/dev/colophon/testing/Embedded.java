package dev.colophon.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Binding;
import dev.colophon.FileSigner;
import dev.colophon.SignedFile;
import dev.colophon.Statement;
import dev.colophon.Status;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Edit;
import dev.colophon.text.Ascii;

/** Signs and judges files that tests put together as text, with one character for each byte. */
public final class Embedded {
  public static final FileSigner ARR =
      FileSigner.builder().arr(Samples.ARR_KEY).clock(Samples.at(Samples.NOW)).stableIds().build();

  private Embedded() {}

  public static String work(String name) {
    return Ascii.ofBytes(Works.get(name));
  }

  public static String be(long value, int count) {
    return Edit.bigEndian(value, count);
  }

  public static String le(long value, int count) {
    return Edit.littleEndian(value, count);
  }

  /** The file with other bytes in place of as many from there on. */
  public static String overwrite(String file, int at, String bytes) {
    return file.substring(0, at) + bytes + file.substring(at + bytes.length());
  }

  public static String insert(String file, int at, String bytes) {
    return file.substring(0, at) + bytes + file.substring(at);
  }

  /** A signed attestation of exactly these bytes, in ASCII. */
  public static String claimFor(String file) {
    String sidecar = ARR.signBeside(Ascii.toBytes(file), Statement.NONE).sidecars().get(".arr");
    return JsonWriter.inert(JsonReader.readObject(sidecar));
  }

  /** An XMP packet that holds nothing but the claim. */
  public static String packet(String claim) {
    return "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><r:Description"
        + " xmlns:a='http://arr.protocol/1.0/'><a:attestation>"
        + claim
        + "</a:attestation></r:Description></r:RDF>";
  }

  public static Scenario served(String file) {
    return Scenario.ofFile(Ascii.toBytes(file));
  }

  /** Signs the file, and shows that its claim holds and comes out again. */
  public static String sign(String file) {
    SignedFile signed = ARR.sign(Ascii.toBytes(file), Statement.NONE);
    assertThat(signed.notes()).isEmpty();
    assertExact(Ascii.ofBytes(signed.bytes()));
    assertThat(FileSigner.withoutClaims(signed.bytes())).isEqualTo(Ascii.toBytes(file));
    return Ascii.ofBytes(signed.bytes());
  }

  public static void assertExact(String file) {
    assertThat(served(file).claim())
        .matches(claim -> claim.status() == Status.VALID && claim.binding() == Binding.EXACT);
  }

  /** The claim is found and its signature holds, but it is not taken to describe this file. */
  public static void assertAltered(String file) {
    assertThat(served(file).claim().status()).isEqualTo(Status.ALTERED);
  }

  /** Signing leaves the file as it is and says why, and its sidecar holds. */
  public static void assertSidecarsOnly(byte[] file, String reason) {
    SignedFile signed = ARR.sign(file, Statement.NONE);
    assertThat(signed.bytes()).isEqualTo(file);
    assertThat(signed.notes()).singleElement().asString().contains("sidecars only", reason);
    assertThat(Scenario.ofFile(file).sidecars(signed).report().isProved()).isTrue();
  }

  public static void assertSidecarsOnly(String file, String reason) {
    assertSidecarsOnly(Ascii.toBytes(file), reason);
  }
}
