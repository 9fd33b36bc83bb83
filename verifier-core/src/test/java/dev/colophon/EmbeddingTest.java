package dev.colophon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Splice;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.text.Ascii;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What may be taken out of a picture before it is hashed. */
class EmbeddingTest {
  private static final FileSigner ARR =
      FileSigner.builder().arr(Samples.ARR_KEY).clock(Samples.at(Samples.NOW)).build();
  private static final byte[] JPEG = Samples.picture("rgb.jpg");
  private static final byte[] PNG = Samples.picture("tiny.png");
  private static final String XMP_HEADER = "http://ns.adobe.com/xap/1.0/\0";
  private static final String PACKET =
      "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'"
          + " xmlns:a='http://arr.protocol/1.0/'>%s</r:RDF>";
  private static final String JPEG_CLAIM =
      "<r:Description><a:attestation><![CDATA["
          + claimFor(JPEG)
          + "]]></a:attestation></r:Description>";

  private static String claimFor(byte[] file) {
    return ARR.signBeside(file, Statement.NONE).sidecars().get(".arr");
  }

  private static byte[] insert(byte[] file, int at, String bytes) {
    return new Splice(Content.of(file), List.of(Edit.insert(at, bytes))).bytes();
  }

  private static String number(int value) {
    return Ascii.ofBytes(ByteBuffer.allocate(4).putInt(value).array());
  }

  private static String segment(String payload) {
    return "\u00ff\u00e1" + number(payload.length() + 2).substring(2) + payload;
  }

  private static String xmpSegment(String descriptions) {
    return segment(XMP_HEADER + String.format(PACKET, descriptions));
  }

  private static String chunk(String type, String payload) {
    CRC32 crc = new CRC32();
    crc.update(Ascii.toBytes(type + payload));
    return number(payload.length()) + type + payload + number((int) crc.getValue());
  }

  private static Binding bindingOf(byte[] file) {
    return Scenario.ofFile(file).claim().binding();
  }

  @TestFactory
  Stream<DynamicTest> everyKindOfPictureComesBackExactly() {
    return Samples.perceptualHashes().names().stream()
        .map(
            name ->
                dynamicTest(
                    name,
                    () -> {
                      byte[] signed =
                          Samples.signer()
                              .build()
                              .sign(Samples.picture(name), Statement.NONE)
                              .bytes();
                      assertThat(Scenario.ofFile(signed).report().claims())
                          .hasSize(2)
                          .allMatch(claim -> claim.binding() == Binding.EXACT);
                      assertThat(FileSigner.withoutClaims(signed)).isEqualTo(Samples.picture(name));
                      assertThat(ImageIO.read(new ByteArrayInputStream(signed))).isNotNull();
                    }));
  }

  @Test
  void aPacketThatWasEmptyBeforeSigningStays() {
    byte[] original = insert(JPEG, 2, xmpSegment(""));
    byte[] signed = ARR.sign(original, Statement.NONE).bytes();
    assertThat(bindingOf(signed)).isEqualTo(Binding.EXACT);
    assertThat(FileSigner.withoutClaims(signed)).isEqualTo(original);
  }

  @Test
  void aPngHasTheFormThatTheReferenceSdkReads() {
    assertThat(Ascii.ofBytes(ARR.sign(PNG, Statement.NONE).bytes()))
        .contains("iTXtarr.attestation\0\0\0\0\0{", "<arr:attestation>{");
  }

  @Test
  void aClaimInCdataUnderAnyPrefixIsTakenOut() {
    assertThat(bindingOf(insert(JPEG, 2, xmpSegment(JPEG_CLAIM)))).isEqualTo(Binding.EXACT);
  }

  @Test
  void aPacketThatEndsInAZeroByteIsTakenOut() {
    String packet = XMP_HEADER + String.format(PACKET, JPEG_CLAIM) + '\0';
    assertThat(bindingOf(insert(JPEG, 2, segment(packet)))).isEqualTo(Binding.EXACT);
  }

  static Stream<String> smuggled() {
    return Stream.of(
        JPEG_CLAIM.replace(
            "</r:Description>", "<d:creator xmlns:d='urn:dc'>Another</d:creator></r:Description>"),
        JPEG_CLAIM.replace(
            "<r:Description>", "<r:Description xmlns:t='urn:tiff' t:Orientation='3'>"),
        JPEG_CLAIM.replace(
            "</r:Description>", "<a:x><creator>Another</creator></a:x></r:Description>"),
        JPEG_CLAIM.replace("</r:Description>", "<a:x>\u00ff\u00d8</a:x></r:Description>"),
        JPEG_CLAIM.replace("</r:Description>", "<a:x>PK\5\6\0\0</a:x></r:Description>"),
        JPEG_CLAIM.replace(
            "<r:Description>",
            "<r:Description xmlns:tiff='http://arr.protocol/1.0/' tiff:Orientation='3'>"),
        JPEG_CLAIM + "<!-- more -->",
        JPEG_CLAIM + "<r:Description xmlns:d='urn:dc' d:creator='Another'/>");
  }

