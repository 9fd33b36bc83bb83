package dev.colophon.arp;

import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.Signable;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Timestamps;
import dev.colophon.web.DnsMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code _arp_signature} block with the fields that section 9 requires. */
final class SignatureBlock {
  static final String NAME = "_arp_signature";
  static final String ALGORITHM = "Ed25519";
  static final String CANONICALIZATION = "jcs-rfc8785";

  private static final int MAX_SELECTOR = 50;

  /** What a signature was made over. */
  enum Form {
    /** Section 6: all but the signature member. */
    DRAFT,
    /** The protocol's web signer: all, with the signature as an empty string. */
    WEB_SIGNER,
    /** The protocol's command-line tool: all but the block, so its dates are not signed. */
    COMMAND_LINE
  }

  final String selector;
  final long signedAt;
  final long expiresAt;

  private final JsonObject payload;
  private final JsonObject block;
  private final byte[] signature;
  private final Map<Form, Signable> written = new HashMap<>();

  /** Throws {@link BadInputException} if a field is missing or wrong. */
  SignatureBlock(JsonObject payload) {
    this.payload = payload;
    this.block = payload.object(NAME);
    this.selector = Ascii.lower(block.text("dns_selector"));
    byte[] decoded = Base64Codec.decode(block.text("signature"));
    if (decoded == null || decoded.length != 64) {
      throw BadInputException.malformed("its signature is not 64 bytes in base64");
    }
    this.signature = decoded;
    if (!block.text("algorithm").equals(ALGORITHM)
        || !block.text("canonicalization").equals(CANONICALIZATION)) {
      throw BadInputException.malformed(
          "its algorithm and canonicalization are not Ed25519 and jcs-rfc8785");
    }
    requireSelector(selector);
    this.signedAt = date("signed_at");
    this.expiresAt = date("expires_at");
  }

  /** Section 4.1. The selector goes into a DNS name, so it is checked first. */
  static void requireSelector(String selector) {
    if (selector.length() > MAX_SELECTOR || !DnsMessage.isName(selector)) {
      throw BadInputException.malformed(
          "its dns_selector is not up to 50 letters, digits, dots, hyphens and underscores");
    }
  }

  static String recordName(String selector, String domain) {
    return selector + "._arp." + domain;
  }

  private long date(String name) {
    Long instant = Timestamps.parse(block.string(name));
    if (instant == null) {
      throw BadInputException.malformed("its " + name + " is not an ISO 8601 time");
    }
    return instant;
  }

  /** The form in which the key signed the payload, or null if it did not. */
  @Nullable Form formSignedBy(PublicKey key) {
    for (Form form : Form.values()) {
      if (written.computeIfAbsent(form, this::signable).formSignedBy(key, signature) != null) {
        return form;
      }
    }
    return null;
  }

  private Signable signable(Form form) {
    JsonObject signed =
        switch (form) {
          case DRAFT -> payload.with(NAME, block.without("signature"));
          case WEB_SIGNER -> payload.with(NAME, block.with("signature", ""));
          case COMMAND_LINE -> payload.without(NAME);
        };
    return new Signable(signed, List.of(Canonical.JCS));
  }
}
