package dev.colophon.check;

import dev.colophon.json.JsonObject;
import dev.colophon.media.Content;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers one protocol's claims from a subject's metadata, its JSON-LD and its sidecar. */
final class ClaimFinder {
  private final Inquiry inquiry;
  private final Subject subject;
  private final ContentProtocol protocol;
  private final List<Found> found = new ArrayList<>();

  ClaimFinder(Inquiry inquiry, ContentProtocol protocol) {
    this.inquiry = inquiry;
    this.subject = inquiry.subject();
    this.protocol = protocol;
  }

  Later<List<Found>> find() {
    if (!subject.isRead()) {
      return Later.of(List.of());
    }
    JsonObject body = subject.json();
    if (body != null && protocol.recognises(body)) {
      found.add(Found.of(Source.BODY, body));
    }
    for (Supplier<Found> embedded : subject.embedded().of(protocol)) {
      Found claim = embedded.get();
      if (!merge(found, claim)) {
        boolean admitted = inquiry.admitClaim(claim.size);
        found.add(admitted ? claim : Found.unreadable(claim.source(), tooMany()));
        if (!admitted) {
          break;
        }
      }
    }
    return sidecar(subject.url())
        .andThen(
            beside ->
                beside.isPresent() || subject.url().equals(subject.requested())
                    ? Later.of(beside)
                    : sidecar(subject.requested()))
        .map(sidecar -> sidecar.isPresent() ? withSidecar(sidecar.get()) : found);
  }

  private static BadInputException tooMany() {
    return BadInputException.overLimit(
        "the file holds more than the limit of 32 claims, or 2 MiB of them");
  }

  private Later<Optional<Found>> sidecar(Url resource) {
    ContentProtocol.Carriers carriers = protocol.carriers();
    return inquiry
        .probe(resource.at(resource.path() + carriers.sidecarSuffix()))
        .map(
            response -> {
              Found claim = isSubjectAgain(response) ? null : read(response, resource.isFile());
              if (claim != null) {
                claim.isInSidecar = true;
              }
              return Optional.ofNullable(claim);
            });
  }

  private @Nullable Found read(Response response, boolean isLocal) {
    List<String> members = protocol.carriers().members();
    Found yaml = protocol.readsYaml() ? Probe.readYaml(response, members.get(0)) : null;
    return yaml != null ? yaml : Probe.read(response, Source.SIDECAR, members, isLocal);
  }

  /** Some routes ignore a suffix. */
  private boolean isSubjectAgain(Response response) {
    Content content = subject.content();
    return response.body().length() == Math.min(content.length(), Need.Fetch.DOCUMENT_BYTES)
        && Arrays.equals(Probe.document(response), content.bytes(0, Need.Fetch.DOCUMENT_BYTES));
  }

  private List<Found> withSidecar(Found sidecar) {
    List<Found> all = new ArrayList<>();
    for (Found claim : found) {
      Found whole =
          claim.isReadable() && sidecar.isReadable()
              ? claim.withJson(protocol.complete(claim.json(), sidecar.json()))
              : claim;
      if (!merge(all, whole)) {
        all.add(whole);
      }
    }
    if (!merge(all, sidecar)) {
      all.add(sidecar);
    }
    return all;
  }

  /** The same claim found twice is reported once. */
  private static boolean merge(List<Found> claims, Found next) {
    for (Found claim : claims) {
      if (claim.isSameAs(next)) {
        claim.addPlacesOf(next);
        return true;
      }
    }
    return false;
  }
}
