package dev.colophon.audit;

import static java.util.Objects.requireNonNull;

import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One content's chain of custody. The registry refuses what does not follow, and an auditor applies
 * the same rules. Each fault is a {@link BadInputException}.
 */
public final class Custody {
  /** How far an agent's clock may be ahead. No later step can be dated before one that was. */
  private static final long SKEW = Timestamps.MINUTE;

  /** A step that counts only once the others have signed. */
  private record Pending(Step step, List<String> users, List<String> keys) {}

  private final String contentId;
  private final Set<String> hashes = new HashSet<>();
  private final Set<String> datasets = new HashSet<>();
  private final Map<String, Pending> pending = new HashMap<>();
  private String head;
  private long date;

  /** Takes the content's registration. */
  public Custody(Entry first) {
    if (first.type() != Entry.Type.CONTENT) {
      throw BadInputException.malformed("the chain does not begin with a registration");
    }
    contentId = first.contentId();
    head = first.hash();
    // Without a date of its own it has the server's, and the agent's clock may be behind that.
    date =
        acquired(first.record(), first.time())
            - (first.record().object("acquisitionMetadata").has("acquisitionDate") ? 0 : SKEW);
    hashes.addAll(first.json().object("identifiers").texts("hashes"));
    if (!first.json().text("signatureStatus").equals(signatureStatus(first.record()))) {
      throw BadInputException.malformed("its signatureStatus is not true");
    }
  }

  /**
   * A registration's signature is {@code verified}, {@code unchecked} for want of a key, or {@code
   * absent}.
   */
  public static String signatureStatus(JsonObject record) {
    return AgentSignature.signer(record) != null
        ? "verified"
        : AgentSignature.in(record).isEmpty() ? "absent" : "unchecked";
  }

  /** When a registration says that the content was obtained, or else when it was logged. */
  public static long acquired(JsonObject record, long logged) {
    JsonObject acquisition = record.object("acquisitionMetadata");
    Long stated = Timestamps.parse(acquisition.string("acquisitionDate"));
    if (acquisition.has("acquisitionDate") && (stated == null || stated > logged + SKEW)) {
      throw BadInputException.malformed("its acquisitionDate is not a time, or is in the future");
    }
    return stated == null ? logged : stated;
  }

  /** Checks the next record, and takes it. */
  public void add(Entry entry) {
    Step step = new Step(entry.record());
    VerifyingKey key = AgentSignature.signer(step.record());
    if (key == null) {
      throw BadInputException.malformed("it has no provenanceSignature with a publicKeyId");
    }
    take(entry, key);
  }

  /** For the registry, which checked the signature when it logged the record. */
  public void replay(Entry entry) {
    JsonObject signature = AgentSignature.in(entry.record());
    take(
        entry,
        requireNonNull(
            VerifyingKey.forMethod(
                signature.text("signatureAlgorithm"),
                Base64Codec.decode(signature.text("publicKeyId")))));
  }

  private void take(Entry entry, VerifyingKey key) {
    Step step = new Step(entry.record());
    if (step.type() != entry.type() || !step.record().text("contentId").equals(contentId)) {
      throw BadInputException.malformed("its contentId is not " + contentId);
    }
    if (!step.previous().equals(head)) {
      throw BadInputException.malformed(
          "its previousRecordHash is not that of the record before, " + head);
    }
    if (step.type() == Entry.Type.COUNTERSIGNATURE) {
      countersign(step, entry.actor(), key.fingerprint());
    } else {
      requireFollows(step, entry.time());
      date = step.date();
      Pending waiting =
          new Pending(
              step,
              new ArrayList<>(new LinkedHashSet<>(step.requiredSigners())),
              new ArrayList<>());
      pending.put(entry.hash(), waiting);
      sign(entry.hash(), waiting, entry.actor(), key.fingerprint());
    }
    head = entry.hash();
  }

  private void requireFollows(Step step, long logged) {
    // Agents differ in whether they write fractions of a second.
    if (Math.floorDiv(step.date(), 1000) < Math.floorDiv(date, 1000)) {
      throw BadInputException.malformed(
          "it is dated before the record that it follows, " + Timestamps.formatSeconds(date));
    }
    if (step.date() > logged + SKEW) {
      throw BadInputException.malformed("it is dated in the future");
    }
    for (String input : step.inputs()) {
      if (!hashes.contains(input)) {
        throw BadInputException.malformed(
            "its input " + input + " is neither the content nor the output of a complete step");
      }
    }
    String dataset = step.fields().string("datasetId");
    if (step.type() == Entry.Type.MODEL && dataset != null && !datasets.contains(dataset)) {
      throw BadInputException.malformed(
          "no complete record puts the content in the dataset " + Printable.quote(dataset));
    }
    // These refuse a malformed step now, while it may still wait for signers.
    requireNonNull(step.name());
    requireNonNull(step.outputs());
  }

  private void countersign(Step step, String user, String key) {
    Pending waiting = pending.get(step.name());
    if (waiting == null || !waiting.users.contains(user)) {
      throw BadInputException.malformed(
          "its recordHash names no record that waits for " + Printable.quote(user));
    }
    if (waiting.keys.contains(key)) {
      throw BadInputException.malformed(
          "its key has signed that record already, and each signer needs their own");
    }
    sign(step.name(), waiting, user, key);
  }

  private void sign(String record, Pending waiting, String user, String key) {
    waiting.users.remove(user);
    waiting.keys.add(key);
    if (waiting.users.isEmpty()) {
      pending.remove(record);
      hashes.addAll(waiting.step.outputs());
      if (waiting.step.type() == Entry.Type.DATASET) {
        datasets.add(waiting.step.name());
      }
    }
  }

  /** The hash of the newest record. */
  public String head() {
    return head;
  }

  /** The users whom a record still waits for. */
  public List<String> awaitedBy(String record) {
    Pending waiting = pending.get(record);
    return waiting == null ? List.of() : List.copyOf(waiting.users);
  }

  int incomplete() {
    return pending.size();
  }
}
