package dev.colophon.javalin.manage;

import dev.colophon.ReasoningSigner;
import dev.colophon.SigningKey;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.Route;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.site.ArpKeys;
import dev.colophon.site.Domain;
import dev.colophon.site.RecordState;
import dev.colophon.site.Rotation;
import dev.colophon.site.SiteKeys;
import dev.colophon.site.SiteState;
import dev.colophon.text.Tokens;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The site's public keys and DNS records, and the rotation of the ARP key. */
public record KeyRoutes(Workshop workshop) {
  public List<Route> routes() {
    return List.of(
        Route.of(
            "GET",
            "/colophon/v1/keys",
            "Gives the public keys, and each DNS record with what DNS has now.",
            call -> Reply.ok(describe(call, true))),
        Route.of(
            "POST",
            "/colophon/v1/rotate",
            "Makes a new ARP key. When called again, switches to it if its record is in DNS.",
            this::rotate));
  }

  private Reply rotate(Call call) throws IOException {
    ArpKeys.Step step =
        workshop.home().arpKeys(call.visit().site().settings()).rotate(workshop.host(), call.now());
    workshop.site().reload();
    return Reply.ok(
        describe(call, !step.isNew())
            .with(
                "rotation",
                step.awaited().isEmpty() ? "completed" : step.isNew() ? "prepared" : "waiting"));
  }

  private JsonObject describe(Call call, boolean asksForPending) {
    SiteState site = workshop.site().get();
    ArpKeys arpKeys = workshop.home().arpKeys(site.settings());
    Rotation rotation = arpKeys.rotation();
    List<Json> records = new ArrayList<>();
    Map<String, Domain> domains = new LinkedHashMap<>();
    site.settings().domains().forEach(domain -> domains.putIfAbsent(domain.name(), domain));
    for (Domain domain : domains.values()) {
      records.add(
          record(
              site.reasoningSigner(),
              domain,
              "active",
              RecordState.lookUp(workshop.host(), site.reasoningSigner(), domain, call.now())));
      if (rotation.pending() != null) {
        ReasoningSigner next = arpKeys.signer(rotation.pending());
        records.add(
            record(
                next,
                domain,
                "pending",
                asksForPending
                    ? RecordState.lookUp(workshop.host(), next, domain, call.now())
                    : RecordState.MISSING));
      }
    }
    SiteKeys keys = site.keys();
    return JsonObject.EMPTY
        .with("origin", call.visit().publication().origin().origin())
        .with(
            "keys",
            JsonObject.EMPTY
                .with("arr", key(keys.arr()))
                .with("aioschema", key(keys.aioSchema()))
                .with("arp", key(keys.arp()))
                .with("atpe", key(keys.atpe()))
                .with("peac", key(keys.peac())))
        .with("records", new Json.Array(records))
        .with("retired", rotation.retired());
  }

  private static JsonObject record(
      ReasoningSigner signer, Domain domain, String role, RecordState state) {
    return JsonObject.EMPTY
        .with("name", signer.recordName(domain.name()))
        .with("type", "TXT")
        .with("value", signer.recordValue())
        .with("role", role)
        .with("state", Tokens.of(state));
  }

  private static Json key(@Nullable SigningKey key) {
    return key == null
        ? Json.Literal.NULL
        : JsonObject.EMPTY
            .with("fingerprint", key.fingerprint())
            .with("public_key", key.publicKey());
  }
}
