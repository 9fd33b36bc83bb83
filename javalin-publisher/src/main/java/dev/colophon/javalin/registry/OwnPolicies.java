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
import dev.colophon.site.SiteState;
import dev.colophon.web.Url;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies the site's own policies into the log as they change, so that they too have a history. */
final class OwnPolicies {
  private static final int PAGE = 500;

  private final Workshop workshop;
  private final Books books;
  private volatile @Nullable SiteState followed;

  OwnPolicies(Workshop workshop, Books books) {
    this.workshop = workshop;
    this.books = books;
  }

  /** A site on localhost is at the port that the server listens on. */
  private static List<Url> origins(SiteState site, int port) {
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
                follow(writer, site, port);
                return site;
              });
    }
  }

  private void follow(LogWriter writer, SiteState site, int port) {
    Map<String, Entry> logged = inForce(writer.log());
    Set<Url> origins = new LinkedHashSet<>(origins(site, port));
    // A site on localhost may have been at other ports, where other servers may be even now.
    logged.keySet().stream()
        .map(scope -> Sources.require(scope, "scope").at("/"))
        .filter(origin -> origins(site, origin.port() < 0 ? 80 : origin.port()).contains(origin))
        .forEach(origins::add);
    for (Url origin : origins) {
      for (String text : site.at(origin, workshop.clock()).policyRecords()) {
        JsonObject record = JsonReader.readObject(text);
        Entry known = logged.remove(Permissions.scopeOf(record));
        if (known == null || !Permissions.isSame(known.record(), record)) {
          Permissions.add(writer, "", Permissions.Basis.SETTINGS, record, JsonObject.EMPTY);
        }
      }
    }
    logged.values().forEach(gone -> Permissions.withdraw(writer, "", gone, true));
  }

  private static Map<String, Entry> inForce(Log log) {
    Map<String, Entry> byScope = new LinkedHashMap<>();
    for (List<Long> page = log.index().from(Term.SETTINGS, 0, PAGE);
        !page.isEmpty();
        page = log.index().from(Term.SETTINGS, page.get(page.size() - 1) + 1, PAGE)) {
      log.entries(page).forEach(entry -> byScope.put(Permissions.scopeOf(entry), entry));
    }
    byScope.values().removeIf(entry -> entry.type() != Entry.Type.PERMISSION);
    return byScope;
  }
}
