package dev.colophon.testing.fuzz;

import static dev.colophon.testing.Embedded.be;
import static dev.colophon.testing.Samples.SITE;
import static dev.colophon.testing.fuzz.FileRules.AIOSCHEMA;
import static dev.colophon.testing.fuzz.FileRules.ARR;
import static dev.colophon.testing.fuzz.FileRules.DESCRIBED;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.PolicySigner;
import dev.colophon.Statement;
import dev.colophon.arp.Arp;
import dev.colophon.check.ClaimWriter;
import dev.colophon.check.EvidenceFile;
import dev.colophon.check.Signing;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.testing.Embedded;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Works;
import dev.colophon.text.Ascii;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import dev.colophon.web.DnsMessage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.Deflater;

/** Sound inputs for a fuzzer to start from, made by our own code and the tests' own tools. */
final class Seeds {
  private Seeds() {}

  private static List<byte[]> texts(Object... texts) {
    return Stream.of(texts).map(text -> text.toString().getBytes(UTF_8)).toList();
  }

  private static JsonObject sidecar(ClaimWriter writer) {
    Signing signing = FileRules.sign(Ascii.toBytes(Carriers.POEM), DESCRIBED, none -> {}, writer);
    return Objects.requireNonNull(signing.sidecars().get(writer));
  }

  private static String partOfAttribution(int index) {
    byte[] part = Base64Codec.decode(Ascii.split(Carriers.ATTRIBUTION, '.').get(index));
    return Ascii.ofBytes(Objects.requireNonNull(part));
  }

  static List<byte[]> json() {
    String policy =
        """
        {"permissionId": "p", "sourceIdentifier": "https://studio.example/", "permissionType": "Conditional",
         "contentTypes": ["Text"], "usageScopes": ["Training"], "restrictions": {"requireAttribution": true}}
        """;
    return texts(
        sidecar(ARR),
        sidecar(AIOSCHEMA),
        Carriers.REASONING,
        partOfAttribution(1),
        new PolicySigner(Samples.ARP_KEY).sign(policy, Samples.NOW),
        "[{\"location\": \"/w*\", \"tdm-reservation\": 1, \"tdm-policy\": \"/terms\"}]",
        "{\"b\": [1e23, -0.0, 4.9e-324, 9007199254740993, null], \"É\": \"\\ud83d\\ude00\\n\"}");
  }

  static List<byte[]> yaml() {
    JsonObject claim = sidecar(ARR);
    return texts(
        "attestation: " + claim.get("attestation") + "\nsignature: " + claim.get("signature"),
        """
        ---
        attestation:
          version: arr/0.1 # a comment
          id: 'it''s'
          created: 2027-02-28T23:59:59.999+05:30
          creator: "pubkey:ed25519:\\u00e9\\U0001F600\\x41"
          intent: >-
            folded
            text
          tool: |+2
             kept
          upstream:
          - one
          - a: b
            c: [d, {e: f}]
          extensions: {numbers: [1e23, -0.0, 0x1F, 0o7, .5], none: ~}
        signature: ed25519:AAAA
        ...
        """);
  }

  static List<byte[]> xmp() {
    String signed = Ascii.ofBytes(pictures("grey.jpg").get(2));
    int end = signed.indexOf("?>", signed.indexOf("<?xpacket end")) + 2;
    return List.of(
        Ascii.toBytes(signed.substring(signed.indexOf("<?xpacket begin"), end)),
        Ascii.toBytes(Embedded.packet(Embedded.claimFor(""))),
        Ascii.toBytes(
            """
            <x:xmpmeta xmlns:x="adobe:ns:meta/"><!-- a comment -->
            <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
            <rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" dc:format="a&amp;&#x41;">
            <dc:description><rdf:Alt><rdf:li xml:lang="x-default"><![CDATA[Waves]]></rdf:li></rdf:Alt></dc:description>
            <DataMining xmlns="http://ns.useplus.org/ldf/xmp/1.0/" rdf:resource="http://ns.useplus.org/ldf/vocab/DMI-PROHIBITED"/>
            </rdf:Description></rdf:RDF></x:xmpmeta>
            """));
  }

