package dev.colophon.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.colophon.FileSigner;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** A real web server on loopback, which can also be a DNS-over-HTTPS resolver. */
public final class LoopbackSite implements AutoCloseable {
  /** A request that arrived. */
  public record Visit(String path, Headers headers) {}

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, HttpHandler> routes = new ConcurrentHashMap<>();
  private final List<Visit> visits = new CopyOnWriteArrayList<>();
  private final List<org.xbill.DNS.Record> zone = new CopyOnWriteArrayList<>();

  public LoopbackSite() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String path = exchange.getRequestURI().getPath();
            visits.add(new Visit(path, exchange.getRequestHeaders()));
            routes
                .getOrDefault(path, missing -> missing.sendResponseHeaders(404, -1))
                .handle(exchange);
          }
        });
    routes.put("/dns-query", this::resolve);
    server.start();
  }

  public String origin(String host) {
    return "http://" + host + ":" + server.getAddress().getPort();
  }

  public String resolver() {
    return origin("127.0.0.1") + "/dns-query";
  }

  public LoopbackSite on(String path, HttpHandler handler) {
    routes.put(path, handler);
    return this;
  }

  /** Takes further headers as names and values. */
  public LoopbackSite serve(String path, String type, byte[] body, String... headers) {
    return on(
        path,
        exchange -> {
          for (int i = 0; i < headers.length; i += 2) {
            exchange.getResponseHeaders().set(headers[i], headers[i + 1]);
          }
          send(exchange, type, body);
        });
  }

  public LoopbackSite serve(String path, String type, String text, String... headers) {
    return serve(path, type, text.getBytes(UTF_8), headers);
  }

  public LoopbackSite serveKeys(FileSigner signer) {
    signer.keyDocuments().forEach((path, json) -> serve(path, "application/json", json));
    return this;
  }

  public LoopbackSite redirect(String path, String to) {
    return on(
        path,
        exchange -> {
          exchange.getResponseHeaders().set("Location", to);
          exchange.getResponseHeaders().set("Set-Cookie", "visitor=1");
          exchange.sendResponseHeaders(302, -1);
        });
  }

  /** Adds a record, with its data as in a zone file. */
  public LoopbackSite record(String name, String type, String data) throws IOException {
    Name root = Name.root;
    zone.add(
        org.xbill.DNS.Record.fromString(
            Name.fromString(name, root), Type.value(type), DClass.IN, 300, data, root));
    return this;
  }

  public List<Visit> visits() {
    return visits;
  }

  public List<String> paths() {
    return visits.stream().map(Visit::path).toList();
  }

  private void resolve(HttpExchange exchange) throws IOException {
    Message query =
        new Message(
            Base64.getUrlDecoder().decode(exchange.getRequestURI().getQuery().replace("dns=", "")));
    Message reply = new Message(query.getHeader().getID());
    reply.getHeader().setFlag(Flags.QR);
    reply.addRecord(query.getQuestion(), Section.QUESTION);
    for (org.xbill.DNS.Record record : zone) {
      if (record.getName().equals(query.getQuestion().getName())
          && (record.getType() == query.getQuestion().getType()
              || record.getType() == Type.CNAME)) {
        reply.addRecord(record, Section.ANSWER);
      }
    }
    exchange.getResponseHeaders().set("Access-Control-Allow-Origin", "*");
    send(exchange, "application/dns-message", reply.toWire());
  }

  private static void send(HttpExchange exchange, String type, byte[] body) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
