package dev.colophon.javalin.manage;

import dev.colophon.arp.Arp;
import dev.colophon.arp.Schema;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.json.JsonObject;
import dev.colophon.site.SiteException;
import java.io.IOException;
import java.util.List;

/** The ARP payload, which is the home folder's reasoning.json. */
public record ReasoningRoutes(Workshop workshop) {
  private static final String PATH = "/colophon/v1/reasoning";
  private static final String PAYLOAD = "payload";
  private static final String MUST = " must be ";

  public List<Route> routes() {
    return List.of(
        Route.of("GET", PATH, "Gives the ARP payload.", this::current),
        Route.of("PUT POST", PATH, "Replaces the ARP payload.", this::replace)
            .taking(
                Arg.object(PAYLOAD, "The payload, without its domain and signature.", List.of())
                    .required()));
  }

  private Reply current(Call call) {
    return Reply.ok(
        JsonObject.EMPTY
            .with(PAYLOAD, workshop.home().reasoning())
            .with("url", call.visit().link(Arp.PATH)));
  }

  private Reply replace(Call call) throws IOException {
    JsonObject payload = call.args().object(PAYLOAD).without("_arp_signature", "domain");
    List<String> faults =
        Schema.faults(payload.with("domain", call.visit().publication().origin().host()));
    JsonObject fields = JsonObject.EMPTY;
    for (String fault : faults) {
      int end = fault.lastIndexOf(MUST);
      fields = fields.with(fault.substring(0, end), "This" + fault.substring(end) + ".");
    }
    if (!faults.isEmpty()) {
      throw RestError.invalid(
          JsonObject.EMPTY.with(PAYLOAD, String.join("; ", faults) + "."),
          JsonObject.EMPTY.with("fields", fields));
    }
    try {
      workshop.home().saveReasoning(payload, call.visit().site());
    } catch (SiteException e) {
      throw RestError.invalid(PAYLOAD, e);
    }
    workshop.site().reload();
    return current(call);
  }
}
