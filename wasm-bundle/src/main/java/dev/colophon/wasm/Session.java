package dev.colophon.wasm;

import static java.util.Objects.requireNonNull;

import dev.colophon.Checker;
import dev.colophon.check.Need;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.Url;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One check, and the needs that JavaScript is working on. */
final class Session {
  private final Checker checker;
  private final @Nullable Url doh;
  private List<Need<?>> needs = List.of();

  /** A replay has no resolver, and needs none. */
  Session(Checker checker, @Nullable Url doh) {
    this.checker = checker;
    this.doh = doh;
  }

  Json nextNeeds() {
    needs = checker.needs();
    return Json.array(needs, this::describe);
  }

  Need<?> need(int index) {
    return needs.get(index);
  }

  String report() {
    return checker.report().toJson();
  }

  String evidence() {
    return checker.evidence();
  }

  private Json describe(Need<?> need) {
    if (need instanceof Need.Fetch fetch) {
      String kind = fetch.isSubject ? "subject" : fetch.isCallers ? "service" : "document";
      return need(kind, fetch.url.toString()).with("patience", Json.of(fetch.patience));
    }
    if (need instanceof Need.Receipt receipt) {
      return need("receipt", receipt.reference).with("patience", Json.of(receipt.patience));
    }
    if (need instanceof Need.Anchor anchor) {
      return need("anchor", anchor.reference);
    }
    if (need instanceof Need.Txt txt) {
      Url resolver = txt.resolver != null ? txt.resolver : requireNonNull(doh);
      // A site on localhost answers for its own names, so no other resolver is given those.
      return need("txt", DnsMessage.request(resolver, DnsMessage.txtQuery(txt.name)).toString())
          .withOptional("name", txt.resolver == null ? txt.name : null);
    }
    if (need instanceof Need.Digest digest) {
      return need("digest", digest.algorithm.standardName());
    }
    if (need instanceof Need.Composed composed) {
      return need("nfc", composed.text);
    }
    return need instanceof Need.Decode
        ? need("decode", "")
        : need("name", ((Need.AsciiName) need).name);
  }

  private static JsonObject need(String kind, String argument) {
    return JsonObject.EMPTY.with("kind", kind).with("argument", argument);
  }
}
