package dev.colophon.arp;

import dev.colophon.check.Later;
import dev.colophon.check.Sites;
import dev.colophon.crypto.PublicKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code v=ARP1} records at one name, each as its tags (section 4.2).
 *
 * @param cname where the name is delegated to (section 4.5)
 * @param error why the resolver gave no answer, as a phrase
 */
record Records(
    String name,
    List<Map<String, String>> records,
    @Nullable String cname,
    boolean dnssec,
    @Nullable String error) {
  private static final int MAX_ALIASES = 8;
  private static final int MAX_RECORDS = 32;

  static Later<Records> lookUp(Sites sites, String name) {
    return follow(sites, name, name, true, 0);
  }

  /** A server that does not recurse answers with the alias alone. */
  private static Later<Records> follow(
      Sites sites, String name, String target, boolean dnssec, int aliases) {
    if (aliases > MAX_ALIASES) {
      return Later.of(
          new Records(name, List.of(), target, false, "it passed the limit of 8 aliases"));
    }
    Later<TxtAnswer> reply =
        DnsMessage.isName(target) ? sites.txt(target) : Later.of(TxtAnswer.NONE);
    return reply.andThen(
        answer -> {
          String cname = answer.cname();
          String error = answer.error();
          if (cname != null && answer.records().isEmpty()) {
            return follow(sites, name, cname, dnssec && answer.dnssec(), aliases + 1);
          }
          List<Map<String, String>> parsed = parse(answer.records());
          if (parsed.size() > MAX_RECORDS) {
            return Later.of(
                new Records(
                    name, List.of(), cname, false, "it has more than the limit of 32 records"));
          }
          return Later.of(
              new Records(
                  name,
                  parsed,
                  cname != null ? cname : aliases > 0 ? target : null,
                  dnssec && answer.dnssec(),
                  error == null ? null : Response.explain(error)));
        });
  }

  private static List<Map<String, String>> parse(List<List<String>> records) {
    List<Map<String, String>> parsed = new ArrayList<>();
    for (List<String> strings : records) {
      Map<String, String> tags = new HashMap<>();
      for (String pair : Ascii.split(String.join("", strings), ';')) {
        int equals = pair.indexOf('=');
        if (equals > 0) {
          tags.putIfAbsent(
              Ascii.lower(pair.substring(0, equals).trim()),
              Ascii.withoutSpace(pair.substring(equals + 1)));
        }
      }
      if (Ascii.lower(tags.getOrDefault("v", "")).equals("arp1")) {
        parsed.add(tags);
      }
    }
    return parsed;
  }

  /**
   * A published key.
   *
   * @param expiry from the {@code x=} tag, in milliseconds
   */
  record Key(PublicKey key, long expiry) {}

  /** The usable keys, those that last longest first. */
  List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    for (Map<String, String> tags : records) {
      PublicKey key = PublicKey.fromBase64(tags.getOrDefault("p", ""));
      String expiry = tags.get("x");
      if (key != null
          && Ascii.lower(tags.getOrDefault("k", "")).equals("ed25519")
          && (expiry == null || Ascii.isDigits(expiry))) {
        keys.add(
            new Key(
                key,
                expiry == null || expiry.length() > 15
                    ? Long.MAX_VALUE
                    : Long.parseLong(expiry) * 1000));
      }
    }
    keys.sort((a, b) -> Long.compare(b.expiry(), a.expiry()));
    return keys;
  }

  /** Section 12.8. Where records disagree, the strictest stands. */
  String policy() {
    for (String policy : List.of("reject", "warn")) {
      for (Map<String, String> tags : records) {
        if (Ascii.lower(tags.getOrDefault("p", "")).equals(policy)) {
          return policy;
        }
      }
    }
    return "none";
  }

  JsonObject toJson() {
    return JsonObject.EMPTY
        .with("name", name)
        .with("lookup", error != null ? "failed" : records.isEmpty() ? "missing" : "found")
        .withOptional("cname", cname)
        .with("dnssec", Json.of(dnssec));
  }
}
