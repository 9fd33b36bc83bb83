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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.MessageConstraintException;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * HTTP without cookies, referrer or proxy. Redirects are followed here, so that the rules hold at
 * every step. Each zone has its own connections, so none is reused across zones.
 */
final class Http implements AutoCloseable {
  private static final int MAX_REDIRECTS = 5;
  private static final int POST_PATIENCE = 30_000;
  private static final int MAX_DISCARDED = 1 << 16;
  private static final Timeout PATIENCE = Timeout.ofMilliseconds(Need.Fetch.USUAL_PATIENCE);
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** How to ask. With a body it is a POST, which follows no redirect and may log in. */
  private record Asking(
      boolean isSubject,
      String accept,
      int patience,
      Deadline deadline,
      @Nullable HttpEntity body,
      @Nullable String authorization,
      @Nullable Conduct conduct) {
    Asking(boolean isSubject, String accept, Deadline deadline, @Nullable Conduct conduct) {
      this(isSubject, accept, Need.Fetch.USUAL_PATIENCE, deadline, null, null, conduct);
    }
  }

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
    reach.subjectIsPrivate(reach.allowsPrivateSubject);
    boolean isCallers = reach.conduct == null && reach.allowsPrivateSubject;
    return follow(
        url,
        new Asking(
            true,
            "*/*",
            isCallers ? Deadline.none() : Deadline.forStrangersSubject(),
            reach.conduct),
        step -> {
          reach.subjectIsPrivate(
              reach.mayBePrivate()
                  && book.resolve(step.host()).stream().allMatch(AddressGuard::isPrivate));
          return reach.mayBePrivate() ? AddressGuard.Zone.PRIVATE : AddressGuard.Zone.PUBLIC;
        });
  }

  Response getDocument(Url url, int patience, boolean isCallers, Reach reach) {
    return follow(
        url,
        new Asking(
            false,
            "application/json, application/jose, */*;q=0.5",
            patience,
            Deadline.forDocument(),
            null,
            null,
            reach.conduct),
        isCallers
            ? staysAt(url)
            : step -> reach.mayBePrivate() ? AddressGuard.Zone.ANY : AddressGuard.Zone.PUBLIC);
  }

  Response getDnsMessage(Url url) {
    return follow(
        url,
        new Asking(false, "application/dns-message", Deadline.forDocument(), null),
        staysAt(url));
  }

  Response post(Url url, String type, byte[] body, @Nullable String authorization) {
    HttpEntity entity = new ByteArrayEntity(body, ContentType.create(type));
    return follow(
        url,
        new Asking(
            false, "*/*", POST_PATIENCE, Deadline.forDocument(), entity, authorization, null),
        staysAt(url));
  }

  /** An origin that the caller named, or the subject's own, may be anywhere. */
  private static Zoning staysAt(Url origin) {
    return step -> {
      if (!step.hasOriginOf(origin)) {
        throw new IOException("It redirects to another origin.");
      }
      return AddressGuard.Zone.ANY;
    };
  }

  private Response follow(Url start, Asking asking, Zoning zoning) {
    Url url = start;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      Response response = step(url, asking, zoning);
      if (response.error() != null) {
        return response;
      }
      String location = response.headers().get("location");
      if (location == null || asking.body() != null || !REDIRECTS.contains(response.status())) {
        String last = url.equals(start) ? null : url.toString();
        return new Response(response.status(), response.headers(), response.body(), last, null);
      }
      Url next = Locations.resolve(url, location);
      if (next == null
          || (!asking.isSubject()
              && url.scheme().equals("https")
              && !next.scheme().equals("https"))) {
        return Response.failed("bad-redirect");
      }
      url = next;
    }
    return Response.failed("redirects");
  }

  private Response step(Url url, Asking asking, Zoning zoning) {
    Supplier<Response> attempt =
        () -> {
          try {
            return send(url, asking, zoning.of(url));
          } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            return Response.failed(cause(e));
          }
        };
    Conduct conduct = asking.conduct();
    return conduct == null ? attempt.get() : conduct.request(url, attempt);
  }

  private Response send(Url url, Asking asking, AddressGuard.Zone zone) throws IOException {
    boolean isSubject = asking.isSubject();
    HttpUriRequestBase request =
        new HttpUriRequestBase(asking.body() == null ? "GET" : "POST", Locations.toUri(url));
    request.setEntity(asking.body());
    request.setHeader("Accept", asking.accept());
    if (asking.authorization() != null) {
      request.setHeader("Authorization", asking.authorization());
    }
    request.setConfig(
        RequestConfig.custom()
            .setResponseTimeout(Timeout.ofMilliseconds(asking.patience()))
            .setProtocolUpgradeEnabled(false)
            .build());
    Deadline.Running clock = asking.deadline().start(request::cancel);
    try (ClassicHttpResponse response =
        clients.computeIfAbsent(zone, this::newClient).executeOpen(null, request, null)) {
      try {
        Response answer = read(response, isSubject);
        if (asking.conduct() != null && response.getCode() / 100 != 2) {
          discard(response.getEntity());
        }
        return answer;
      } finally {
        // Closing would first read whatever is left of the body.
        request.cancel();
        response.setEntity(null);
      }
    } catch (IOException e) {
      if (clock.hasRunOut()) {
        return Response.failed(asking.deadline().error);
      }
      throw e;
    } catch (StackOverflowError e) {
      // The JDK's gzip decoder calls itself once for each empty member.
      throw new IOException("It has too many gzip members.", e);
    } finally {
      clock.close();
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

  /** Most sidecars are missing, and an error page left unread costs the host a new connection. */
  private static void discard(@Nullable HttpEntity page) {
    try {
      if (page != null && page.getContentLength() < MAX_DISCARDED) {
        page.getContent().readNBytes(MAX_DISCARDED);
      }
    } catch (IOException e) {
      // The status is the answer, and it has arrived.
    }
  }

  private static String cause(Exception e) {
    if (e instanceof AddressGuard.OutOfZoneException) {
      return "private-address";
    }
    if (e instanceof UnknownHostException) {
      return "no-address";
    }
    if (e instanceof SingleCoding.LayersException) {
      return "layers";
    }
    if (e instanceof MessageConstraintException) {
      return "large-headers";
    }
    return e instanceof InterruptedIOException
        ? "timeout"
        : e instanceof SSLException ? "tls" : "network";
  }

  private CloseableHttpClient newClient(AddressGuard.Zone zone) {

    return HttpClients.custom()
        .setConnectionManager(
            PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(new AddressGuard(book, zone))
                .setConnectionFactory(
                    ManagedHttpClientConnectionFactory.builder()
                        .http1Config(HeadParser.LIMITS)
                        .responseParserFactory(limits -> new HeadParser())
                        .build())
                .setDefaultConnectionConfig(
                    ConnectionConfig.custom()
                        .setConnectTimeout(PATIENCE)
                        .setSocketTimeout(PATIENCE)
                        .setValidateAfterInactivity(Timeout.ZERO_MILLISECONDS)
                        .build())
                .setMaxConnPerRoute(16)
                .setMaxConnTotal(128)
                .build())
        .addResponseInterceptorLast(new SingleCoding())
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
