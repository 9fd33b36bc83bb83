package dev.colophon.javalin.log;

import dev.colophon.audit.Entry;
import dev.colophon.audit.Step;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Url;
import java.util.LinkedHashSet;
import java.util.Set;

/** What each entry is found by. This is a stored format: a change needs a migration. */
final class EntryTerms {
  private EntryTerms() {}

  static Set<Term> of(Entry entry) {
    JsonObject json = entry.json();
    Set<Term> terms = new LinkedHashSet<>();
    Entry.Type type = entry.type();
    if (type == Entry.Type.PERMISSION || type == Entry.Type.WITHDRAWAL) {
      boolean isOwn = json.text("basis").equals("settings");
      if (isOwn) {
        terms.add(Term.SETTINGS);
      }
      terms.add(Term.scope(json.text("scope"), isOwn).with(entry.time()));
      terms.add(Term.permission(url(json, "scope").origin(), json.text("permissionId")));
    } else if (type == Entry.Type.DECISION) {
      terms.add(Term.decisions(json.object("request").text("sourceUri")));
    } else if (type == Entry.Type.STAMP) {
      terms.add(Term.STAMPS);
    } else if (type == Entry.Type.ANCHOR) {
      terms.add(
          Term.anchor(entry.record().text("asset_id"), entry.record().text("core_fingerprint")));
    } else {
      terms.add(Term.chain(entry.contentId()));
      if (type != Entry.Type.COUNTERSIGNATURE) {
        terms.add(Term.uses(url(json, "sourceUri").domain()));
      }
    }
    if (type == Entry.Type.PROCESSING) {
      new Step(entry.record()).outputs().forEach(hash -> terms.add(Term.hash(hash)));
    }
    if (json.object("content").has("manifest")) {
      terms.add(Term.MANIFESTS);
    }
    JsonObject identifiers = json.object("identifiers");
    identifiers.texts("names").forEach(name -> terms.add(Term.identifier(name)));
    identifiers.texts("hashes").forEach(hash -> terms.add(Term.hash(hash)));
    identifiers.texts("chunks").forEach(chunk -> terms.add(Term.chunk(chunk)));
    identifiers
        .texts("fingerprints")
        .forEach(text -> terms.addAll(Fingerprint.parse(text).buckets()));
    return terms;
  }

  private static Url url(JsonObject json, String member) {
    Url url = Url.parse(json.string(member));
    if (url == null) {
      throw BadInputException.malformed("its " + member + " is not a URL");
    }
    return url;
  }
}
