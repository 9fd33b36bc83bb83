package dev.colophon.jvm;

import dev.colophon.check.Need;
import dev.colophon.web.Addresses;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import dev.colophon.web.Url;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** HTTP and DNS, set up on first use, so that a program that needs neither needs no library. */
final class Network implements AutoCloseable {
  private static final boolean HAS_HTTP = isPresent("org.apache.hc.client5.http.DnsResolver");
  private static final boolean HAS_DNS = isPresent("org.xbill.DNS.Message");

  private final @Nullable InetSocketAddress server;
  private final @Nullable URI doh;
  private @Nullable Http http;
  private @Nullable Http bulkHttp;
  private @Nullable Http dohHttp;
  private @Nullable Dns dns;

  Network(@Nullable InetSocketAddress server, @Nullable URI doh) {
    this.server = server;
    this.doh = doh;
  }

  static boolean isPresent(String className) {
    try {
      Class.forName(className, false, Network.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  Response fetch(Need.Fetch need, Reach reach) {
    if (!HAS_HTTP || (hasOwnResolver() && !HAS_DNS)) {
      return Response.failed(HAS_HTTP ? "no-dnsjava" : "no-httpclient");
    }
    Conduct conduct = reach.conduct;
    Http client = conduct == null ? http() : bulkHttp();
    if (need.isSubject) {
      return client.getSubject(need.url, reach);
    }
    Supplier<Response> fetch =
        () -> client.getDocument(need.url, need.patience, need.isCallers, reach);
    return conduct == null
        ? fetch.get()
        : conduct.document(need, need.isCallers || reach.mayBePrivate(), fetch);
  }

  Response post(Url url, String type, byte[] body, @Nullable String authorization) {
    return HAS_HTTP
        ? http().post(url, type, body, authorization)
        : Response.failed("no-httpclient");
  }

  TxtAnswer txt(Need.Txt need, Reach reach) {
    if (!HAS_DNS || (!HAS_HTTP && (doh != null || need.resolver != null))) {
      return TxtAnswer.failed(HAS_DNS ? "no-httpclient" : "no-dnsjava");
    }
    if (need.resolver == null && Addresses.isLocalhost(need.name) && !hasOwnResolver()) {
      return TxtAnswer.failed("localhost-resolver");
    }
    Supplier<TxtAnswer> lookUp = () -> dns().txt(need.name, need.resolver);
    return reach.conduct == null ? lookUp.get() : reach.conduct.txt(need, lookUp);
  }

  private boolean hasOwnResolver() {
    return server != null || doh != null;
  }

  private synchronized Http http() {
    if (http == null) {
      http = new Http(addressBook());
    }
    return http;
  }

  private synchronized Http bulkHttp() {
    if (bulkHttp == null) {
      bulkHttp = new Http(new KeptAddresses(addressBook()));
    }
    return bulkHttp;
  }

  private AddressBook addressBook() {
    return hasOwnResolver() ? name -> dns().addresses(name) : AddressBook.SYSTEM;
  }

  /** A DNS-over-HTTPS endpoint cannot be found through itself. */
  private synchronized Http dohHttp() {
    if (dohHttp == null) {
      dohHttp = new Http(AddressBook.SYSTEM);
    }
    return dohHttp;
  }

  private synchronized Dns dns() {
    if (dns == null) {
      dns =
          new Dns(
              server,
              doh == null ? null : Url.parse(doh.toString()),
              url -> dohHttp().getDnsMessage(url));
    }
    return dns;
  }

  @Override
  public synchronized void close() {
    if (http != null) {
      http.close();
    }
    if (bulkHttp != null) {
      bulkHttp.close();
    }
    if (dohHttp != null) {
      dohHttp.close();
    }
  }
}