  /** Each file as it is, with an attestation, and with both claims and a description. */
  private static List<byte[]> withSignedCopies(Stream<byte[]> files) {
    return files
        .flatMap(
            file ->
                Stream.of(
                    file,
                    FileRules.sign(file, Statement.NONE, Signing::embedInFile, ARR)
                        .content()
                        .bytes(),
                    FileRules.sign(file, DESCRIBED, Signing::embedInFile, ARR, AIOSCHEMA)
                        .content()
                        .bytes()))
        .toList();
  }

  static List<byte[]> pictures(String... names) {
    return withSignedCopies(Stream.of(names).map(Samples::picture));
  }

  /** With Extended XMP too, which we read but do not write. */
  static List<byte[]> jpeg() {
    String packet = Embedded.packet(Embedded.claimFor(""));
    String guid = "0".repeat(32);
    String segment =
        "http://ns.adobe.com/xmp/extension/\0" + guid + be(packet.length(), 4) + be(0, 4) + packet;
    String standard =
        Embedded.packet("")
            .replace(
                "><a:attestation></a:attestation>",
                " xmlns:n='http://ns.adobe.com/xmp/note/' n:HasExtendedXMP='" + guid + "'>");
    String file = Ascii.ofBytes(Carriers.jpegWith(Ascii.toBytes(standard)));
    List<byte[]> seeds = new ArrayList<>(pictures("grey.jpg", "progressive.jpg", "turned.jpg"));
    seeds.add(
        Ascii.toBytes(
            Embedded.insert(file, 2, "\377\341" + be(segment.length() + 2, 2) + segment)));
    return seeds;
  }

  /** With the compressed and hexadecimal chunks too, which we read but do not write. */
  static List<byte[]> png() {
    String file = Ascii.ofBytes(Samples.picture("bilevel.png"));
    byte[] packet = Ascii.toBytes(Embedded.packet(Embedded.claimFor(file)));
    List<byte[]> seeds = new ArrayList<>(pictures("tiny.png", "bilevel.png"));
    for (String chunk :
        List.of(
            "zTXtXML:com.adobe.xmp\0\0" + deflated(packet),
            "iTXtXML:com.adobe.xmp\0\1\0\0\0" + deflated(packet),
            "tEXtRaw profile type xmp\0\nxmp\n" + packet.length + "\n" + Hex.encode(packet))) {
      seeds.add(
          Ascii.toBytes(Embedded.insert(file, 33, be(chunk.length() - 4, 4) + chunk + be(1, 4))));
    }
    return seeds;
  }

  private static String deflated(byte[] bytes) {
    Deflater deflater = new Deflater();
    deflater.setInput(bytes);
    deflater.finish();
    byte[] out = new byte[bytes.length + 64];
    int length = deflater.deflate(out);
    deflater.end();
    return Ascii.ofBytes(out, 0, length);
  }

  static List<byte[]> works(String... suffixes) {
    return withSignedCopies(
        Works.names().stream()
            .filter(name -> !name.startsWith("long"))
            .filter(name -> Arrays.stream(suffixes).anyMatch(end -> name.endsWith('.' + end)))
            .map(Works::get));
  }

  static List<byte[]> webm() {
    String tag = "-c:a libopus -b:a 6k -metadata ARR=" + Embedded.claimFor("");
    return List.of(Works.sound("a.webm", tag), Works.sound("live.webm", tag + " -live 1"));
  }

  static List<byte[]> pdf() {
    List<byte[]> seeds = new ArrayList<>(works("pdf"));
    seeds.addAll(withSignedCopies(Stream.of(Works.get("page.pdf"))));
    return seeds;
  }

  static List<byte[]> html() {
    String page =
        """
        <!doctype html><html><head><title>Waves</title><!-- a comment -->
        <meta name="ai-training" content="allowed"><meta name=tdm-reservation content='&#49;'>
        <meta name=robots content="noai"><template><script><!--<script></script>--></script></template>
        <script type="application/ld+json">{"aiTrainingPermission": {"permissionStatus": "conditional"}}</script>
        </head><body><textarea></textarea><p>Prélude</body></html>
        """;
    return Stream.of(page.getBytes(UTF_8), page.getBytes(UTF_16))
        .flatMap(
            file ->
                Stream.of(
                    file,
                    FileRules.sign(file, DESCRIBED, Signing::embedInPage, AIOSCHEMA)
                        .content()
                        .bytes()))
        .toList();
  }

