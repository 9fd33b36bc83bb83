package dev.colophon.web;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The RFC 1035 wire format of a TXT query and its answer, for DNS over HTTPS. */
public final class DnsMessage {
  private static final int CNAME = 5;
  private static final int SOA = 6;
  private static final int TXT = 16;
  private static final int NAME_ERROR = 3;
  private static final int MAX_ALIASES = 8;
  private static final int MAX_LABEL = 63;
  private static final int MAX_NAME = 253;

  /** An answer, and for how many seconds it may be kept. */
  public record Reply(TxtAnswer answer, int ttl) {}

  private final byte[] bytes;
  private int at;

  private DnsMessage(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The name as it is compared: in lower case, and without a final dot. */
  public static String plainName(String name) {
    return Ascii.lower(name.endsWith(".") ? name.substring(0, name.length() - 1) : name);
  }

  /** Whether the text is a name that a query can carry. */
  public static boolean isName(String name) {
    for (String label : Ascii.split(name, '.')) {
      if (!Ascii.isWord(label, "-_") || label.length() > MAX_LABEL) {
        return false;
      }
    }
    return name.length() <= MAX_NAME;
  }

  /** Has the id 0, as RFC 8484 asks, and wants recursion and the resolver's DNSSEC verdict. */
  public static byte[] txtQuery(String name) {
    StringBuilder query = new StringBuilder("\0\0\1\40\0\1\0\0\0\0\0\0");
    for (String label : Ascii.split(name, '.')) {
      query.append((char) label.length()).append(label);
    }
    return Ascii.toBytes(query.append("\0\0\20\0\1").toString());
  }

  /** RFC 8484's GET, which needs no CORS preflight and may be cached. */
  public static Url request(Url endpoint, byte[] query) {
    String parameters =
        (endpoint.query().isEmpty() ? "?" : endpoint.query() + '&')
            + "dns="
            + Base64Codec.url(query);
    return new Url(
        endpoint.scheme(), endpoint.host(), endpoint.port(), endpoint.path(), parameters);
  }

  /**
   * Answers a query from TXT values of up to 255 bytes, with a TTL of 0.
   *
   * @throws BadInputException if the bytes are not a query
   */
  public static byte[] answer(byte[] query, Map<String, String> zone) {
    DnsMessage message = new DnsMessage(query);
    String id = message.text(2);
    message.at = 12;
    String value = zone.get(message.name());
    boolean answered = message.number(2) == TXT && value != null;
    message.text(2);
    StringBuilder reply =
        new StringBuilder(id).append((char) 0x85).append((char) (value == null ? NAME_ERROR : 0));
    reply
        .append(answered ? "\0\1\0\1\0\0\0\0" : "\0\1\0\0\0\0\0\0")
        .append(Ascii.ofBytes(query, 12, message.at));
    if (value != null && answered) {
      // A pointer to the question's name, TXT, IN, the TTL, and the two lengths.
      reply.append("\300\14\0\20\0\1\0\0\0\0\0").append((char) (value.length() + 1));
      reply.append((char) value.length()).append(value);
    }
    return Ascii.toBytes(reply.toString());
  }

  /** Takes only the records that the name, or a chain of aliases from it, owns. */
  public static Reply readTxt(String name, byte[] message) {
    try {
      return new DnsMessage(message).read(name);
    } catch (BadInputException e) {
      return new Reply(TxtAnswer.failed("bad-answer"), 0);
    }
  }

  private Reply read(String name) {
    at = 2;
    int flags = number(2);
    int questions = number(2);
    int answers = number(2);
    int authorities = number(2);
    at += 2;
    if ((flags & 0xf) != 0 && (flags & 0xf) != NAME_ERROR) {
      return new Reply(TxtAnswer.failed("servfail"), 0);
    }
    boolean wholeResponse = (flags & 0x8200) == 0x8000;
    if (!wholeResponse || questions != 1 || !name().equals(name) || number(2) != TXT) {
      throw broken();
    }
    at += 2;
    Map<String, String> aliases = new HashMap<>();
    Map<String, List<List<String>>> texts = new HashMap<>();
    int ttl = answers + authorities == 0 ? 0 : Integer.MAX_VALUE;
    for (int i = 0; i < answers + authorities; i++) {
      String owner = name();
      int type = number(2);
      at += 2;
      ttl = Math.min(ttl, Math.max(0, number(4)));
      int length = number(2);
      int end = at + length;
      if (i < answers && type == CNAME) {
        aliases.put(owner, name());
      } else if (i < answers && type == TXT) {
        texts.computeIfAbsent(owner, k -> new ArrayList<>()).add(strings(end));
      } else if (type == SOA && length > 4) {
        at = end - 4; // RFC 2308: how long an absence may be remembered
        ttl = Math.min(ttl, Math.max(0, number(4)));
      }
      at = end;
    }
    String target = name;
    for (int i = 0; i < MAX_ALIASES; i++) {
      target = aliases.getOrDefault(target, target);
    }
    String cname = target.equals(name) ? null : target;
    return new Reply(
        new TxtAnswer(texts.getOrDefault(target, List.of()), cname, (flags & 0x20) != 0, null),
        ttl);
  }

  private List<String> strings(int end) {
    List<String> strings = new ArrayList<>();
    while (at < end) {
      strings.add(text(number(1)));
    }
    if (at != end) {
      throw broken();
    }
    return strings;
  }

  private String name() {
    StringBuilder name = new StringBuilder();
    int resume = -1;
    int steps = 0;
    for (int length = number(1); length != 0; length = number(1)) {
      if (++steps > MAX_NAME) {
        throw broken();
      }
      if (length >= 0xc0) {
        int target = (length & 0x3f) << 8 | number(1);
        resume = resume < 0 ? at : resume;
        at = target;
      } else {
        name.append(name.length() == 0 ? "" : ".").append(label(length));
      }
    }
    at = resume < 0 ? at : resume;
    return Ascii.lower(name.toString());
  }

  /** A label may hold a dot. Without a zone file's escapes, two names could read as one. */
  private String label(int length) {
    if (length > MAX_LABEL) {
      throw broken();
    }
    return text(length).replace("\\", "\\092").replace(".", "\\046");
  }

  private String text(int length) {
    if (at + length > bytes.length) {
      throw broken();
    }
    at += length;
    return Ascii.ofBytes(bytes, at - length, at);
  }

  private int number(int length) {
    String digits = text(length);
    int value = 0;
    for (int i = 0; i < length; i++) {
      value = value << 8 | digits.charAt(i);
    }
    return value;
  }

  private static BadInputException broken() {
    return BadInputException.malformed("it is not a DNS answer to this query");
  }
}
