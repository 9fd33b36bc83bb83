package dev.colophon.jvm;

import dev.colophon.check.Need;
import dev.colophon.media.Content;
import dev.colophon.text.Ascii;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.UnknownHostException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;

/**
 * GET without cookies, credentials, referrer or proxy. Redirects are followed here, so that the
 * rules hold at every step. Each zone has its own connections, so none is reused across zones.
 */
final class Http implements AutoCloseable {
  private static final int MAX_REDIRECTS = 5;
  private static final int DOCUMENT_SECONDS = 30;
  private static final Timeout PATIENCE = Timeout.ofSeconds(5);
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** Chooses where the next step may connect. */
  private interface Zoning {
    AddressGuard.Zone of(Url url) throws IOException;
  }

  private final AddressBook book;
  private final Map<AddressGuard.Zone, CloseableHttpClient> clients = new ConcurrentHashMap<>();

  Http(AddressBook book) {
    this.book = book;
  }

  /**
   * The caller may name a private subject, but once a step is public, none may be private again.
   */
  Response getSubject(Url url, Reach reach) {
    reach.subjectIsPrivate(true);
    return follow(
        url,
        true,
        "*/*",
        step -> {
          reach.subjectIsPrivate(
              reach.mayBePrivate()
                  && book.resolve(step.host()).stream().allMatch(AddressGuard::isPrivate));
          return reach.mayBePrivate() ? AddressGuard.Zone.PRIVATE : AddressGuard.Zone.PUBLIC;
        });
  }

  Response getDocument(Url url, Reach reach) {
    return follow(
        url,
        false,
        "application/json, */*;q=0.5",
        step -> reach.mayBePrivate() ? AddressGuard.Zone.ANY : AddressGuard.Zone.PUBLIC);
  }

  /** The endpoint was named by the caller, or is the subject's own, so it may be anywhere. */
  Response getDnsMessage(Url url) {
    return follow(
        url,
        false,
        "application/dns-message",
        step -> {
          if (!step.hasOriginOf(url)) {
            throw new IOException("The resolver redirects to another origin.");
          }
          return AddressGuard.Zone.ANY;
        });
  }

  private Response follow(Url start, boolean isSubject, String accept, Zoning zoning) {
    Url url = start;
    try {
      for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        Response response = get(url, isSubject, accept, zoning.of(url));
        String location = response.headers().get("location");
        if (location == null || !REDIRECTS.contains(response.status())) {
          String last = url.equals(start) ? null : url.toString();
          return new Response(
              response.status(), response.headers(), response.body(), last, response.error());
        }
        Url next = Locations.resolve(url, location);
        if (next == null
            || (!isSubject && url.scheme().equals("https") && !next.scheme().equals("https"))) {
          return Response.failed("bad-redirect");
        }
        url = next;
      }
      return Response.failed("redirects");
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      return Response.failed(cause(e));
    }
  }

  private Response get(Url url, boolean isSubject, String accept, AddressGuard.Zone zone)
      throws IOException {
    HttpGet request = new HttpGet(Locations.toUri(url));
    request.setHeader("Accept", accept);
    // A subject may be large, but a small document must not be able to trickle for ever.
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    CompletableFuture<Boolean> late =
        isSubject
            ? CompletableFuture.completedFuture(false)
            : done.completeOnTimeout(true, DOCUMENT_SECONDS, TimeUnit.SECONDS)
                .thenApply(over -> over && request.cancel());
    try (ClassicHttpResponse response =
        clients.computeIfAbsent(zone, this::newClient).executeOpen(null, request, null)) {
      try {
        return read(response, isSubject);
      } finally {
        // Closing would first read whatever is left of the body.
        request.cancel();
        response.setEntity(null);
      }
    } catch (IOException e) {
      if (late.getNow(false)) {
        return Response.failed("too-slow");
      }
      throw e;
    } finally {
      done.complete(false);
    }
  }

  private static Response read(ClassicHttpResponse response, boolean isSubject) throws IOException {
    Map<String, String> headers = new LinkedHashMap<>();
    for (Header header : response.getHeaders()) {
      headers.merge(
          Ascii.lower(header.getName()), header.getValue(), (first, next) -> first + ", " + next);
    }
    HttpEntity entity = response.getEntity();
    Content body = Response.NOT_FOUND.body();
    if (entity != null && response.getCode() / 100 == 2) {
      if (!isSubject) {
        body = Content.of(entity.getContent().readNBytes(Need.Fetch.DOCUMENT_BYTES));
      } else {
        body =
            entity.getContentLength() > FileContent.MAX_BYTES
                ? null
                : FileContent.spool(entity.getContent());
      }
    }
    return body == null
        ? Response.failed("over-2-gib")
        : new Response(response.getCode(), headers, body, null, null);
  }

  private static String cause(Exception e) {
    if (e instanceof AddressGuard.OutOfZoneException) {
      return "private-address";
    }
    if (e instanceof UnknownHostException) {
      return "no-address";
    }
    return e instanceof InterruptedIOException
        ? "timeout"
        : e instanceof SSLException ? "tls" : "network";
  }

  private CloseableHttpClient newClient(AddressGuard.Zone zone) {
    Http1Config bounded =
        Http1Config.custom().setMaxHeaderCount(500).setMaxLineLength(1 << 16).build();
    return HttpClients.custom()
        .setConnectionManager(
            PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(new AddressGuard(book, zone))
                .setConnectionFactory(
                    ManagedHttpClientConnectionFactory.builder().http1Config(bounded).build())
                .setDefaultConnectionConfig(
                    ConnectionConfig.custom()
                        .setConnectTimeout(PATIENCE)
                        .setSocketTimeout(PATIENCE)
                        .setValidateAfterInactivity(Timeout.ZERO_MILLISECONDS)
                        .build())
                .setMaxConnPerRoute(16)
                .setMaxConnTotal(128)
                .build())
        .setDefaultRequestConfig(
            RequestConfig.custom()
                .setResponseTimeout(PATIENCE)
                .setProtocolUpgradeEnabled(false)
                .build())
        .setUserAgent("Colophon")
        .disableRedirectHandling()
        .disableAutomaticRetries()
        .disableCookieManagement()
        .disableAuthCaching()
        .build();
  }

  @Override
  public void close() {
    clients.values().forEach(client -> client.close(CloseMode.IMMEDIATE));
  }
}
