package dev.colophon.javalin.registry;

import dev.colophon.AiTraining;
import dev.colophon.atpe.PolicyRecord;
import dev.colophon.audit.Entry;
import dev.colophon.audit.Seal;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.LogWriter;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The history of each scope in the log. Its newest entry is a permission in force, or a withdrawal.
 */
final class Permissions {
  /** Why the registry believes that a record speaks for its source. */
  enum Basis {
    /** It is in this server's own settings. These have a history of their own. */
    SETTINGS,
    /** An administrator registered it for this server's site. */
    ADMINISTRATOR,
    /** Its site served it as current. */
    SITE
  }

  private Permissions() {}

  /** The last entry up to an instant for each scope, of the settings and of the registered ones. */
  static List<Entry> newest(Log log, List<String> scopes, long until) {
    List<Term> terms =
        scopes.stream()
            .flatMap(scope -> Stream.of(Term.scope(scope, true), Term.scope(scope, false)))
            .toList();
    return log.entries(log.index().latest(terms, log.head().size(), until));
  }

  static Optional<Entry> inForce(Log log, String scope, boolean ofSettings) {
    return log
        .entries(log.index().before(Term.scope(scope, ofSettings), log.head().size(), 1))
        .stream()
        .filter(entry -> entry.type() == Entry.Type.PERMISSION)
        .findFirst();
  }

  static String scopeOf(Entry entry) {
    return entry.json().text("scope");
  }

  static String scopeOf(JsonObject record) {
    return Sources.scope(Sources.require(record.text("sourceIdentifier"), "sourceIdentifier"));
  }

  static String idOf(Entry entry) {
    return entry.json().text("permissionId");
  }

  static boolean has(Entry entry, Basis basis) {
    return entry.json().text("basis").equals(Tokens.of(basis));
  }

  /** Throws {@link BadInputException} unless it is a signed record that can be weighed. */
  static void requireSound(JsonObject json) {
    PolicyRecord record = new PolicyRecord(json);
    if (!json.text("permissionId").matches("[!-~]{1,200}")
        || record.permission() == AiTraining.UNSTATED) {
      throw BadInputException.malformed(
          "it needs a permissionId, and a permissionType of Allowed, Conditional or Disallowed");
    }
    PolicyRecord.Proof proof = record.prove();
    if (proof == null || !proof.holds()) {
      throw BadInputException.malformed(
          proof == null
              ? "its verificationMetadata holds no Ed25519 or P-256 key"
              : "its signature does not match");
    }
    JsonObject licensing = json.object("licensingTerms");
    for (String date : List.of("validFrom", "validUntil")) {
      if (licensing.has(date) && Timestamps.parse(licensing.string(date)) == null) {
        throw BadInputException.malformed("its " + date + " is not a time");
      }
    }
  }

  /** The id that a site names as having replaced the record, or null. */
  static @Nullable String successorOf(JsonObject record) {
    JsonObject metadata = record.object(PolicyRecord.METADATA);
    return metadata.has("supersededBy") ? metadata.text("supersededBy") : null;
  }

  /** The site was asked outside the lock, and its answer may be older than another request's. */
  static void requireStill(Log log, String scope, Optional<Entry> seen) {
    if (!inForce(log, scope, false).equals(seen)) {
      throw new RestError(
          409,
          "rest_edit_conflict",
          "The permission for this source changed meanwhile. Try again.");
    }
  }

  /** Whether two are one signed record. Their other metadata is not signed. */
  static boolean isSame(JsonObject a, JsonObject b) {
    return Arrays.equals(signed(a), signed(b));
  }

  private static byte[] signed(JsonObject record) {
    return Seal.bytes(
        record.with(
            PolicyRecord.METADATA, record.object(PolicyRecord.METADATA).only("publicKeyId")));
  }

  /** Supersedes what is in force for the record's scope. */
  static Entry add(
      LogWriter writer, String actor, Basis basis, JsonObject record, JsonObject more) {
    String scope = scopeOf(record);
    String id = record.text("permissionId");
    return writer.add(
        Entry.Type.PERMISSION,
        actor,
        more.with("scope", scope)
            .with("basis", Tokens.of(basis))
            .with("permissionId", id)
            .with("record", record)
            .withOptional(
                "supersedes",
                inForce(writer.log(), scope, basis == Basis.SETTINGS)
                    .map(Permissions::idOf)
                    .filter(other -> !other.equals(id))
                    .orElse(null)));
  }

  /** Takes whether the wider records are known to hold for its scope now. */
  static Entry withdraw(LogWriter writer, String actor, Entry permission, boolean inherits) {
    return writer.add(
        Entry.Type.WITHDRAWAL,
        actor,
        permission
            .json()
            .only("scope", "basis", "permissionId")
            .with("inherits", Json.of(inherits)));
  }
}
