package dev.colophon.audit;

import static java.util.Objects.requireNonNull;

import dev.colophon.Status;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import dev.colophon.text.Printable;
import dev.colophon.text.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks an answer from a registry with nothing but public keys. */
public final class ProofCheck {
  public static final String PROOF = "verificationProof";
  private static final String STATEMENT = "colophon-answer/1";

  private ProofCheck() {}

  /** What the log's key signs to stand behind an answer, which is not itself in the log. */
  public static JsonObject statement(
      JsonObject answer, Checkpoint checkpoint, List<Entry> grounds) {
    return JsonObject.EMPTY
        .with("format", STATEMENT)
        .with("answer", HashAlgorithm.SHA256.hash(Seal.bytes(answer.without(PROOF))).hex())
        .with("entries", Json.array(grounds, entry -> Json.of(entry.hash())))
        .with("root", Hex.encode(checkpoint.root()));
  }

  /**
   * Takes an answer with a {@code verificationProof}, an audit trail, or a checkpoint with or
   * without proofs. Bad input gives a result too, whose {@code status} is {@code invalid}, or
   * {@code unverified} for what this version cannot check.
   *
   * @param key the log's; without it or an earlier checkpoint, anyone could have made the document
   * @param since an earlier checkpoint, which the document's {@code consistency} must lead from
   */
  public static JsonObject run(
      JsonObject document, @Nullable VerifyingKey key, @Nullable JsonObject since) {
    try {
      JsonObject proof = document.has(PROOF) ? document.object(PROOF) : document;
      Checkpoint checkpoint =
          Checkpoint.read(proof.has("checkpoint") ? proof.object("checkpoint") : proof, key);
      if (since != null) {
        checkpoint.requireExtends(Checkpoint.read(since, key), proof.items("consistency"));
      }

      List<Entry> entries = new ArrayList<>();
      for (Json proved : entriesOf(proof)) {
        entries.add(
            checkpoint.requireIncluded(
                proved instanceof JsonObject object ? object : JsonObject.EMPTY));
      }
      requireCovered(document, checkpoint, entries);
      JsonObject result =
          verdict(Status.VALID, "The checkpoint's signature and every proof verify.")
              .with("key", checkpoint.key().fingerprint())
              .with("pinned", Json.of(key != null || since != null))
              .with("checkpoint", checkpoint.json())
              .with("entries", Json.array(entries, Entry::json));
      return proof.has("auditEvents") ? result.with("custody", custody(proof, entries)) : result;
    } catch (BadInputException e) {
      return verdict(
              e.isOverLimit() ? Status.UNVERIFIED : Status.INVALID,
              (e.isOverLimit() ? "It could not be checked: " : "It does not hold: ")
                  + e.reason()
                  + ".")
          .with("reason", e.reason());
    }
  }

  /** A script would read {@code entries[0]} from an object too, so one must not pass as empty. */
  private static List<Json> entriesOf(JsonObject proof) {
    String name = proof.has("auditEvents") ? "auditEvents" : "entries";
    if (proof.has(name) && !(proof.get(name) instanceof Json.Array)) {
      throw BadInputException.malformed("its " + name + " are not an array");
    }
    return proof.items(name);
  }

  private static JsonObject verdict(Status status, String summary) {
    return JsonObject.EMPTY.with("status", Tokens.of(status)).with("summary", summary);
  }

  /** Nothing unsigned may ride along with a sound proof. */
  private static void requireCovered(
      JsonObject document, Checkpoint checkpoint, List<Entry> entries) {
    JsonObject rest = JsonObject.EMPTY;
    if (document.has(PROOF)) {
      JsonObject statement = document.object(PROOF).object("statement");
      if (!checkpoint.key().equals(Seal.signer(statement))
          || !statement
              .without("key", "signature")
              .equals(statement(document, checkpoint, entries))) {
        throw BadInputException.malformed("the log's key did not sign this answer");
      }
      rest = document.object(PROOF).without("statement", "entries");
    } else if (document.has("checkpoint")) {
      rest =
          document.has("auditEvents")
              ? document.without("auditEvents", "contentId", "next")
              : document.without("entries", "next");
    }
    Set<String> uncovered = rest.without("checkpoint", "consistency").names();
    if (!uncovered.isEmpty()) {
      throw BadInputException.malformed(
          "no proof covers its member " + Printable.quote(uncovered.iterator().next()));
    }
  }

  private static JsonObject custody(JsonObject trail, List<Entry> entries) {
    List<Entry> chain = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.type().isCustody()) {
        chain.add(entry);
      }
    }
    if (chain.isEmpty() || chain.get(0).type() != Entry.Type.CONTENT) {
      throw BadInputException.overLimit(
          "the trail lacks its registration. Join all its pages, asked for with one size");
    }
    Custody custody = null;
    for (Entry entry : chain) {
      try {
        if (!entry.contentId().equals(trail.text("contentId"))) {
          throw BadInputException.malformed("it is about other content");
        }
        if (custody == null) {
          custody = new Custody(entry);
        } else {
          custody.add(entry);
        }
      } catch (BadInputException e) {
        throw BadInputException.malformed(
            "entry " + entry.index() + " breaks the chain of custody: " + e.reason());
      }
    }
    requireRelevant(entries, chain, trail.has("next"));
    return JsonObject.EMPTY
        .with("records", Json.of(chain.size()))
        .with("awaitingSigners", Json.of(requireNonNull(custody).incomplete()))
        .with("head", custody.head())
        .with("hasMorePages", Json.of(trail.has("next")));
  }

  /** A true entry about another address would mislead in this trail. */
  private static void requireRelevant(
      List<Entry> entries, List<Entry> chain, boolean hasMorePages) {
    Set<Long> cited = new HashSet<>();
    for (Entry entry : chain) {
      cited.add(entry.json().object("permission").count("permissionEntry"));
    }
    for (Entry entry : entries) {
      boolean isRelevant =
          entry.type() == Entry.Type.DECISION
              ? entry
                  .json()
                  .object("request")
                  .text("sourceUri")
                  .equals(chain.get(0).json().text("sourceUri"))
              : entry.type().isCustody() || cited.contains(entry.index());
      if (!isRelevant) {
        String why = "no record of the trail relies on entry " + entry.index();
        throw hasMorePages
            ? BadInputException.overLimit(why + ". Join all its pages")
            : BadInputException.malformed(why);
      }
    }
  }
}
