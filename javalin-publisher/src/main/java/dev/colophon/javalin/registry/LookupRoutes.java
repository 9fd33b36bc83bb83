package dev.colophon.javalin.registry;

import dev.colophon.audit.Entry;
import dev.colophon.javalin.log.Fingerprint;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.log.TermIndex;
import dev.colophon.javalin.publishing.UploadTerms;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Rendition;
import dev.colophon.javalin.store.Renditions;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Finds content again, among what was registered and among the site's own public uploads. */
record LookupRoutes(Books books) {
  private static final int ANSWERED = 10;
  private static final int READ = 20;
  private static final int WEIGHED = 5000;

  private record Found(Search.Match match, JsonObject json) {}

  List<Route> routes() {
    return List.of(
        Route.of(
                "GET POST",
                "/content/lookup",
                "Finds content by URL, hash, text or perceptual distance.",
                this::find)
            .openTo(Route.Access.ANYONE)
            .taking(Search.ARGS));
  }

  private Reply find(Call call) {
    books.charge(call, 1);
    Search search = Search.read(call);
    List<Found> all =
        books.read(
            call,
            (handle, log) ->
                Stream.concat(uploads(call, handle, search), registered(log, search)).toList());
    // Many may have registered one picture, and must not crowd out the few who gave its manifest.
    Set<String> manifests = new HashSet<>(Set.of(""));
    Map<Boolean, List<Found>> byWorth =
        all.stream()
            .sorted(Comparator.comparingInt(found -> found.match().rank()))
            .collect(
                Collectors.partitioningBy(found -> manifests.add(found.json().text("manifest"))));
    List<Found> chosen =
        Stream.of(true, false)
            .flatMap(isWorth -> byWorth.getOrDefault(isWorth, List.of()).stream())
            .limit(ANSWERED)
            .sorted(
                Comparator.comparingInt((Found found) -> found.match().rank())
                    .thenComparingInt(all::indexOf))
            .toList();
    return Reply.ok(
        JsonObject.EMPTY.with(
            "matches", Json.array(chosen, found -> found.json().withAll(found.match().toJson()))));
  }

  /** The best few, and the best few that have a manifest. */
  private static List<Search.Match> worthReading(Log log, List<Search.Match> all) {
    if (all.size() <= READ) {
      return all;
    }
    Set<Long> withManifest =
        log.index().having(Term.MANIFESTS, all.stream().map(Search.Match::id).toList());
    return Stream.concat(
            all.stream().limit(READ),
            all.stream().skip(READ).filter(match -> withManifest.contains(match.id())).limit(READ))
        .toList();
  }

  private static Stream<Found> registered(Log log, Search search) {
    List<Search.Match> matches = worthReading(log, search.in(log.index(), WEIGHED));
    Map<Long, Entry> entries =
        log.entries(matches.stream().map(Search.Match::id).toList()).stream()
            .collect(Collectors.toMap(Entry::index, entry -> entry));
    Set<String> seen = new HashSet<>();
    List<Found> found = new ArrayList<>();
    for (Search.Match match : matches) {
      Entry entry = entries.get(match.id());
      if (entry != null && seen.add(entry.contentId())) {
        boolean isDerived = entry.type() != Entry.Type.CONTENT;
        Entry first = isDerived ? log.first(Term.chain(entry.contentId())).orElseThrow() : entry;
        found.add(
            new Found(
                match,
                JsonObject.EMPTY
                    .with("contentId", first.contentId())
                    .with("canonicalId", first.json().get("sourceUri"))
                    .with("registeredAt", first.json().get("time"))
                    .with("registeredBy", first.actor())
                    .with("derived", Json.of(isDerived))
                    .withAll(first.json().object("content").only("manifest"))));
      }
    }
    return found.stream();
  }

  private static Stream<Found> uploads(Call call, Handle handle, Search search) {
    Renditions renditions = new Renditions(handle);
    TermIndex index = TermIndex.ofMedia(handle);
    List<Found> found = new ArrayList<>();
    Optional.ofNullable(search.name())
        .flatMap(Sources::parse)
        .filter(url -> OwnPolicies.isOwn(call, url))
        .flatMap(url -> renditions.at(URI.create(url.toString()).getPath()))
        .flatMap(file -> upload(call, handle, new Search.Match(file.post(), "url", 0, 0, 1), file))
        .ifPresent(found::add);
    for (Search.Match match : search.in(index, READ)) {
      List<TermIndex.Hit> exact = index.any(search.hashes().stream().map(Term::hash).toList());
      renditions.of(match.id()).stream()
          .filter(
              file ->
                  match.rank() == 0
                      ? exact.contains(new TermIndex.Hit(match.id(), UploadTerms.markOf(file)))
                      : isNear(file, search))
          .findFirst()
          .flatMap(file -> upload(call, handle, match, file))
          .ifPresent(found::add);
    }
    return found.stream();
  }

  /** The largest size that is near enough is the best one to lead back to. */
  private static boolean isNear(Rendition file, Search search) {
    return Fingerprint.in(JsonReader.readObject(file.manifest()))
        .filter(
            own ->
                search.fingerprints().stream()
                    .anyMatch(
                        sought ->
                            sought.algorithm().equals(own.algorithm())
                                && sought.distance(own.bits()) <= search.distance()))
        .isPresent();
  }

  /** A manifest cannot be revoked, so one whose ARR claim was is no longer handed out. */
  private static Optional<Found> upload(
      Call call, Handle handle, Search.Match match, Rendition file) {
    return new Posts(handle)
        .find(file.post())
        .filter(
            item ->
                item.status().isPublic()
                    && !call.visit().site().listsRevocationOf(item.details().text("signing")))
        .map(
            item ->
                new Found(
                    match,
                    JsonObject.EMPTY
                        .with("contentId", Json.Literal.NULL)
                        .with("canonicalId", call.visit().link(file.path()))
                        .with("registeredAt", item.date().toString())
                        .with("manifest", file.manifest())));
  }
}