  static List<byte[]> robots() {
    return texts(
        """
        User-agent: *
        Disallow: /blog/*é$ # a comment
        Allow: /blog/a%20
        Content-Usage: /blog/ train-ai=n, search=y;x="a,b"
        Content-Signal: ai-train=yes, search=no
        """,
        """
        User-agent: AI-Training-Crawler
        Allow: /blog/
        Disallow: /
        AI-Training: conditional
        AI-Training-Policy: https://studio.example/policy
        AI-Training-License: CC-BY-4.0
        """);
  }

  static List<byte[]> link() {
    return texts(
        "<a/1>; rel=peac-attribution",
        "<https://b.example:8443/../%7e?q#f>; rel=\"next peac-attribution\"; title=\"a,\\\";b\","
            + " <//[2001:db8::1]/>; rel=peac-attribution, <x>; anchor=\"#a\"",
        "<./a/1>; rel=peac-attribution\ncontent-usage: train-ai=n;a=(1 2)\ntdm-reservation: 1\n"
            + "ai-training-allowed: true\nai-training-policy-id: p\nx-robots-tag: noai");
  }

  static List<byte[]> dns() {
    byte[] query = DnsMessage.txtQuery(Carriers.KEY_NAME);
    String question = Ascii.ofBytes(query).substring(12);
    String alias = "\300\14\0\5\0\1\0\0\0\36\0\6\3key\300\20";
    String text = "\3key\300\20\0\20\0\1\0\0\0\74\0\11\2v=\5ARP1;";
    String authority = "\300\20\0\6\0\1\0\0\0\74\0\30\300\20\300\20" + "\0\0\0\11".repeat(5);
    return List.of(
        query,
        DnsMessage.answer(query, Map.of(Carriers.KEY_NAME, Carriers.KEY_RECORD)),
        DnsMessage.answer(
            DnsMessage.txtQuery(Carriers.POLICY_NAME),
            Map.of(Carriers.POLICY_NAME, "v=ARP1; p=reject")),
        Ascii.toBytes("\0\0\201\200\0\1\0\1\0\0\0\0" + question + alias),
        Ascii.toBytes("\0\0\201\240\0\1\0\2\0\1\0\0" + question + alias + text + authority));
  }

  static List<byte[]> jws() {
    String jws = Carriers.ATTRIBUTION;
    return texts(
        jws,
        partOfAttribution(0) + '\0' + partOfAttribution(1),
        JsonObject.EMPTY.with("content", Carriers.POEM).with("peac_attribution", jws),
        "data: " + Carriers.POEM + "\n\nevent: peac:attribution\ndata: " + jws + "\n\n");
  }

  static List<byte[]> evidence() {
    return Stream.of(
            Carriers.poem()
                .sidecar(".arr", sidecar(ARR))
                .keysAt(SITE, Embedded.ARR)
                .fail(SITE + "/robots.txt", "timeout"),
            Carriers.poem()
                .sidecar(".aios.json", sidecar(AIOSCHEMA))
                .trust(Samples.AIOSCHEMA_KEY.publicKey())
                .option("threshold", Json.of(5)),
            Scenario.ofPage(SITE + "/", "<meta name=ai-training content=allowed>")
                .redirect(SITE + "/", SITE + "/home")
                .serve(SITE + Arp.PATH, Carriers.REASONING)
                .txt(Carriers.KEY_NAME, Carriers.KEY_RECORD),
            Carriers.withIssuer(Scenario.ofFile(Ascii.toBytes(Carriers.ATTRIBUTION)))
                .option("resolveChains", Json.of(true)))
        // Written again, bodies are text, which a fuzzer changes to more effect than base64.
        .map(scenario -> EvidenceFile.write(EvidenceFile.read(scenario.evidence())).getBytes(UTF_8))
        .toList();
  }
}
