package dev.colophon.arp;

import dev.colophon.AiTraining;
import dev.colophon.Signer;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Requests;
import dev.colophon.check.Training;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The algorithm of section 8.3. The code is that of the first step to fail, but the steps go on: an
 * expired forgery is invalid, not expired.
 */
final class Verification {
  private final Inquiry inquiry;
  private final JsonObject payload;
  private final Finding finding;

  Verification(Inquiry inquiry, JsonObject payload, Finding finding) {
    this.inquiry = inquiry;
    this.payload = payload;
    this.finding = finding;
  }

  /** Takes the retrieval domain of step 1, which a local file may lack. */
  Later<Finding> run(@Nullable String retrievedFrom) {
    SignatureBlock block =
        payload.has(SignatureBlock.NAME) ? new SignatureBlock(payload) : null; // Steps 3 and 4
    describe();
    if (retrievedFrom == null) {
      finding.fail(
          "domain",
          Status.UNVERIFIED,
          "A local reasoning.json is checked only against a domain that you name (on the command"
              + " line, with --domain).");
      return Later.of(finding);
    }
    Requests requests = inquiry.requests();
    return Later.all(
            List.of(requests.asciiName(retrievedFrom), requests.asciiName(payload.text("domain"))))
        .andThen(
            names ->
                block == null
                    ? unsigned(names.get(0), names.get(1))
                    : signed(block, names.get(0), names.get(1)));
  }

  private void describe() {
    finding.fields(Canonical.JCS.asSigned(payload.without("dns", "policy")));
    finding.state("Entity", payload.string("entity"));
    finding.state("About", payload.object("entity_claims").string("framing_context"));
    String training = payload.object("content_policy").text("ai_training");
    finding.state("AI training", training.replace('-', ' '));
    for (String fault : Schema.faults(payload)) {
      finding.warn("It breaks the v1.2 schema: " + fault + ".");
    }
  }

  private AiTraining training() {
    return switch (payload.object("content_policy").text("ai_training")) {
      case "allowed" -> AiTraining.ALLOWED;
      case "allowed-with-attribution", "conditional" -> AiTraining.CONDITIONAL;
      case "disallowed" -> AiTraining.DISALLOWED;
      default -> AiTraining.UNSTATED;
    };
  }

  private Later<Finding> signed(SignatureBlock block, String domain, String stated) {
    if (stated.isEmpty() && !Ascii.isAscii(payload.text("domain"))) {
      finding.fail(
          "domain",
          Status.UNVERIFIED,
          "The file's domain could not be compared; it should be written in ASCII.");
      return Later.of(finding);
    }
    if (domain.isEmpty() || !stated.equals(domain)) { // Step 5
      finding.code("FAIL_DOMAIN_MISMATCH");
      finding.fail("domain", Status.INVALID, mismatch(domain, stated));
      return Later.of(finding);
    }
    finding.pass("domain", "It is for " + domain + ", where it was asked for.");
    String expiry = Timestamps.date(block.expiresAt);
    if (block.expiresAt <= inquiry.now()) { // Step 6
      finding.code("FAIL_EXPIRED");
      finding.fail(
          "date",
          Status.EXPIRED,
          "The signature is genuine, but expired on " + expiry + ".",
          "It expired on " + expiry + ".");
    } else if (finding.checkNotAhead(block.signedAt, inquiry.now())) {
      finding.pass("date", "It is in date until " + expiry + ".");
    }
    // Steps 7 and 8. The name never comes from the payload's dns_record.
    return Records.lookUp(inquiry.sites(), SignatureBlock.recordName(block.selector, domain))
        .map(
            records -> {
              if (reportKeys(records)) {
                verify(block, records.keys(), domain);
              }
              if (finding.status() == Status.VALID) {
                inquiry.training().vote(Training.Voice.FALLBACK, training());
              }
              return finding;
            });
  }

  private static String mismatch(String domain, String stated) {
    if (stated.isEmpty()) {
      return "The signed file names no domain, so it could have been copied from any site.";
    }
    boolean onlyWww = stated.equals("www." + domain) || domain.equals("www." + stated);
    return "The file is for "
        + Printable.quote(stated)
        + ", but was asked of "
        + Printable.quote(domain)
        + (onlyWww
            ? "; they differ only by \"www.\", and each name needs a file of its own."
            : ".");
  }

