package dev.colophon.javalin.manage;

import dev.colophon.ArrEvent;
import dev.colophon.FileSigner;
import dev.colophon.arr.Arr;
import dev.colophon.javalin.publishing.ClaimState;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Paging;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.EventLog;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Renditions;
import dev.colophon.javalin.store.Signings;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.site.SiteState;
import dev.colophon.text.Ascii;
import dev.colophon.text.Tokens;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The ARR claims of media items. One claim here is one signing, in all its sizes. */
public record ClaimRoutes(Workshop workshop) {
  private static final String PATH = "/colophon/v1/claims";

  public List<Route> routes() {
    return List.of(
        Route.of(
                "GET",
                PATH,
                "Lists claims, the newest first. An author sees only their own.",
                this::list)
            .openTo(Route.Access.USER)
            .taking(Paging.ARGS)
            .taking(Arg.integer("media", 1, "Only those of this media item.")),
        Route.of(
                "GET",
                PATH + "/{claim}",
                "Gives the claim that an attestation belongs to.",
                call ->
                    workshop
                        .database()
                        .read(handle -> Reply.ok(json(call, handle, own(call, handle)))))
            .openTo(Route.Access.USER),
        Route.of(
                "POST",
                PATH + "/{claim}/renew",
                "Renews a claim in every size, without changing the files.",
                this::renew)
            .openTo(Route.Access.USER)
            .taking(Arg.time("expires", "The day on which it is to end. Default: in five years.")),
        Route.of(
                "POST",
                PATH + "/{claim}/revoke",
                "Withdraws a claim in every size, with its renewals.",
                this::revoke)
            .openTo(Route.Access.USER)
            .taking(Arg.text("reason", 200, "Why. Anyone can read it.")));
  }

  private Reply list(Call call) {
    long media = call.number("media").orElse(0L);
    return workshop
        .database()
        .read(
            handle -> {
              Signings signings = new Signings(handle);
              Paging paging = new Paging(call, signings.count(call.user(), media));
              return paging.reply(
                  signings.list(call.user(), media, paging.offset(), paging.size()).stream()
                      .map(signing -> json(call, handle, signing))
                      .toList());
            });
  }

  private Reply renew(Call call) {
    LocalDate until =
        call.time("expires").map(time -> LocalDate.ofInstant(time, ZoneOffset.UTC)).orElse(null);
    return workshop
        .database()
        .write(
            handle -> {
              Signings.Signing signing = own(call, handle);
              Signings signings = new Signings(handle);
              List<Signings.Attestation> all = signings.attestationsOf(signing);
              if (all.stream()
                  .map(Signings.Attestation::id)
                  .anyMatch(workshop.site().get()::listsRevocationOf)) {
                throw new RestError(
                    409, "rest_claim_revoked", "A revoked claim cannot be renewed.");
              }
              if (until != null && !until.isAfter(signing.expires())) {
                throw RestError.invalid(
                    "expires", "It already lasts until " + signing.expires() + ".");
              }
              LocalDate usual =
                  LocalDate.ofInstant(call.now(), ZoneOffset.UTC).plusYears(Arr.DEFAULT_YEARS);
              // The newest renewal becomes the sidecar, so none may end before an earlier one.
              if (until == null && usual.isBefore(signing.expires())) {
                return Reply.ok(json(call, handle, signing));
              }
              boolean isServed =
                  new Posts(handle)
                      .find(signing.post())
                      .filter(item -> item.details().text("signing").equals(signing.id()))
                      .isPresent();
              List<ArrEvent> events = new ArrayList<>();
              FileSigner signer = signer(call, events);
              for (Signings.Attestation first :
                  all.stream().filter(attestation -> attestation.renews() == null).toList()) {
                String sidecar =
                    addRenewal(signings, signing, first, first.envelope(), signer, until);
                if (first.embedded() != null) {
                  addRenewal(signings, signing, first, first.embedded(), signer, until);
                }
                if (isServed) {
                  new Renditions(handle).setAttestation(signing.post(), first.size(), sidecar);
                }
              }
              new EventLog(handle).add(events);
              return Reply.ok(json(call, handle, own(call, handle)));
            });
  }

