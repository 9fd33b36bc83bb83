package dev.colophon;

import dev.colophon.atpe.PolicyRecord;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.BadInputException;
import java.time.Instant;

/** Signs ATPE policy records. Immutable and safe to share between threads. */
public final class PolicySigner {
  private final SigningKey key;

  public PolicySigner(SigningKey key) {
    this.key = key;
  }

  /**
   * Returns the record with its {@code verificationMetadata}. The instant is not signed, so the
   * same policy always has the same signature.
   *
   * @throws IllegalArgumentException if the text is not a policy record
   */
  public String sign(String record, Instant now) {
    try {
      return JsonWriter.pretty(
          PolicyRecord.sign(JsonReader.readObject(record), key.privateKey(), now.toEpochMilli()));
    } catch (BadInputException e) {
      throw new IllegalArgumentException("Cannot sign the policy: " + e.reason() + ".", e);
    }
  }
}
