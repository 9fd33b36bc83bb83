package dev.colophon;

import dev.colophon.arp.ReasoningWriter;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.BadInputException;
import java.time.Instant;

/** Signs a site's ARP reasoning.json. Immutable and safe to share between threads. */
public final class ReasoningSigner {
  private final ReasoningWriter writer;

  /** Signs under the default selector, {@code arp}. */
  public ReasoningSigner(SigningKey key) {
    this(key, "arp");
  }

  /** Signs under a selector of your own, so that keys can be rotated. */
  public ReasoningSigner(SigningKey key, String selector) {
    try {
      this.writer = new ReasoningWriter(key.privateKey(), selector);
    } catch (BadInputException e) {
      throw new IllegalArgumentException("Cannot sign with that selector: " + e.reason() + ".", e);
    }
  }

  /**
   * Returns the text to serve at {@code /.well-known/reasoning.json}. It is in date for 90 days.
   *
   * @param json the file's bytes, in UTF-8 or UTF-16; a signature in it is replaced
   * @throws IllegalArgumentException if it is not JSON, or breaks ARP's v1.2 schema
   */
  public String sign(byte[] json, Instant now) {
    try {
      return JsonWriter.pretty(writer.sign(JsonReader.readObject(json), now.toEpochMilli()));
    } catch (BadInputException e) {
      throw new IllegalArgumentException("Cannot sign the reasoning.json: " + e.reason() + ".", e);
    }
  }

  /** The name of the TXT record that the domain must publish. */
  public String recordName(String domain) {
    return writer.recordName(domain);
  }

  /** The value of that record. */
  public String recordValue() {
    return writer.recordValue();
  }
}
