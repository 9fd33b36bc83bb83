package dev.colophon.cli.dataset.polite;

import static java.util.Objects.requireNonNull;

import dev.colophon.check.Need;
import dev.colophon.jvm.Conduct;
import dev.colophon.web.Response;
import dev.colophon.web.Robots;
import dev.colophon.web.TxtAnswer;
import dev.colophon.web.Url;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the checks of one run share: each host's limits, and each site's own documents. */
public final class Politeness {
  private static final long DOCUMENT_BYTES =
      Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 8);

  private final boolean allowsPrivate;
  private final Gates gates;
  private final Answers<Response> documents =
      new Answers<>(DOCUMENT_BYTES, Politeness::size, Politeness::mayPass, Time.SYSTEM);
  private final Answers<TxtAnswer> records =
      new Answers<>(
          2 << 20,
          answer -> answer.records().toString().length(),
          answer -> mayPass(answer.error()),
          Time.SYSTEM);

  /**
   * @param perHost the most requests that one host has open at once
   * @param pause the least time between the starts of two of them
   */
  public Politeness(int perHost, Duration pause, boolean allowsPrivate) {
    this.allowsPrivate = allowsPrivate;
    this.gates = new Gates(() -> new Gate(perHost, pause.toMillis(), Time.SYSTEM));
  }

  public Visit newVisit() {
    return new Visit();
  }

  /** The conduct of one check, which also learns whether the check is worth repeating. */
  public final class Visit implements Conduct {
    private volatile boolean metTrouble;
    private volatile boolean askedAnything;

    private Visit() {}

    /** Whether a request failed in a way that may pass. */
    public boolean metTrouble() {
      return metTrouble;
    }

    /** False if the subject's host was being left alone. */
    public boolean askedAnything() {
      return askedAnything;
    }

    @Override
    public boolean allowsPrivateSubject() {
      return allowsPrivate;
    }

    @Override
    public Response request(Url url, Supplier<Response> send) {
      return noted(
          gates.pass(
              url,
              () -> {
                askedAnything = true;
                return send.get();
              }));
    }

    @Override
    public Response document(Need.Fetch need, boolean mayBePrivate, Supplier<Response> fetch) {
      // A check takes a 4xx to mean that there is no such document, which a rate limit does not
      // say.
      Supplier<Response> answer =
          () -> {
            Response response = fetch.get();
            return response.status() == 429 ? Response.failed(Gate.BUSY) : response;
          };
      return noted(
          isSiteWide(need.url)
              ? documents.get(mayBePrivate + " " + need.isCallers + " " + need.url, answer)
              : answer.get());
    }

    @Override
    public TxtAnswer txt(Need.Txt need, Supplier<TxtAnswer> lookUp) {
      Url site = need.resolver;
      TxtAnswer answer =
          records.get(need.name + " " + site, site == null ? lookUp : () -> askSite(site, lookUp));
      if (mayPass(answer.error())) {
        metTrouble = true;
      }
      return answer;
    }

    private Response noted(Response response) {
      if (mayPass(response)) {
        metTrouble = true;
      }
      return response;
    }
  }

  /** A site on localhost is its own resolver, so the question is a request to it. */
  private TxtAnswer askSite(Url site, Supplier<TxtAnswer> lookUp) {
    AtomicReference<TxtAnswer> answer = new AtomicReference<>(TxtAnswer.failed(Gate.BUSY));
    gates.pass(
        site,
        () -> {
          answer.set(lookUp.get());
          return Response.NOT_FOUND;
        });
    return requireNonNull(answer.get());
  }

  private static boolean isSiteWide(Url url) {
    String path = url.path();
    return path.equals(Robots.PATH)
        || path.startsWith("/.well-known/")
        || path.endsWith("/did.json")
        || path.endsWith("jwks.json");
  }

  private static boolean mayPass(Response response) {
    int status = response.status();
    return status == 408 || status == 429 || status >= 500 || mayPass(response.error());
  }

  private static boolean mayPass(@Nullable String error) {
    return error != null
        && (Gate.NO_ANSWER.contains(error)
            || error.equals(Gate.BUSY)
            || error.equals(Gate.DOWN)
            || error.equals("servfail")
            || error.equals("no-resolver"));
  }

  private static long size(Response response) {
    return response.body().length()
        + response.headers().entrySet().stream()
            .mapToLong(header -> 128 + header.getKey().length() + header.getValue().length())
            .sum();
  }
}