  @ParameterizedTest
  @MethodSource("smuggled")
  void nothingElseIsTakenOutWithAClaim(String descriptions) {
    assertThat(bindingOf(insert(JPEG, 2, xmpSegment(descriptions)))).isEqualTo(Binding.MISMATCH);
  }

  @Test
  void aSegmentWedgedInsideAMarkerIsNotTakenOut() {
    assertThat(bindingOf(insert(JPEG, 3, xmpSegment(JPEG_CLAIM)))).isEqualTo(Binding.MISMATCH);
  }

  @Test
  void aChunkThatWouldUpsetADecoderIsNotTakenOut() {
    String chunk = chunk("iTXt", "arr.attestation\0\0\0\0\0" + claimFor(PNG));
    assertThat(bindingOf(insert(PNG, 33, chunk))).isEqualTo(Binding.EXACT);
    assertThat(bindingOf(insert(PNG, 8, chunk))).isEqualTo(Binding.MISMATCH);
    assertThat(bindingOf(insert(PNG, 33, chunk.substring(0, chunk.length() - 4) + "none")))
        .isEqualTo(Binding.MISMATCH);
  }

  @Test
  void aClaimInExtendedXmpIsJoinedInAnyOrder() {
    String packet = String.format(PACKET, JPEG_CLAIM);
    String guid = "0123456789ABCDEF".repeat(2);
    String header = "http://ns.adobe.com/xmp/extension/\0" + guid + number(packet.length());
    String segments =
        xmpSegment(
                "<r:Description xmlns:n='http://ns.adobe.com/xmp/note/' n:HasExtendedXMP='"
                    + guid
                    + "'/>")
            + segment(header + number(200) + packet.substring(200))
            + segment(header + number(0) + packet.substring(0, 200));
    assertThat(bindingOf(insert(JPEG, 2, segments))).isEqualTo(Binding.EXACT);
  }

  @Test
  void aLaterClaimMayCoverAnEarlierOne() {
    byte[] once = insert(JPEG, 2, xmpSegment(JPEG_CLAIM));
    byte[] twice =
        insert(
            once,
            2,
            xmpSegment(
                "<r:Description><a:attestation>"
                    + claimFor(once)
                    + "</a:attestation></r:Description>"));
    assertThat(Scenario.ofFile(twice).report().claims())
        .hasSize(2)
        .allMatch(claim -> claim.binding() == Binding.EXACT);
    assertThat(ARR.sign(once, Statement.NONE).bytes()).isEqualTo(once);
  }

  @Test
  void aBrokenClaimHidesNoOtherAndLeads() {
    Report report =
        Scenario.ofFile(
                insert(JPEG, 2, xmpSegment("<r:Description a:attestation='{'/>" + JPEG_CLAIM)))
            .report();
    assertThat(report.claims())
        .extracting(Claim::status)
        .containsExactly(Status.INVALID, Status.VALID);
    assertThat(report.lead().orElseThrow().status()).isEqualTo(Status.INVALID);
  }

  @Test
  void aDtdIsNeverProcessed() {
    String packet =
        "<!DOCTYPE r [<!ENTITY e SYSTEM 'claim.json'>]>"
            + String.format(PACKET, "<r:Description a:attestation='&e;'/>");
    assertThat(Scenario.ofFile(insert(JPEG, 2, segment(XMP_HEADER + packet))).claim().summary())
        .contains("an entity that XML does not define");
  }

  @Test
  void theLimitOnClaimsIsNamedAndSparesTheSidecar() {
    byte[] stuffed = insert(JPEG, 2, xmpSegment("<r:Description a:attestation='{'/>".repeat(500)));
    List<Claim> claims =
        Scenario.ofFile(stuffed).sidecar(".arr", claimFor(stuffed)).report().claims();
    assertThat(claims).hasSize(34);
    assertThat(claims.get(32).summary()).contains("limit of 32 claims");
    assertThat(claims.get(33).status()).isEqualTo(Status.VALID);
  }

  @Test
  void aCompressionBombStopsAtTheLimit() throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(compressed)) {
      out.write(new byte[(8 << 20) + 1]);
    }
    byte[] bomb =
        insert(
            PNG,
            33,
            chunk("iTXt", "XML:com.adobe.xmp\0\1\0\0\0" + compressed.toString(ISO_8859_1)));
    assertThat(Scenario.ofFile(bomb).report().warnings())
        .singleElement()
        .asString()
        .contains("8 MiB");
  }

  @Test
  void aFullXmpSegmentMeansSidecarsOnly() {
    byte[] full = insert(JPEG, 2, xmpSegment(" ".repeat(65_000)));
    SignedFile signed = ARR.sign(full, Statement.NONE);
    assertThat(signed.bytes()).isEqualTo(full);
    assertThat(signed.notes()).singleElement().asString().contains("64 KiB");
  }

  @Test
  void xmpThatIsTooDeepIsNamedAndAccusesNobody() {
    Claim claim =
        Scenario.ofFile(insert(JPEG, 2, xmpSegment(JPEG_CLAIM) + xmpSegment("<x>".repeat(70))))
            .claim();
    assertThat(claim.status()).isEqualTo(Status.UNVERIFIED);
    assertThat(claim.summary()).contains("64 levels");
  }
}
