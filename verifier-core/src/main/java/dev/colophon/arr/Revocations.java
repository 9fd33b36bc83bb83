package dev.colophon.arr;

import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Sites;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import dev.colophon.web.Url;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Section 5.3. The lists are asked for at once, so that they arrive with the keys. */
final class Revocations {

  private static final int MAX_TRIED = 100;

  private final Attestation attestation;
  private final long now;
  private final Later<List<Sites.Document>> lists;

  Revocations(Inquiry inquiry, Attestation attestation, List<Url> sites) {
    this(
        attestation,
        inquiry.now(),
        inquiry.sites().ask(isRevocable(attestation) ? sites : List.of(), Arr.REVOCATIONS_PATH));
  }

  private Revocations(Attestation attestation, long now, Later<List<Sites.Document>> lists) {
    this.attestation = attestation;
    this.now = now;
    this.lists = lists;
  }

  static Revocations forChain(Inquiry inquiry, Attestation attestation, List<Url> sites) {
    return new Revocations(
        attestation,
        inquiry.now(),
        inquiry
            .sites()
            .askForChain(isRevocable(attestation) ? sites : List.of(), Arr.REVOCATIONS_PATH));
  }

  private static boolean isRevocable(Attestation attestation) {
    return !attestation.fields().isFalse("revocable");
  }

  Later<Finding> check(VerifyingKey key, Finding finding) {
    return lists.map(
        documents -> {
          boolean allRead = !documents.isEmpty();
          for (Sites.Document document : documents) {
            Long revokedAt = revokedAt(document.json(), key);
            if (revokedAt != null) {
              finding.fail(
                  "revocation",
                  Status.REVOKED,
                  "Its signer withdrew the claim on " + Timestamps.date(revokedAt) + ".");
              return finding;
            }
            if (document.overLimit()) {
              throw BadInputException.overLimit(
                  "its revocations were not read, because " + document.trouble());
            }
            if (document.trouble() != null) {
              allRead = false;
              finding.warn(
                  "The revocations of "
                      + document.site().authority()
                      + " could not be read: "
                      + document.trouble()
                      + ".");
            }
          }
          if (allRead) {
            finding.pass("revocation", "No site that was asked lists it as withdrawn.");
          } else {
            finding.skip(
                "revocation",
                !isRevocable(attestation)
                    ? "It cannot be revoked."
                    : documents.isEmpty()
                        ? "There is no site to ask."
                        : "Not every list could be read.");
          }
          return finding;
        });
  }

  private @Nullable Long revokedAt(Json list, VerifyingKey key) {
    int tried = 0;
    for (JsonObject record : list.objects()) {
      JsonObject revocation = record.object("revocation");
      Long at = Timestamps.parse(revocation.string("revoked_at"));
      if (revocation.text("attestation_id").equals(attestation.id()) && at != null && at <= now) {
        if (++tried > MAX_TRIED) {
          throw BadInputException.overLimit(
              "a list has more than the limit of 100 revocations for it");
        }
        if (isSigned(record, key)) {
          return at;
        }
      }
    }
    return null;
  }

  /** Anyone may have written the list, so a malformed record says nothing about the attestation. */
  static boolean isSigned(JsonObject record, VerifyingKey key) {
    try {
      return ArrSignature.read(record.text("signature"), record.object("revocation")).isBy(key);
    } catch (BadInputException e) {
      return false;
    }
  }
}
