package dev.colophon.jvm;

import dev.colophon.web.DnsMessage;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import dev.colophon.web.Url;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.AAAARecord;
import org.xbill.DNS.ARecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.ExtendedResolver;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Resolver;
import org.xbill.DNS.Section;
import org.xbill.DNS.SimpleResolver;
import org.xbill.DNS.Type;

/**
 * Asks the system's resolver, a given server, or a DNS-over-HTTPS endpoint. TXT answers are read by
 * the same code as in the browser, and kept for their TTL.
 */
final class Dns {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final int MAX_TTL_SECONDS = 3600;
  private static final int MAX_KEPT = 1024;

  private record Kept(TxtAnswer answer, long untilNanos) {}

  private final Map<String, Kept> kept = new ConcurrentHashMap<>();
  private final @Nullable InetSocketAddress server;
  private final @Nullable Url doh;
  private final Function<Url, Response> https;

  Dns(@Nullable InetSocketAddress server, @Nullable Url doh, Function<Url, Response> https) {
    this.server = server;
    this.doh = doh;
    this.https = https;
  }

  /** Asks the site's own endpoint, if one is given. */
  TxtAnswer txt(String name, @Nullable Url siteEndpoint) {
    String key = name + ' ' + siteEndpoint;
    Kept earlier = kept.get(key);
    if (earlier != null && earlier.untilNanos() - System.nanoTime() > 0) {
      return earlier.answer();
    }
    try {
      byte[] message =
          ask(new Message(DnsMessage.txtQuery(name)), siteEndpoint != null ? siteEndpoint : doh);
      DnsMessage.Reply reply = DnsMessage.readTxt(name, message);
      if (kept.size() >= MAX_KEPT) {
        kept.clear();
      }
      long lifetime = TimeUnit.SECONDS.toNanos(Math.min(reply.ttl(), MAX_TTL_SECONDS));
      kept.put(key, new Kept(reply.answer(), System.nanoTime() + lifetime));
      return reply.answer();
    } catch (IOException e) {
      boolean timedOut =
          e instanceof InterruptedIOException || e.getCause() instanceof TimeoutException;
      return TxtAnswer.failed(timedOut ? "timeout" : "no-resolver");
    }
  }

  List<InetAddress> addresses(String name) throws UnknownHostException {
    List<InetAddress> addresses = new ArrayList<>();
    try {
      for (int type : new int[] {Type.A, Type.AAAA}) {
        Message query =
            Message.newQuery(
                org.xbill.DNS.Record.newRecord(Name.fromString(name, Name.root), type, DClass.IN));
        for (org.xbill.DNS.Record record :
            new Message(ask(query, doh)).getSection(Section.ANSWER)) {
          if (record instanceof ARecord a) {
            addresses.add(a.getAddress());
          } else if (record instanceof AAAARecord aaaa) {
            addresses.add(aaaa.getAddress());
          }
        }
        if (!addresses.isEmpty()) {
          return addresses;
        }
      }
    } catch (IOException e) {
      throw (UnknownHostException) new UnknownHostException(name).initCause(e);
    }
    throw new UnknownHostException(name);
  }

  private byte[] ask(Message query, @Nullable Url endpoint) throws IOException {
    if (endpoint == null) {
      Message identified = Message.newQuery(query.getQuestion());
      identified.getHeader().setFlag(Flags.AD);
      Resolver resolver = server != null ? new SimpleResolver(server) : new ExtendedResolver();
      resolver.setTimeout(PATIENCE);
      return resolver.send(identified).toWire();
    }
    query.getHeader().setID(0);
    Response response = https.apply(DnsMessage.request(endpoint, query.toWire()));
    if (!response.isSuccess()) {
      throw "timeout".equals(response.error())
          ? new InterruptedIOException()
          : new IOException(response.trouble());
    }
    return response.body().bytes();
  }
}
