package dev.colophon.check;

import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonObject;
import dev.colophon.media.Content;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Normalising;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One check's needs. Each is asked for once, however many claims want it. */
public final class Requests {
  private static final int MAX_FETCHES = 64;
  private static final int MAX_CHAIN_FETCHES = 800;
  private static final int MAX_CHAIN_BYTES = 32 << 20;
  private static final String CUT = "chain-size-limit";

  /** What these bring is counted before more are asked for, which bounds what a check holds. */
  private static final int CHAIN_FETCHES_AT_ONCE = 64;

  /** A small file may be hashed more often than this, up to the number of bytes. */
  private static final int MAX_DIGESTS = 12;

  private static final long MAX_HASHED_BYTES = 256 << 20;

  private final List<Need<?>> pending = new ArrayList<>();
  private final Map<String, Need.Fetch> fetches = new LinkedHashMap<>();
  private final Map<String, Need.Txt> lookups = new LinkedHashMap<>();
  private final Map<String, Need.Anchor> anchors = new LinkedHashMap<>();
  private final Map<String, Need.Receipt> receipts = new LinkedHashMap<>();
  private final Map<String, Need.Composed> texts = new LinkedHashMap<>();
  private final List<Need.Digest> digests = new ArrayList<>();
  private final Set<Need.Fetch> waitingForChains = new LinkedHashSet<>();
  private final List<String> cutUrls = new ArrayList<>();
  private int ordinaryFetches;
  private long chainBytes;
  private boolean hasCutChains;

  public boolean hasPending() {
    return !pending.isEmpty() || !waitingForChains.isEmpty();
  }

  public List<Need<?>> takePending() {
    releaseChainFetches();
    List<Need<?>> taken = new ArrayList<>(pending);
    pending.clear();
    return taken;
  }

  private void releaseChainFetches() {
    for (int count = 0; count < CHAIN_FETCHES_AT_ONCE && !waitingForChains.isEmpty(); count++) {
      Need.Fetch need = waitingForChains.iterator().next();
      waitingForChains.remove(need);
      if (chainBytes > MAX_CHAIN_BYTES) {
        cutUrls.add(need.url.toString());
        // Forgotten, so that a claim itself can still ask for it.
        fetches.remove(need.url.toString());
        need.answer(Response.failed(CUT));
      } else {
        ask(need).answer.map(response -> chainBytes += response.body().length());
      }
    }
  }

  boolean hasCutChains() {
    return hasCutChains;
  }

  /** Copies what the network said. The rest is computed again in a replay. */
  public void recordIn(Evidence evidence) {
    fetches.forEach((url, need) -> evidence.http().put(url, need.answer.get()));
    // A replay may ask in another order, and would take a URL that was left out for a 404.
    cutUrls.forEach(url -> evidence.http().putIfAbsent(url, Response.failed(CUT)));
    receipts.forEach((reference, need) -> evidence.http().put(reference, need.answer.get()));
    lookups.forEach((name, need) -> evidence.dns().put(name, need.answer.get()));
    anchors.forEach((reference, need) -> evidence.anchors().put(reference, need.answer.get()));
  }

  Later<Response> fetchSubject(Url url) {
    return fetch(new Need.Fetch(url, true, Need.Fetch.USUAL_PATIENCE, false));
  }

  Later<Response> fetchDocument(Url url, boolean forChain) {
    return fetchDocument(Need.Fetch.document(url), forChain);
  }

  Later<Response> fetchDocument(Need.Fetch need, boolean forChain) {
    Need.Fetch known = fetches.get(need.url.toString());
    if (known != null) {
      // A chain must not be able to keep a claim from its own revocations.
      return !forChain && waitingForChains.remove(known) ? ask(known).answer : known.answer;
    }
    if (forChain ? fetches.size() >= MAX_CHAIN_FETCHES : ordinaryFetches + 1 >= MAX_FETCHES) {
      return Later.of(Response.failed(forChain ? "chain-limit" : "fetch-limit"));
    }
    if (!forChain) {
      ordinaryFetches++;
      return fetch(need);
    }
    fetches.put(need.url.toString(), need);
    waitingForChains.add(need);
    // Read from the answer, since in a replay that may come from the evidence.
    need.answer.map(response -> hasCutChains |= CUT.equals(response.error()));
    return need.answer;
  }

  private Later<Response> fetch(Need.Fetch need) {
    return fetches.computeIfAbsent(need.url.toString(), key -> ask(need)).answer;
  }

  Later<TxtAnswer> txt(String name, @Nullable Url resolver) {
    return lookups.computeIfAbsent(name, key -> ask(new Need.Txt(name, resolver))).answer;
  }

  @SuppressWarnings("ReferenceEquality") // Contents are views; comparing their bytes is the work.
  public Later<Hash> digest(HashAlgorithm algorithm, Content content, long fileSize) {
    for (Need.Digest asked : digests) {
      if (asked.algorithm == algorithm && asked.content == content) {
        return asked.answer;
      }
    }
    if (digests.size() >= MAX_DIGESTS && digests.size() * fileSize > MAX_HASHED_BYTES) {
      throw BadInputException.overLimit("the file would be hashed more than the limit of 12 times");
    }
    Need.Digest need = ask(new Need.Digest(algorithm, content));
    digests.add(need);
    return need.answer;
  }

  Later<Decoded> decode(Content content) {
    return ask(new Need.Decode(content)).answer;
  }

  /**
   * The domain in lower case, as A-labels, and without a final dot; empty if it has no such form.
   */
  public Later<String> asciiName(String name) {
    Later<String> ascii =
        Ascii.isAscii(name)
            ? Later.of(name)
            : Normalising.takesName(name) ? ask(new Need.AsciiName(name)).answer : Later.of("");
    return ascii.map(DnsMessage::plainName);
  }

  /** The text in normal form C; nothing if it has more combining marks in a row than the limit. */
  public Later<Optional<String>> composed(String text) {
    if (Ascii.isAscii(text)) {
      return Later.of(Optional.of(text));
    }
    return Normalising.takesText(text)
        ? texts.computeIfAbsent(text, key -> ask(new Need.Composed(text))).answer.map(Optional::of)
        : Later.of(Optional.empty());
  }

  public Later<JsonObject> anchor(String reference) {
    return anchors.computeIfAbsent(reference, key -> ask(new Need.Anchor(reference, null))).answer;
  }

  /** What the host reads from a timestamp token. Evidence keeps it under the token's hash. */
  public Later<JsonObject> timestamp(Content token) {
    String name = "rfc3161:" + HashAlgorithm.SHA256.hash(token.bytes()).hex();
    return anchors.computeIfAbsent(name, key -> ask(new Need.Anchor(name, token))).answer;
  }

  public Later<Response> receipt(String reference, int patience) {
    return receipts.computeIfAbsent(reference, key -> ask(new Need.Receipt(reference, patience)))
        .answer;
  }

  private <N extends Need<?>> N ask(N need) {
    pending.add(need);
    return need;
  }
}
