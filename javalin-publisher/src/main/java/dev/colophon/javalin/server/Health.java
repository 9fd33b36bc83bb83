package dev.colophon.javalin.server;

import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.json.JsonObject;
import java.nio.file.Files;
import java.util.concurrent.CountDownLatch;

/** Tells a supervisor whether the server is alive, and whether it can take requests. */
record Health(Workshop workshop, CountDownLatch stopping) {
  private static final String ALIVE = "/healthz";
  private static final String READY = "/readyz";

  static boolean has(String path) {
    return path.equals(ALIVE) || path.equals(READY);
  }

  Reply answer(String path) {
    boolean isWell = path.equals(ALIVE) || isReady();
    return Reply.of(
        isWell ? 200 : 503, JsonObject.EMPTY.with("status", isWell ? "ok" : "unavailable"));
  }

  private boolean isReady() {
    return stopping.getCount() > 0
        && workshop.database().answers()
        && Files.isWritable(workshop.media().incoming());
  }
}
