package dev.colophon.javalin.manage;

import dev.colophon.aioschema.AioSchema;
import dev.colophon.arr.Arr;
import dev.colophon.javalin.auth.RateLimit;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.rest.Uploads;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.FileContent;
import dev.colophon.media.Content;
import dev.colophon.site.Observation;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Checks an upload for anyone, or a URL for a user. */
public final class VerifyRoutes {
  private static final int AT_ONCE = 4;

  private final Workshop workshop;
  private final boolean allowsPrivate;
  private final Semaphore running = new Semaphore(AT_ONCE);
  private final RateLimit strangers =
      new RateLimit(
          20, Duration.ofMinutes(1), "Without a login, an address may check 20 files a minute.");

  /** Takes whether a URL may be on this machine or its network. */
  public VerifyRoutes(Workshop workshop, boolean allowsPrivate) {
    this.workshop = workshop;
    this.allowsPrivate = allowsPrivate;
  }

  public List<Route> routes() {
    return List.of(
        Route.of(
                "POST",
                "/colophon/v1/verify",
                "Checks an upload, with any sidecars as the parts arr and aios. With a login,"
                    + " checks a URL.",
                this::verify)
            .openTo(Route.Access.ANYONE)
            .with(Route.Body.UPLOAD)
            .taking(Arg.text("url", 8000, "What to check, in place of an upload.")));
  }

  private Reply verify(Call call) throws IOException {
    if (call.viewer() == null) {
      if (call.text("url").isPresent()) {
        throw new RestError(401, "rest_forbidden", "Checking a URL needs a login.");
      }
      strangers.spend(call.visit().caller().address(), call.now(), 1);
    }
    // A slow upload must not hold one of the places.
    Supplier<Observation> check = call.text("url").isPresent() ? ofUrl(call) : ofUpload(call);
    try {
      if (!running.tryAcquire(10, TimeUnit.SECONDS)) {
        throw RestError.tooMany("The server is busy with other checks.", Duration.ofSeconds(5));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    try {
      return Reply.ok(JsonReader.readReport(check.get().report().toJson()));
    } finally {
      running.release();
    }
  }

  private Supplier<Observation> ofUrl(Call call) {
    Url url = Url.parse(call.text("url").orElseThrow().strip());
    if (url == null || url.isFile()) {
      throw RestError.invalid("url", "url is not an http or https URL without credentials.");
    }
    return () -> Observation.ofStrangers(workshop.host(), url, allowsPrivate, call.now());
  }

  private Supplier<Observation> ofUpload(Call call) throws IOException {
    Uploads.Received upload = call.uploads().file();
    Content content = FileContent.open(upload.file());
    Map<String, byte[]> sidecars = new HashMap<>();
    call.uploads().smallFile("arr").ifPresent(bytes -> sidecars.put(Arr.SIDECAR_SUFFIX, bytes));
    call.uploads()
        .smallFile("aios")
        .ifPresent(bytes -> sidecars.put(AioSchema.SIDECAR_SUFFIX, bytes));
    return () ->
        Observation.ofUpload(
            workshop.host(), Printable.line(upload.name(), 200), content, sidecars, call.now());
  }
}
