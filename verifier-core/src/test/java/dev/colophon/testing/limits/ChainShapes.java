package dev.colophon.testing.limits;

import static dev.colophon.testing.limits.Web.POEM;
import static dev.colophon.testing.limits.Web.WRITER;
import static dev.colophon.testing.limits.Web.each;

import dev.colophon.FileSigner;
import dev.colophon.ReasoningSigner;
import dev.colophon.Statement;
import dev.colophon.arp.Arp;
import dev.colophon.arr.Arr;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.Draft;
import dev.colophon.check.Evidence;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.media.Content;
import dev.colophon.testing.Samples;
import dev.colophon.text.Unicode;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What a claim leads a check to look up: lists of keys and records, and chains. */
final class ChainShapes {
  private static final JsonObject FIELDS = Web.fieldsFor(POEM);
  private static final String ID = FIELDS.text("id");
  private static final String KEY_NAME = "arp._arp.studio.example";
  private static final ReasoningSigner ARP = new ReasoningSigner(Samples.ARP_KEY);

  private ChainShapes() {}

  static List<Shape> all() {
    return List.of(
        Shape.of("Keys in a list", 100, ChainShapes::keys).refusedAt(300_000, "100 keys"),
        Shape.of("Revocations of one claim", 100, n -> revocations(n, ID))
            .refusedAt(8000, "100 revocations"),
        Shape.of("Revocations of other claims", 11_000, n -> revocations(n, "other"))
            .refusedAt(100_000, "1 MiB"),
        Shape.of("Sites with long lists", 2, ChainShapes::sites).notedAt(25, "500,000 JSON values"),
        Shape.of("Renewals", 32, ChainShapes::renewals).at(1500, "32 renewals", Shape.Fate.EXPIRED),
        Shape.of("Upstream: levels", 8, ChainShapes::deepUpstream).notedAt(500, "8 levels"),
        Shape.of("Upstream: attestations", 128, ChainShapes::wideUpstream)
            .notedAt(100_000, "128 attestations"),
        Shape.of("Upstream: large attestations", 31, ChainShapes::largeUpstream)
            .notedAt(128, "32 MiB"),
        Shape.of("Earlier versions", 8, ChainShapes::versions).notedAt(500, "limit of 8"),
        Shape.of("DNS: aliases", 8, n -> site(n, 1)).refusedAt(500, "8 aliases"),
        Shape.of("DNS: records", 32, n -> site(0, n)).refusedAt(800, "32 records"));
  }

  private static Web claiming(JsonObject fields) {
    return Web.poem().serve("/work.arr", WRITER.sign(fields));
  }

  private static FileSigner.Builder manifestSigner() {
    return FileSigner.builder()
        .aioSchema(Samples.AIOSCHEMA_KEY)
        .site(URI.create(Samples.SITE))
        .clock(Samples.at(Samples.NOW));
  }

  private static Web manifest(Statement statement) {
    FileSigner signer = manifestSigner().build();
    Web web =
        Web.poem()
            .serve(
                "/work.aios.json",
                signer.signBeside(Unicode.utf8(POEM), statement).sidecars().get(".aios.json"));
    signer.keyDocuments().forEach(web::serve);
    return web;
  }

  /** The signer is a stranger to the caller, and comes last in its site's list. */
  private static Evidence keys(int count) {
    AttestationWriter stranger = new AttestationWriter(new PrivateKey(Samples.seed(9)));
    String list = stranger.keyDocument().toString().replace("[", "[" + "{},".repeat(count - 1));
    return Web.poem()
        .serve("/work.arr", stranger.sign(FIELDS.with("creator", "hash:sha256:00")))
        .serve("/.well-known/arr-keys", list)
        .evidence;
  }

  /** Claims in one picture that each name a site, whose revocations are 1 MiB of nested objects. */
  private static Evidence sites(int count) {
    String list = "[" + ("{\"\":".repeat(9) + "0" + "}".repeat(9) + ",").repeat(22_000) + "0]";
    Web web =
        Web.of(
            "image/png",
            Layouts.png(
                each(count, i -> Layouts.chunk("tEXt", "arr.attestation\0" + claimOfSite(i)))));
    for (int i = 0; i < count; i++) {
      web.serveAt("https://s" + i + ".example" + Arr.REVOCATIONS_PATH, list);
    }
    return web.evidence;
  }

