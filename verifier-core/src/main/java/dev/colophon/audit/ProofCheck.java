package dev.colophon.audit;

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
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks an answer from a registry with nothing but public keys. */
public final class ProofCheck {
  public static final String PROOF = "verificationProof";
  private static final String STATEMENT = "colophon-answer/1";

  private ProofCheck() {}

  /** What the log's key signs to stand behind an answer, which is not itself in the log. */
  public static JsonObject statement(JsonObject answer, Checkpoint checkpoint) {
    return JsonObject.EMPTY
        .with("format", STATEMENT)
        .with("answer", HashAlgorithm.SHA256.hash(Seal.bytes(answer.without(PROOF))).hex())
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
      requireCovered(document, checkpoint);
      List<Entry> entries = new ArrayList<>();
      for (Json proved : proof.items(proof.has("auditEvents") ? "auditEvents" : "entries")) {
        entries.add(
            checkpoint.requireIncluded(
                proved instanceof JsonObject object ? object : JsonObject.EMPTY));
      }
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
              "It does not hold: " + e.reason() + ".")
          .with("reason", e.reason());
    }
  }

  private static JsonObject verdict(Status status, String summary) {
    return JsonObject.EMPTY.with("status", Tokens.of(status)).with("summary", summary);
  }

  /** Nothing unsigned may ride along with a sound proof. */
  private static void requireCovered(JsonObject document, Checkpoint checkpoint) {
    if (document.has(PROOF)) {
      JsonObject statement = document.object(PROOF).object("statement");
      if (!checkpoint.key().equals(Seal.signer(statement))
          || !statement.without("key", "signature").equals(statement(document, checkpoint))) {
        throw BadInputException.malformed("the log's key did not sign this answer");
      }
    } else if (document.has("checkpoint")) {
      JsonObject rest =
          document.has("auditEvents")
              ? document.without("auditEvents", "contentId")
              : document.without("entries");
      for (String name : rest.without("checkpoint", "consistency", "next").names()) {
        throw BadInputException.malformed("no proof covers its member " + Printable.quote(name));
      }
    }
  }

  private static JsonObject custody(JsonObject trail, List<Entry> entries) {
    Custody custody = null;
    int records = 0;
    for (Entry entry : entries) {
      if (!entry.type().isCustody()) {
        continue;
      }
      records++;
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
    if (custody == null) {
      throw BadInputException.malformed("the trail has no registration");
    }
    return JsonObject.EMPTY
        .with("records", Json.of(records))
        .with("awaitingSigners", Json.of(custody.incomplete()))
        .with("head", custody.head());
  }
}