  /** Step 9. */
  private boolean reportKeys(Records records) {
    finding.result("dns", records.toJson());
    if (records.error() != null) {
      finding.fail(
          "key",
          Status.UNVERIFIED,
          "The key could not be looked up in DNS: " + records.error() + ".");
      return false;
    }
    if (records.keys().isEmpty()) {
      finding.code("FAIL_NO_DNS");
      finding.fail(
          "key",
          Status.UNVERIFIED,
          "DNS has no usable key at "
              + Printable.line(records.name())
              + ", so the signature was not checked.");
      return false;
    }
    String cname = records.cname();
    finding.pass(
        "key",
        "DNS has a key at "
            + records.name()
            + (cname == null ? "" : ", delegated by CNAME to " + Printable.line(cname))
            + (records.dnssec() ? ", validated by DNSSEC." : ", not validated by DNSSEC."));
    return true;
  }

  /** Steps 10 to 17. */
  private void verify(SignatureBlock block, List<Records.Key> keys, String domain) {
    for (Records.Key key : keys) {
      SignatureBlock.Form form = block.formSignedBy(key.key());
      if (form == SignatureBlock.Form.COMMAND_LINE) {
        finding.code("FAIL_INVALID");
        finding.fail(
            "signature",
            Status.UNVERIFIED,
            "The signature leaves the file's dates unsigned, as ARP's command-line tool does; it"
                + " should be signed again.");
        return;
      }
      if (form != null) {
        accept(key, form, domain);
        return;
      }
    }
    finding.code("FAIL_INVALID");
    finding.fail(
        "signature",
        Status.INVALID,
        "The signature does not match the key in DNS: the file was forged, or changed after it was"
            + " signed.");
  }

  private void accept(Records.Key key, SignatureBlock.Form form, String domain) {
    finding.pass("signature", "The Ed25519 signature verifies.");
    finding.signedBy(key.key().fingerprint(), Signer.Level.DNS, domain);
    if (inquiry.options().keys().contains(key.key())) {
      finding.signedBy(key.key().fingerprint(), Signer.Level.PINNED, domain);
    }
    if (form == SignatureBlock.Form.WEB_SIGNER) {
      finding.warn(
          "It was signed with an empty signature member, as ARP's web signer does; strict verifiers"
              + " will refuse it.");
    }
    if (key.expiry() <= inquiry.now()) {
      finding.code("FAIL_EXPIRED");
      finding.fail(
          "key date",
          Status.EXPIRED,
          "The signature is genuine, but its key expired on "
              + Timestamps.date(key.expiry())
              + ".");
    }
  }

  /** Section 12.8. */
  private Later<Finding> unsigned(String domain, String stated) {
    if (!stated.isEmpty() && !stated.equals(domain)) {
      finding.warn(mismatch(domain, stated));
    }
    return Records.lookUp(inquiry.sites(), "_arp." + domain)
        .map(
            records -> {
              String policy = records.policy();
              finding.result("dns", records.toJson());
              finding.code(policy.equals("reject") ? "FAIL_UNSIGNED_POLICY" : "FAIL_NO_ARP");
              finding.fail(
                  "signature",
                  Status.UNSIGNED,
                  "The site describes itself, but nobody signed the description.");
              if (records.error() != null) {
                finding.fail(
                    "policy",
                    Status.UNVERIFIED,
                    "The file is unsigned, and whether its domain allows that could not be looked"
                        + " up: "
                        + records.error()
                        + ".");
                return finding;
              }
              finding.result("policy", Json.of(policy));
              if (policy.equals("reject")) {
                finding.fail(
                    "policy",
                    Status.INVALID,
                    "The file is unsigned, and its domain says to reject unsigned files.");
              } else {
                finding.pass("policy", "The domain's policy for unsigned files is " + policy + ".");
              }
              if (policy.equals("warn")) {
                finding.warn(
                    "The file is unsigned, and its domain asks for a warning about that (p=warn).");
              }
              return finding;
            });
  }
}
