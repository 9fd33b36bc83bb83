package dev.colophon.testing.fuzz;

import static dev.colophon.testing.Samples.SITE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.Attribution;
import dev.colophon.AttributionSigner;
import dev.colophon.ContentHash;
import dev.colophon.ReasoningSigner;
import dev.colophon.arp.Arp;
import dev.colophon.atpe.Atpe;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.testing.Embedded;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.text.Ascii;
import dev.colophon.text.Base64Codec;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.Robots;
import dev.colophon.web.TxtAnswer;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Puts any bytes into an evidence file, in a place where a check will parse them. */
final class Carriers {
  static final String POEM = "A poem.";
  static final String KEY_NAME = "arp._arp.studio.example";
  static final String POLICY_NAME = "_arp.studio.example";
  static final String KEY_RECORD = new ReasoningSigner(Samples.ARP_KEY).recordValue();
  static final String REASONING =
      new ReasoningSigner(Samples.ARP_KEY)
          .sign(Samples.reasoning("studio.example").getBytes(UTF_8), Samples.NOW);
  private static final AttributionSigner ISSUER =
      new AttributionSigner(Samples.ARR_KEY, URI.create(SITE));
  private static final Map<String, String> ISSUER_KEYS = ISSUER.keyDocuments();
  static final String ATTRIBUTION =
      ISSUER
          .sign(
              Attribution.of(
                      Attribution.Derivation.RAG,
                      List.of(Attribution.Source.of("jti:one", Attribution.Usage.RAG_CONTEXT)))
                  .withOutput(ContentHash.ofText(POEM)),
              Samples.NOW)
          .jws();

  private Carriers() {}

  static String text(byte[] input) {
    return new String(input, UTF_8);
  }

  static Scenario poem() {
    return new Scenario(SITE + "/work", "text/plain", POEM.getBytes(UTF_8));
  }

  static Scenario withIssuer(Scenario scenario) {
    ISSUER_KEYS.forEach((path, json) -> scenario.serve(SITE + path, json));
    return scenario;
  }

  static String file(byte[] input) {
    return Scenario.ofFile(input).evidence();
  }

  /** The same bytes as each document that a protocol reads. */
  static String json(byte[] input) {
    Scenario scenario = poem().txt(KEY_NAME, KEY_RECORD).header("ai-training-policy-id", "p");
    scenario.header("link", "</a>; rel=peac-attribution");
    for (String path :
        List.of(
            "/work.arr",
            "/work.aios.json",
            "/a",
            "/.well-known/tdmrep.json",
            Arp.PATH,
            Atpe.VERIFY_PATH + "?policyId=p")) {
      scenario.serve(SITE + path, "application/json", input);
    }
    return scenario.evidence();
  }

  static String yaml(byte[] input) {
    return poem().serve(SITE + "/work.arr", "application/yaml", input).evidence();
  }

  static String xmp(byte[] input) {
    return file(jpegWith(input));
  }

  /** A JPEG's bare bones around the packet, or around as much as one segment holds. */
  static byte[] jpegWith(byte[] packet) {
    String payload =
        "http://ns.adobe.com/xap/1.0/\0"
            + Ascii.ofBytes(packet, 0, Math.min(packet.length, 65_000));
    return Ascii.toBytes(
        "\377\330\377\341"
            + Embedded.be(payload.length() + 2, 2)
            + payload
            + "\377\300\0\13\10\0\1\0\1\1\1\21\0\377\332\0\10\1\1\0\0\77\0\0\377\331");
  }

  static String html(byte[] input) {
    return new Scenario(SITE + "/blog/post", "text/html", input).evidence();
  }

  static String robots(byte[] input) {
    return Scenario.ofPage(SITE + "/blog/a%20post?page=2", "<p>Waves")
        .serve(SITE + Robots.PATH, "text/plain", input)
        .evidence();
  }

  /** The first line is {@code Link}, and any others are more headers. */
  static String link(byte[] input) {
    Scenario scenario = withIssuer(poem()).serve(SITE + "/a/1", ATTRIBUTION);
    for (String line : Ascii.split("link:" + text(input), '\n')) {
      int colon = line.indexOf(':');
      scenario.header(line.substring(0, Math.max(0, colon)), line.substring(colon + 1));
    }
    return scenario.evidence();
  }

  /** Evidence holds no DNS messages, so it gets what the message was read to say. */
  static String dns(byte[] input) {
    Scenario scenario = poem().serve(SITE + Arp.PATH, REASONING);
    List<String> names = new ArrayList<>(List.of(KEY_NAME, POLICY_NAME));
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      TxtAnswer answer = DnsMessage.readTxt(name, input).answer();
      // A check follows an alias, and gets the same message again.
      if (answer.cname() != null && !names.contains(DnsMessage.plainName(answer.cname()))) {
        names.add(DnsMessage.plainName(answer.cname()));
      }
      scenario.dns(
          name,
          JsonObject.EMPTY
              .with("txt", Json.array(answer.records(), Json::strings))
              .with("dnssec", Json.of(answer.dnssec()))
              .withOptional("cname", answer.cname())
              .withOptional("error", answer.error()));
    }
    return scenario.evidence();
  }

  /**
   * A header, a NUL and a payload are encoded and signed, since no fuzzer gets past a signature.
   * Anything else is served as it is.
   */
  static String jws(byte[] input) {
    String text = Ascii.ofBytes(input);
    int split = text.indexOf('\0');
    if (split >= 0) {
      text =
          Base64Codec.url(Ascii.toBytes(text.substring(0, split)))
              + '.'
              + Base64Codec.url(Ascii.toBytes(text.substring(split + 1)));
      text += '.' + Base64Codec.url(new PrivateKey(Samples.seed(1)).sign(Ascii.toBytes(text)));
    }
    Scenario scenario =
        split >= 0
            ? poem()
                .header("link", "</a>; rel=peac-attribution")
                .serve(SITE + "/a", "application/jose", Ascii.toBytes(text))
            : new Scenario(SITE + "/work", "", input);
    return withIssuer(scenario).option("resolveChains", Json.of(true)).evidence();
  }
}