  private static String addRenewal(
      Signings signings,
      Signings.Signing signing,
      Signings.Attestation first,
      String envelope,
      FileSigner signer,
      @Nullable LocalDate until) {
    String renewal;
    try {
      renewal = signer.renew(envelope, until);
    } catch (IllegalArgumentException e) {
      throw RestError.invalid("expires", e);
    }
    JsonObject fields = JsonReader.readObject(renewal).object("attestation");
    signings.add(
        signing.id(),
        new Signings.Attestation(fields.text("id"), first.size(), first.id(), renewal, null));
    signings.extend(signing, LocalDate.parse(fields.text("expires")));
    return renewal;
  }

  /**
   * The list is the home folder's, which the filter serves. It is written within the write, so no
   * renewal slips between.
   */
  private Reply revoke(Call call) {
    return workshop
        .database()
        .write(
            handle -> {
              Signings.Signing signing = own(call, handle);
              List<ArrEvent> events = new ArrayList<>();
              FileSigner signer = signer(call, events);
              SiteState site = workshop.site().get();
              try {
                workshop
                    .home()
                    .revocations()
                    .add(
                        new Signings(handle)
                            .attestationsOf(signing).stream()
                                .filter(attestation -> !site.hasRevoked(attestation.id()))
                                .map(
                                    attestation ->
                                        JsonReader.readObject(
                                            signer.revoke(
                                                attestation.envelope(),
                                                call.text("reason")
                                                    .filter(text -> !text.isBlank())
                                                    .orElse(null))))
                                .toList(),
                        site::isOwnRevocation);
              } catch (IOException | IllegalArgumentException e) {
                throw new RestError(409, "rest_cannot_revoke", String.valueOf(e.getMessage()));
              }
              workshop.site().reload();
              new EventLog(handle).add(events);
              return Reply.ok(json(call, handle, signing));
            });
  }

  private FileSigner signer(Call call, List<ArrEvent> events) {
    SiteState site = call.visit().site();
    return site.fileSigner(call.visit().publication().origin())
        .clock(workshop.clock())
        .listener(events::add)
        .build();
  }

  private static Signings.Signing own(Call call, Handle handle) {
    Signings.Signing signing =
        new Signings(handle)
            .holding(Ascii.lower(call.placeholder("claim")))
            .orElseThrow(() -> new RestError(404, "rest_claim_invalid_id", "Invalid claim ID."));
    if (!call.user().mayManage(signing.author())) {
      throw new RestError(403, "rest_forbidden", "Sorry, this belongs to another user.");
    }
    return signing;
  }

  private JsonObject json(Call call, Handle handle, Signings.Signing signing) {
    Optional<Post> item = new Posts(handle).find(signing.post());
    return JsonObject.EMPTY
        .with("id", signing.id())
        .with("title", signing.title())
        .with("media", item.isPresent() ? Json.of(signing.post()) : Json.Literal.NULL)
        .with(
            "url",
            Json.of(
                new Renditions(handle)
                    .of(signing.post()).stream()
                        .findFirst()
                        .map(file -> call.visit().link(file.path()))
                        .orElse(null)))
        .with("public", Json.of(item.filter(known -> known.status().isPublic()).isPresent()))
        .with("created", signing.created().toString())
        .with("expires", signing.expires().toString())
        .with(
            "state",
            Tokens.of(ClaimState.of(signing, item.orElse(null), workshop.site().get(), call.now())))
        .with(
            "attestations",
            Json.array(
                new Signings(handle).attestationsOf(signing),
                attestation ->
                    JsonObject.EMPTY
                        .with("id", attestation.id())
                        .with("size", attestation.size())
                        .withOptional("renews", attestation.renews())));
  }
}
