package dev.colophon.testing.limits;

import static dev.colophon.testing.Samples.SITE;
import static dev.colophon.testing.limits.Shape.MIB;
import static dev.colophon.testing.limits.Web.POEM;
import static dev.colophon.testing.limits.Web.colliding;
import static dev.colophon.testing.limits.Web.each;

import dev.colophon.Attribution;
import dev.colophon.AttributionSigner;
import dev.colophon.ContentHash;
import dev.colophon.check.Evidence;
import dev.colophon.testing.Samples;
import dev.colophon.text.Ascii;
import dev.colophon.text.Unicode;
import dev.colophon.web.Robots;
import java.net.URI;
import java.util.List;

/** Pages, robots.txt, headers, and bodies that carry attributions. */
final class WebShapes {
  private static final int BODY = 16 * MIB - 5000;
  private static final String LONG_PATH = "/" + "a".repeat(16_000);
  private static final AttributionSigner ISSUER =
      new AttributionSigner(Samples.ARR_KEY, URI.create(SITE));

  private WebShapes() {}

  static List<Shape> all() {
    return List.of(
        Shape.of("HTML: text", BODY, n -> page("a".repeat(n))).notedAt(30 * MIB, "16 MiB"),
        Shape.of("HTML: tags", BODY / 3, n -> page("<a>".repeat(n))),
        Shape.of("HTML: attributes", BODY / 2, n -> page("<a" + " b".repeat(n) + ">")),
        Shape.of("HTML: an open comment", BODY / 2, n -> page("<!--" + "->".repeat(n))),
        Shape.of(
            "HTML: a script that hides its end",
            BODY / 12,
            n -> page("<script>" + "<!--<script ".repeat(n))),
        Shape.of("HTML: meta tags", MIB / 13, n -> page("<meta name=a>".repeat(n)))
            .notedAt(BODY / 13, "1 MiB"),
        Shape.of(
                "HTML: directives",
                200_000,
                n -> page("<meta name=robots content=" + "noai,".repeat(n) + ">"))
            .notedAt(BODY / 5, "1 MiB"),
        Shape.of(
            "HTML: reservations under a long policy",
            14_000,
            n ->
                page(
                    "<meta name=tdm-policy content="
                        + "p".repeat(36 * n)
                        + ">"
                        + "<meta name=tdm-reservation content=1>".repeat(n))),
        Shape.of(
                "HTML: signals",
                32,
                n -> page(each(n, i -> "<meta name=tdm-reservation content=" + i + ">")))
            .notedAt(20_000, "limit of 32"),
        Shape.of("HTML: JSON-LD", BODY / 45, n -> page(script("").repeat(n))),
        Shape.of(
            "HTML: permissions in JSON-LD",
            2000,
            n ->
                page(
                    script("{\"aiTrainingPermission\":[" + "{\"a\":1},".repeat(999) + "{}]}")
                        .repeat(n))),
        Shape.of("robots.txt: lines", Robots.MAX_BYTES / 3, n -> robots("/work", "a:\n".repeat(n))),
        Shape.of(
            "robots.txt: groups",
            Robots.MAX_BYTES / 21,
            n -> robots("/work", "user-agent:*\nallow:/\n".repeat(n))),
        Shape.of(
            "robots.txt: wildcards, long path",
            Robots.MAX_BYTES / 10,
            n -> robots(LONG_PATH, "allow:*ab\n".repeat(n))),
        Shape.of(
            "robots.txt: near misses, long path",
            Robots.MAX_BYTES / 1010,
            n -> robots(LONG_PATH, ("allow:*" + "a".repeat(1000) + "b\n").repeat(n))),
        Shape.of(
                "URL: characters",
                16_384,
                n -> robots("/" + "a".repeat(n - SITE.length() - 1), "allow:*b\n"))
            .refusedAt(2 * MIB, "16,384 characters"),
        Shape.of(
            "Link: links", 60_000, n -> Web.signedPoem().header("link", "<a>,".repeat(n)).evidence),
        Shape.of(
            "Link: colliding parameters",
            7000,
            n ->
                Web.signedPoem()
                    .header(
                        "link",
                        "<a>"
                            + each(
                                n,
                                i ->
                                    ';'
                                        + colliding(i, 31).replace("Aa", "a~").replace("BB", "b_")
                                        + '='))
                    .evidence),
        Shape.of("Link: attributions", 8, n -> linked(POEM, POEM, n))
            .notedAt(5000, "8 attributions"),
        Shape.of(
                "PEAC: text to normalise",
                BODY / 3,
                n -> linked("e\u0301".repeat(n), "\u00e9".repeat(n), 8))
            .refusedAt(BODY / 2, "16 MiB"),
        Shape.of(
                "PEAC: JSON to normalise",
                499_990,
                n -> linked("[ " + "0,".repeat(n) + "0]", "[" + "0,".repeat(n) + "0]", 8))
            .refusedAt(BODY / 2, "500,000 JSON values"),
        Shape.of(
                "PEAC: levels to normalise",
                64,
                n -> linked("[ ".repeat(n) + "]".repeat(n), "[".repeat(n) + "]".repeat(n), 1))
            .refusedAt(MIB, "64 levels"),
        Shape.of("PEAC: bytes of a body", BODY, n -> body('"' + "a".repeat(n) + '"', "a".repeat(n)))
            .refusedAt(20 * MIB, "16 MiB"),
        Shape.of("PEAC: values in a body", 249_990, n -> body("[" + "{\"a\":0},".repeat(n) + "0]"))
            .refusedAt(BODY / 8, "500,000 JSON values"),
        Shape.of("PEAC: events", 499_999, n -> stream("data:a\n\n".repeat(n), "a".repeat(n)))
            .refusedAt(BODY / 8, "500,000 events"),
        Shape.of(
            "PEAC: lines of one event",
            BODY / 2,
            n -> stream(":\n".repeat(n) + "data:a\n\n", "a")));
  }

  private static Evidence page(String html) {
    return Web.signed("/work", "text/html", html).evidence;
  }

  private static String script(String json) {
    return "<script type=application/ld+json>" + json + "</script>";
  }

  private static Evidence robots(String path, String rules) {
    return Web.signed(path, "text/plain", POEM)
        .serve(Robots.PATH, "user-agent:*\n" + rules)
        .evidence;
  }

  private static String attribution(String output) {
    Attribution attribution =
        Attribution.of(
            Attribution.Derivation.RAG,
            List.of(Attribution.Source.of("jti:one", Attribution.Usage.RAG_CONTEXT)));
    return ISSUER
        .sign(attribution.withOutput(ContentHash.ofBytes(Unicode.utf8(output))), Samples.NOW)
        .jws();
  }

  private static Evidence linked(String body, String normal, int links) {
    Web web = Web.of("text/plain", Ascii.ofBytes(Unicode.utf8(body)));
    web.header("link", each(links, i -> "</a/" + i + ">; rel=peac-attribution,"));
    String jws = attribution(normal);
    for (int i = 0; i < links; i++) {
      web.serve("/a/" + i, jws);
    }
    return web.evidence;
  }

  private static Evidence body(String content) {
    return body(content, content);
  }

  private static Evidence body(String content, String output) {
    return Web.of(
            "application/json",
            "{\"peac_attribution\":\"" + attribution(output) + "\",\"content\":" + content + "}")
        .evidence;
  }

  private static Evidence stream(String events, String output) {
    return Web.of(
            "text/event-stream", events + "event:peac:attribution\ndata:" + attribution(output))
        .evidence;
  }
}
