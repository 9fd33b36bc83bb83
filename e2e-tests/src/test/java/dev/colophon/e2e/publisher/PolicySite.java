package dev.colophon.e2e.publisher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.atpe.Atpe;
import dev.colophon.json.JsonObject;
import dev.colophon.testing.LoopbackSite;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Somebody else's site, which serves its policy records by their ids. */
final class PolicySite implements AutoCloseable {
  final LoopbackSite web = new LoopbackSite();
  final String origin = web.origin("works.localhost");
  private final Map<String, JsonObject> records = new ConcurrentHashMap<>();

  PolicySite() throws IOException {
    web.on(
        Atpe.VERIFY_PATH,
        exchange -> {
          JsonObject record =
              records.get(exchange.getRequestURI().getQuery().replace("policyId=", ""));
          exchange.sendResponseHeaders(record == null ? 404 : 200, 0);
          exchange.getResponseBody().write(Objects.toString(record, "").getBytes(UTF_8));
        });
  }

  JsonObject serve(JsonObject record) {
    records.put(record.text("permissionId"), record);
    return record;
  }

  void drop(JsonObject record) {
    records.remove(record.text("permissionId"));
  }

  @Override
  public void close() {
    web.close();
  }
}
