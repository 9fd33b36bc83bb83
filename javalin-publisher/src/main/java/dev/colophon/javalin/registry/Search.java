package dev.colophon.javalin.registry;

import dev.colophon.audit.ContentHashes;
import dev.colophon.check.Options;
import dev.colophon.javalin.log.Fingerprint;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.log.TermIndex;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to look for. Anything that has one of these is a match.
 *
 * @param hashes in their one spelling
 */
record Search(
    @Nullable String name,
    List<String> hashes,
    List<String> chunks,
    List<Fingerprint> fingerprints,
    int distance) {
  static final List<Arg> ARGS =
      Stream.of(
              Stream.of(
                  Arg.text(
                      "url",
                      Sources.MAX_LENGTH,
                      "Its URL, or another canonical id such as a DOI.")),
              ContentHashes.ALGORITHMS.stream()
                  .map(name -> Arg.text(name, "Its hash, in hexadecimal.")),
              Stream.of(Arg.text("text", "Seventeen or more of its words in a row.")),
              Fingerprint.ALGORITHMS.stream()
                  .map(
                      name ->
                          Arg.text(
                              name, "Its perceptual hash of 64 bits, in hexadecimal or base64.")),
              Stream.of(
                  Arg.integer("distance", 0, "In how many bits a perceptual hash may differ.")
                      .atMost(Fingerprint.MAX_DISTANCE)
                      .byDefault(Json.of(Options.DEFAULT_THRESHOLD))))
          .flatMap(args -> args)
          .toList();

  /**
   * How an entry or a media item matches.
   *
   * @param rank the better is the lower
   */
  record Match(long id, String by, int distance, int chunks, int rank) {
    static final Comparator<Match> BEST_FIRST =
        Comparator.comparingInt(Match::rank)
            .thenComparingInt(match -> -match.chunks)
            .thenComparingLong(Match::id);

    JsonObject toJson() {
      JsonObject json = JsonObject.EMPTY.with("matchedBy", by).with("distance", Json.of(distance));
      return chunks == 0 ? json : json.with("chunks", Json.of(chunks));
    }
  }

  static Search read(Call call) {
    Search search =
        new Search(
            call.text("url").map(Identifiers::name).orElse(null),
            ContentHashes.ALGORITHMS.stream()
                .flatMap(
                    name ->
                        call
                            .text(name)
                            .map(value -> ContentHashes.normal(name + ':' + value))
                            .stream())
                .toList(),
            call.text("text").map(TextChunks::toSeek).orElse(List.of()),
            Fingerprint.ALGORITHMS.stream()
                .flatMap(
                    name -> call.text(name).flatMap(value -> Fingerprint.of(name, value)).stream())
                .toList(),
            call.number("distance").orElseThrow().intValue());
    if (search.name == null
        && search.hashes.isEmpty()
        && search.chunks.isEmpty()
        && search.fingerprints.isEmpty()) {
      throw new RestError(
          400,
          "rest_missing_callback_param",
          "Give one of url, sha256, sha3-256, blake3, text, phash, ahash and dhash.");
    }
    return search;
  }

  /** Each id once, the best first. */
  List<Match> in(TermIndex index, int limit) {
    List<Match> all = new ArrayList<>();
    for (String hash : hashes) {
      index
          .from(Term.hash(hash), 0, limit)
          .forEach(id -> all.add(new Match(id, hash.substring(0, hash.indexOf(':')), 0, 0, 0)));
    }
    if (name != null) {
      index
          .from(Term.identifier(name), 0, limit)
          .forEach(id -> all.add(new Match(id, "url", 0, 0, 1)));
    }
    index.any(chunks.stream().map(Term::chunk).toList()).stream()
        .collect(Collectors.groupingBy(TermIndex.Hit::id, Collectors.counting()))
        .forEach((id, count) -> all.add(new Match(id, "text", 0, count.intValue(), 2)));
    for (Fingerprint fingerprint : fingerprints) {
      index
          .near(fingerprint, distance)
          .forEach(
              (id, bits) -> all.add(new Match(id, fingerprint.algorithm(), bits, 0, 3 + bits)));
    }
    Set<Long> seen = new HashSet<>();
    return all.stream()
        .sorted(Match.BEST_FIRST)
        .filter(match -> seen.add(match.id()))
        .limit(limit)
        .toList();
  }
}