  private static JsonObject claimOfSite(int number) {
    Draft draft = Samples.draft(number, "https://s" + number + ".example");
    return WRITER.sign(
        WRITER.fields(draft).withAll(Web.fieldsFor(Layouts.PNG).only("content_hash")));
  }

  /** None is signed. */
  private static Evidence revocations(int count, String id) {
    String record =
        "{\"revocation\":{\"attestation_id\":\""
            + id
            + "\",\"revoked_at\":\"2027-01-01T00:00:00Z\"}}";
    return claiming(FIELDS)
        .serve(Arr.REVOCATIONS_PATH, Collections.nCopies(count, record))
        .evidence;
  }

  /** Only the last is for the same content. */
  private static Evidence renewals(int count) {
    JsonObject renewal = FIELDS.with("id", "later").with("renews", ID);
    List<JsonObject> listed =
        new ArrayList<>(
            Collections.nCopies(
                count - 1, WRITER.sign(renewal.withAll(Web.fieldsFor("").only("content_hash")))));
    listed.add(WRITER.sign(renewal));
    return claiming(FIELDS.with("created", "2020-01-01").with("expires", "2021-01-01"))
        .serve(Arr.ATTESTATIONS_PATH + "?renews=" + ID, listed)
        .evidence;
  }

  private static JsonObject after(List<String> ids) {
    return FIELDS.with("upstream", Json.strings(ids));
  }

  private static Evidence deepUpstream(int levels) {
    Web web = claiming(after(List.of("u1")));
    for (int i = 1; i <= levels; i++) {
      JsonObject link = i == levels ? FIELDS : after(List.of("u" + (i + 1)));
      web.serve(Arr.ATTESTATIONS_PATH + "/u" + i, WRITER.sign(link.with("id", "u" + i)));
    }
    return web.evidence;
  }

  /** The claim itself is one of them. */
  private static Evidence wideUpstream(int count) {
    return claiming(after(IntStream.range(1, count).mapToObj(i -> "u" + i).toList())).evidence;
  }

  private static Evidence largeUpstream(int count) {
    Evidence evidence = wideUpstream(count);
    Response large = Response.of(Content.of(Unicode.utf8("{}" + " ".repeat(Shape.MIB - 2))));
    for (int i = 1; i < count; i++) {
      evidence.http().put(Samples.SITE + Arr.ATTESTATIONS_PATH + "/u" + i, large);
    }
    return evidence;
  }

  private static Evidence versions(int count) {
    Web web =
        manifest(Statement.NONE.withPreviousVersion("aios-anchor:log:1"))
            .serve(
                "/.well-known/aioschema-anchor.json",
                "{\"schemes\":[\"log\"],\"verification_endpoint\":\"/anchors/{anchor_id}\"}");
    for (int i = 1; i <= count; i++) {
      web.serve(
          "/anchors/" + i,
          JsonObject.EMPTY
              .with("timestamp", "2027-01-01T00:00:00Z")
              .withOptional(
                  "previous_version_anchor", i == count ? null : "aios-anchor:log:" + (i + 1)));
    }
    return web.evidence;
  }

  /** A site whose key is the last of so many records, behind so many aliases. */
  private static Evidence site(int aliases, int records) {
    Evidence evidence =
        Web.of("text/html", "<p>Home")
            .serve(
                Arp.PATH, ARP.sign(Unicode.utf8(Samples.reasoning("studio.example")), Samples.NOW))
            .evidence;
    String name = KEY_NAME;
    for (int i = 0; i < aliases; i++) {
      evidence.dns().put(name, new TxtAnswer(List.of(), "a" + i + ".example", false, null));
      name = "a" + i + ".example";
    }
    List<List<String>> texts =
        new ArrayList<>(
            Collections.nCopies(
                records - 1, List.of(new ReasoningSigner(Samples.ARR_KEY).recordValue())));
    texts.add(List.of(ARP.recordValue()));
    evidence.dns().put(name, new TxtAnswer(texts, null, false, null));
    return evidence;
  }
}
