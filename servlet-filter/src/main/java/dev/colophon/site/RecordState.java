package dev.colophon.site;

import dev.colophon.Claim;
import dev.colophon.ReasoningSigner;
import dev.colophon.jvm.Host;
import dev.colophon.text.Unicode;
import java.time.Instant;

/** What DNS holds under the name of an ARP key. */
public enum RecordState {
  /** The name is under {@code .localhost}, so the filter answers for it. */
  LOCAL,
  FOUND,
  MISSING,
  /** Another key, or one that has expired. */
  DIFFERENT,
  /** The resolver failed. */
  UNKNOWN;

  /** The record is there if a file signed with the key would pass. */
  public static RecordState lookUp(Host host, ReasoningSigner signer, Domain domain, Instant now) {
    if (domain.isLocal()) {
      return LOCAL;
    }
    String trial =
        signer.sign(
            Unicode.utf8(
                Reasoning.payload("Trial", "Trial").with("domain", domain.name()).toString()),
            now);
    Claim claim = Observation.ofReasoning(host, trial, domain.name(), now).report().claims().get(0);
    return switch (claim.status()) {
      case VALID -> FOUND;
      case UNVERIFIED -> claim.code().orElse("").equals("FAIL_NO_DNS") ? MISSING : UNKNOWN;
      default -> DIFFERENT;
    };
  }

  boolean isPublished() {
    return this == LOCAL || this == FOUND;
  }
}
