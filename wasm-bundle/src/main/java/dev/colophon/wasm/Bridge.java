package dev.colophon.wasm;

import static java.util.Objects.requireNonNull;

import dev.colophon.Checker;
import dev.colophon.check.Decoded;
import dev.colophon.check.Need;
import dev.colophon.check.Options;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.KeyText;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Content;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import dev.colophon.web.Url;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.teavm.jso.JSExport;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.typedarrays.Int8Array;

/**
 * Lets JavaScript host checks. It names each check by a number of its own, and each need by its
 * place in the last list that {@link #needs} gave. The empty string stands for null.
 */
public final class Bridge {
  private static final Map<Integer, Session> sessions = new HashMap<>();

  private Bridge() {}

  /** Returns what is wrong with the options, if anything. */
  @JSExport
  public static String begin(int id, String subject, String at, String options, String doh) {
    return open(
        id,
        () -> {
          Long instant = Timestamps.parseWritable(at);
          Url resolver = Url.parse(doh);
          if (instant == null) {
            throw BadInputException.malformed("at is not an instant");
          }
          if (resolver == null || resolver.isFile() || !resolver.isSecure()) {
            throw BadInputException.malformed(
                "doh must be an https URL, or an http URL on this machine");
          }
          return new Session(
              Checker.of(subject, instant, Options.read(JsonReader.readObject(options))), resolver);
        });
  }

  /** Takes a key that {@link #begin} has accepted, and gives its name in reports. */
  @JSExport
  public static String fingerprint(String key) {
    return KeyText.parse(key).fingerprint();
  }

  /** Returns what is wrong with the evidence, if anything. */
  @JSExport
  public static String beginReplay(int id, byte[] evidence) {
    return open(id, () -> new Session(Checker.replaying(Unicode.decodeFile(evidence)), null));
  }

  private static String open(int id, Supplier<Session> session) {
    try {
      sessions.put(id, session.get());
      return "";
    } catch (BadInputException e) {
      return e.reason();
    }
  }

  /** A JSON array, which is empty when the report is ready. */
  @JSExport
  public static String needs(int id) {
    return JsonWriter.compact(session(id).nextNeeds());
  }

  /** The bytes to hash or decode, as views of what JavaScript already holds where possible. */
  @JSExport
  public static JSArray<Int8Array> pieces(int id, int index) {
    JSArray<Int8Array> pieces = new JSArray<>();
    Need<?> need = session(id).need(index);
    Content content =
        need instanceof Need.Digest digest ? digest.content : ((Need.Decode) need).content;
    HeldBytes.collect(content, 0, content.length(), pieces);
    return pieces;
  }

  /** Answers a fetch, or a need for a receipt. */
  @JSExport
  public static void answerFetch(
      int id, int index, int status, String headersJson, Int8Array body, String redirectedTo) {
    JsonObject json = JsonReader.readObject(headersJson);
    Map<String, String> headers = new HashMap<>();
    for (String name : json.names()) {
      headers.put(name, json.text(name));
    }
    String last = redirectedTo.isEmpty() ? null : redirectedTo;
    respond(
        session(id).need(index), new Response(status, headers, new HeldBytes(body), last, null));
  }

  private static void respond(Need<?> need, Response response) {
    if (need instanceof Need.Receipt receipt) {
      receipt.answer(response);
    } else {
      ((Need.Fetch) need).answer(response);
    }
  }

  /** Takes a DNS message, and returns for how many seconds it may be kept. */
  @JSExport
  public static int answerTxt(int id, int index, byte[] message) {
    Need.Txt need = (Need.Txt) session(id).need(index);
    DnsMessage.Reply reply = DnsMessage.readTxt(need.name, message);
    need.answer(reply.answer());
    return reply.ttl();
  }

  /** Takes the JSON of what the caller's own resolver gave for a name or an anchor. */
  @JSExport
  public static void answerRecords(int id, int index, String json) {
    Need<?> need = session(id).need(index);
    if (need instanceof Need.Anchor anchor) {
      anchor.answer(CallersRecords.anchor(json));
    } else {
      ((Need.Txt) need).answer(CallersRecords.txt(json));
    }
  }

  /** Takes an empty digest if the browser cannot compute it, and then hashes here. */
  @JSExport
  public static void answerDigest(int id, int index, byte[] digest) {
    Need.Digest need = (Need.Digest) session(id).need(index);
    need.answer(
        digest.length == 0
            ? need.algorithm.hash(need.content.bytes())
            : new Hash(need.algorithm, digest));
  }

  @JSExport
  public static void answerPixels(int id, int index, int width, int height, Int8Array rgba) {
    ((Need.Decode) session(id).need(index))
        .answer(Decoded.of(new HeldPixels(width, height, new HeldBytes(rgba))));
  }

  @JSExport
  public static void answerName(int id, int index, String ascii) {
    ((Need.AsciiName) session(id).need(index)).answer(ascii);
  }

  @JSExport
  public static void answerComposed(int id, int index, String text) {
    ((Need.Composed) session(id).need(index)).answer(text);
  }

  /**
   * Takes a word for a failure of the network, or a phrase for why a sound picture has no pixels.
   */
  @JSExport
  public static void fail(int id, int index, String cause) {
    Need<?> need = session(id).need(index);
    if (need instanceof Need.Decode decode) {
      decode.answer(cause.isEmpty() ? Decoded.NOT_A_PICTURE : Decoded.prevented(cause));
    } else if (need instanceof Need.Txt txt) {
      txt.answer(TxtAnswer.failed(cause));
    } else if (need instanceof Need.Anchor anchor) {
      anchor.answer(CallersRecords.FAILED_ANCHOR);
    } else {
      respond(need, Response.failed(cause));
    }
  }

  @JSExport
  public static String report(int id) {
    return session(id).report();
  }

  /** What the finished check saw, as an evidence file. */
  @JSExport
  public static String evidence(int id) {
    return session(id).evidence();
  }

  /**
   * Takes an answer, or a word for why there is none. Gives the result as a JSON object, or what is
   * wrong with the options as a JSON string.
   */
  @JSExport
  public static String checkProof(int status, Int8Array body, String failure, String options) {
    Response answer =
        failure.isEmpty()
            ? new Response(status, Map.of(), new HeldBytes(body), null, null)
            : Response.failed(failure);
    try {
      return JsonWriter.compact(new Proofs(JsonReader.readObject(options)).check(answer));
    } catch (BadInputException e) {
      return JsonWriter.compact(Json.of(e.reason()));
    }
  }

  /** Takes a host as a URL has it. What cannot be read counts as private. */
  @JSExport
  public static boolean isPrivate(String host) {
    Url url = Url.parse("http://" + host);
    return url == null || url.isPrivate();
  }

  @JSExport
  public static void end(int id) {
    sessions.remove(id);
  }

  private static Session session(int id) {
    return requireNonNull(sessions.get(id));
  }
}
