package dev.colophon.javalin.registry;

import static java.util.Objects.requireNonNull;

import dev.colophon.audit.Entry;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.LogWriter;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Call;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.site.Publication;
import dev.colophon.site.SiteState;
import dev.colophon.web.Url;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies the site's own policies into the log as they change, so that they too have a history. */
final class OwnPolicies {
  private final Workshop workshop;
  private final Books books;
  private volatile @Nullable SiteState followed;

  OwnPolicies(Workshop workshop, Books books) {
    this.workshop = workshop;
    this.books = books;
  }

  /** A site on localhost is at the port that the server listens on. */
  static List<Url> origins(SiteState site, int port) {
    return site.settings().domains().stream()
        .map(
            domain ->
                domain.isLocal() && !domain.isFixed()
                    ? requireNonNull(Url.parse("http://" + domain.name() + ':' + port))
                    : domain.origin())
        .toList();
  }

  static boolean isOwn(Call call, Url source) {
    return origins(call.visit().site(), call.visit().http().req().getLocalPort()).stream()
        .anyMatch(source::hasOriginOf);
  }

  void follow(int port) {
    if (!workshop.site().get().equals(followed)) {
      followed =
          books.write(
              writer -> {
                // Read again under the lock, so that no server logs settings older than another
                // has.
                SiteState site = workshop.site().get();
                origins(site, port)
                    .forEach(origin -> follow(writer, site.at(origin, workshop.clock())));
                return site;
              });
    }
  }

  private static void follow(LogWriter writer, Publication publication) {
    Log log = writer.log();
    Map<String, Entry> logged = new LinkedHashMap<>();
    Term changes = Term.settings(publication.origin().origin());
    for (List<Long> page = log.index().from(changes, 0, 500);
        !page.isEmpty();
        page = log.index().from(changes, page.get(page.size() - 1) + 1, 500)) {
      log.entries(page).forEach(entry -> logged.put(Permissions.scopeOf(entry), entry));
    }
    logged.values().removeIf(entry -> entry.type() != Entry.Type.PERMISSION);
    for (String text : publication.policyRecords()) {
      JsonObject record = JsonReader.readObject(text);
      Entry known =
          logged.remove(
              Sources.scope(Sources.require(record.text("sourceIdentifier"), "sourceIdentifier")));
      if (known == null || !Permissions.isSame(known.record(), record)) {
        Permissions.add(writer, "", Permissions.Basis.SETTINGS, record, JsonObject.EMPTY);
      }
    }
    logged.values().forEach(gone -> Permissions.withdraw(writer, "", gone));
    writer.seal();
  }
}
