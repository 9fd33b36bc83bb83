package dev.colophon.servlet;

import dev.colophon.arp.Arp;
import dev.colophon.atpe.Atpe;
import dev.colophon.site.Etags;
import dev.colophon.site.KeptAttributions;
import dev.colophon.site.Publication;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Unicode;
import dev.colophon.web.Addresses;
import dev.colophon.web.DnsMessage;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;

/** The documents that the filter answers for by itself. */
final class Documents {
  private static final String DNS_PATH = "/dns-query";
  static final String JSON = "application/json";
  private static final int MAX_DNS_QUERY = 4096;

  private Documents() {}

  /** Returns false, having done nothing, if the request is not for one of them. */
  static boolean serve(Exchange exchange) throws IOException {
    String path = exchange.path;
    Publication publication = exchange.publication;
    boolean isDns = path.equals(DNS_PATH) && Addresses.isLocalhost(publication.origin().host());
    boolean isOurs =
        path.startsWith("/.well-known/")
            && (path.equals(Arp.PATH)
                || path.equals(Atpe.VERIFY_PATH)
                || path.startsWith(KeptAttributions.PATH)
                || publication.keyDocuments().containsKey(path));
    if (!isDns && !isOurs) {
      return false;
    }
    if (exchange.request.getMethod().equals("OPTIONS")) {
      Cors.answerPreflight(exchange.response);
    } else if (isDns) {
      answerDns(exchange);
    } else if (!exchange.isRead()) {
      exchange.response.setStatus(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
      exchange.response.setHeader("Allow", "GET, HEAD, OPTIONS");
    } else if (path.startsWith(KeptAttributions.PATH)) {
      sendOrNotFound(
          exchange,
          "application/jose",
          exchange.state.attributions().find(path.substring(KeptAttributions.PATH.length())));
    } else {
      Optional<String> document =
          path.equals(Arp.PATH)
              ? Optional.of(publication.reasoning(exchange.now()))
              : path.equals(Atpe.VERIFY_PATH)
                  ? publication.policyRecord(parameter(exchange, "policyId"))
                  : Optional.ofNullable(publication.keyDocuments().get(path));
      sendOrNotFound(exchange, JSON, document);
    }
    return true;
  }

  static void sendOrNotFound(Exchange exchange, String type, Optional<String> document)
      throws IOException {
    if (document.isPresent()) {
      send(exchange, type, Unicode.utf8(document.get()));
    } else {
      notFound(exchange);
    }
  }

  static String parameter(Exchange exchange, String name) {
    return Objects.toString(exchange.request.getParameter(name), "");
  }

  /** A name under {@code .localhost} has no DNS, so the site answers for it (RFC 8484). */
  private static void answerDns(Exchange exchange) throws IOException {
    byte[] query =
        exchange.isRead()
            ? Base64Codec.decode(parameter(exchange, "dns"))
            : exchange.request.getInputStream().readNBytes(MAX_DNS_QUERY);
    try {
      send(
          exchange,
          "application/dns-message",
          DnsMessage.answer(query == null ? new byte[0] : query, exchange.publication.zone()));
    } catch (BadInputException e) {
      exchange.response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
    }
  }

  static void sendJson(Exchange exchange, String json) throws IOException {
    send(exchange, JSON, Unicode.utf8(json));
  }

  /** Caches must ask each time, since a revocation or a new policy has to take effect at once. */
  static void send(Exchange exchange, String type, byte[] body) throws IOException {
    HttpServletResponse response = exchange.response;
    String etag = Etags.of(body);
    boolean unchanged = Validators.matches(exchange.request.getHeader("If-None-Match"), etag);
    response.setStatus(unchanged ? HttpServletResponse.SC_NOT_MODIFIED : HttpServletResponse.SC_OK);
    response.setHeader("ETag", etag);
    response.setHeader("Cache-Control", "no-cache");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setContentType(type);
    response.setContentLength(body.length);
    Cors.allow(response);
    if (!unchanged) {
      response.getOutputStream().write(body);
    }
  }

  /** With CORS, or a browser could not tell it from a failure of the network. */
  static void notFound(Exchange exchange) {
    exchange.response.setStatus(HttpServletResponse.SC_NOT_FOUND);
    exchange.response.setContentLength(0);
    Cors.allow(exchange.response);
  }
}
