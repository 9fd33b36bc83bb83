package dev.colophon.javalin.manage;

import static java.util.Objects.requireNonNull;

import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.EventLog;
import dev.colophon.javalin.store.Users;
import dev.colophon.servlet.SiteAccess;
import dev.colophon.text.Unicode;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** ARR's events as a server-sent stream. They come from the database, so from every server. */
public final class EventRoutes {
  private static final int MAX_STREAMS = 16;
  private static final long LOOK_EVERY_MILLIS = 250;
  private static final int LOOKS_BETWEEN_COMMENTS = 20;

  private final Database database;
  private final CountDownLatch stopping;
  private final Semaphore streams = new Semaphore(MAX_STREAMS);

  /** The streams end when the latch opens. */
  public EventRoutes(Database database, CountDownLatch stopping) {
    this.database = database;
    this.stopping = stopping;
  }

  public List<Route> routes() {
    return List.of(
        Route.of(
                "GET",
                "/colophon/v1/events",
                "Streams ARR's events. Last-Event-ID resumes a stream.",
                this::stream)
            .with(Route.Body.EVENT_STREAM)
            .taking(
                Arg.integer("after", 0, "Begin after this event. Default: with the next one.")));
  }

  private Reply stream(Call call) throws IOException {
    Context http = call.visit().http();
    long latest = database.read(handle -> new EventLog(handle).latest());
    long last =
        Optional.ofNullable(http.header("Last-Event-ID"))
            .filter(id -> id.matches("\\d{1,15}"))
            .map(Long::parseLong)
            .or(() -> call.number("after"))
            .orElse(latest);
    if (!streams.tryAcquire()) {
      throw RestError.tooMany("There are already 16 streams.", Duration.ofSeconds(10));
    }
    try {
      SiteAccess.allowAnyOrigin(http.res());
      http.header("Cache-Control", "no-store")
          .header("X-Accel-Buffering", "no")
          .contentType("text/event-stream");
      if (!http.req().getMethod().equals("HEAD")) {
        send(call, http.res().getOutputStream(), Math.min(last, latest));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      streams.release();
    }
    return Reply.WRITTEN;
  }

  /** The comments keep proxies from closing the stream, and tell us when the client has gone. */
  private void send(Call call, OutputStream out, long after)
      throws IOException, InterruptedException {
    long last = after;
    for (int looks = 0; isStillLoggedIn(call); looks++) {
      long since = last;
      StringBuilder text = new StringBuilder(looks % LOOKS_BETWEEN_COMMENTS == 0 ? ":\n\n" : "");
      List<EventLog.Entry> entries = database.read(handle -> new EventLog(handle).after(since));
      for (EventLog.Entry entry : entries) {
        text.append("id: ")
            .append(entry.id())
            .append("\nevent: ")
            .append(entry.type())
            .append("\ndata: ")
            .append(entry.envelope())
            .append("\n\n");
        last = entry.id();
      }
      out.write(Unicode.utf8(text.toString()));
      out.flush();
      if (stopping.await(entries.isEmpty() ? LOOK_EVERY_MILLIS : 0, TimeUnit.MILLISECONDS)) {
        return;
      }
    }
  }

  private boolean isStillLoggedIn(Call call) {
    String used = requireNonNull(call.visit().caller().login()).passwordId();
    return database.read(handle -> new Users(handle).passwordsOf(call.user())).stream()
        .anyMatch(password -> password.id().equals(used));
  }
}
