package dev.colophon.atpe;

import static java.util.Objects.requireNonNull;

import dev.colophon.AiTraining;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Subject;
import dev.colophon.check.Training;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.util.Arrays;
import java.util.List;

/** Checks one declaration against the policy record whose signature it carries. */
final class Examination {
  private final Inquiry inquiry;
  private final Declaration declaration;
  private final Finding finding;

  Examination(Inquiry inquiry, Declaration declaration, Finding finding) {
    this.inquiry = inquiry;
    this.declaration = declaration;
    this.finding = finding;
  }

  Later<Finding> run() {
    String id = declaration.get("policy-id");
    Url site = inquiry.subject().site();
    if (declaration.get("signature").isEmpty()) {
      finding.fail(
          "signature",
          Status.UNSIGNED,
          "The site states a policy on AI training, but nobody signed it.");
      return Later.of(takeAtItsWord());
    }
    if (id.isEmpty() || site == null) {
      return Later.of(
          withoutRecord(id.isEmpty() ? "it names no policy id" : "there is no site to ask"));
    }
    String target = endpoint(site) + "policyId=" + UrlPaths.escapeText(id, "");
    return inquiry
        .sites()
        .ask(List.of(site), target)
        .map(
            documents -> {
              JsonObject json = documents.get(0).object();
              String trouble = documents.get(0).trouble();
              return json.has(PolicyRecord.METADATA)
                  ? withRecord(new PolicyRecord(json), site)
                  : withoutRecord(trouble == null ? "the site does not serve its record" : trouble);
            });
  }

  /** Anywhere else, a visitor's upload could pose as the site's record. */
  private String endpoint(Url site) {
    String declared = declaration.get("verification-endpoint");
    Url url = Url.parse(declared.startsWith("/") ? site.origin() + declared : declared);
    if (url != null
        && url.hasOriginOf(site)
        && url.path().startsWith("/.well-known/")
        && Ascii.isWord(url.path(), "/-._")
        && !url.path().contains("..")) {
      boolean hasOwnQuery = !url.query().isEmpty() && !url.query().contains("policyId=");
      return url.path() + (hasOwnQuery ? url.query() + '&' : "?");
    }
    if (!declared.isEmpty()) {
      finding.warn(
          "Its verification endpoint is not under this site's /.well-known/, and was not used.");
    }
    return Atpe.VERIFY_PATH + '?';
  }

  private Finding withoutRecord(String why) {
    finding.fail(
        "record", Status.UNVERIFIED, "The policy's signature could not be checked: " + why + ".");
    return takeAtItsWord();
  }

  private Finding takeAtItsWord() {
    if (declaration.hasUnknownPermission()) {
      finding.fail(
          "permission",
          Status.UNVERIFIED,
          "The permission "
              + Printable.quote(declaration.get(Declaration.PERMISSION))
              + " is not one that ATPE defines.");
    }
    return conclude(declaration.terms());
  }

  private Finding withRecord(PolicyRecord record, Url site) {
    PolicyRecord.Proof proof = record.prove();
    if (proof == null) {
      return withoutRecord("its record holds no Ed25519 or P-256 key");
    }
    if (!proof.holds()) {
      return reject(
          "signature",
          "The policy record's signature does not match: it was forged, or changed after it was"
              + " signed.");
    }
    finding.pass("signature", "The policy record's signature verifies.");
    if (!record.json().text("permissionId").equals(declaration.get("policy-id"))) {
      return reject("record", "The site answers with the record of another policy.");
    }
    if (!record.covers(inquiry.subject().url())) {
      return reject(
          "scope",
          "The signed policy is for "
              + Printable.quote(record.json().text("sourceIdentifier"))
              + ", which does not cover this address.");
    }
    finding.pass("scope", "The record covers this address.");
    finding.signedWith(proof.key(), inquiry.options());
    finding.listedBy(proof.key().fingerprint(), site);
    finding.reportVoucher();
    compare(record);
    if (record.metadata().has("supersededBy")) {
      finding.fail("record", Status.EXPIRED, "The site has since replaced this policy.");
      record.terms().describe(finding);
      return vote(AiTraining.UNSTATED);
    }
    return conclude(record.terms());
  }

  /** The carrier must say what the record says, wherever it says anything. */
  private void compare(PolicyRecord record) {
    Terms terms = record.terms();
    AiTraining signed = record.permission();
    AiTraining stated = declaration.permission();
    String signature = declaration.get("signature");
    String license = declaration.get("license");
    String differs = null;
    if (!Arrays.equals(
        Base64Codec.decode(signature.substring(signature.indexOf(':') + 1)), record.signature())) {
      differs = "signature";
    } else if (declaration.hasUnknownPermission()
        || (stated != AiTraining.UNSTATED
            && stated != signed
            && !(stated == AiTraining.ALLOWED && signed == AiTraining.CONDITIONAL))) {
      differs = "permission";
    } else if (!license.isEmpty() && !Ascii.lower(license).equals(Ascii.lower(terms.license()))) {
      differs = "licence";
    }
    if (differs == null) {
      finding.pass("agreement", "The declaration agrees with the record.");
    } else {
      finding.fail(
          "agreement",
          Status.INVALID,
          "The declared " + differs + " is not that of the policy record that the site signed.");
    }
  }

  /** A broken claim grants nothing, but a refusal needs no proof. */
  private Finding reject(String check, String summary) {
    finding.fail(check, Status.INVALID, summary);
    AiTraining stated = declaration.terms().applyTo(kindOfContent(), inquiry.now());
    return vote(stated == AiTraining.DISALLOWED ? stated : AiTraining.UNSTATED);
  }

  private Finding conclude(Terms terms) {
    terms.describe(finding);
    if (terms.hasEnded(inquiry.now())) {
      finding.fail(
          "date",
          Status.EXPIRED,
          "The policy ran out on "
              + Timestamps.date(requireNonNull(Timestamps.parse(terms.validUntil())))
              + ".");
    } else if (terms.hasNotBegun(inquiry.now())) {
      finding.warn("The policy is not yet in force.");
    } else if (terms.hasUnreadableDate()) {
      finding.warn("One of the policy's dates cannot be read, so it grants nothing.");
    }
    if (declaration.voice() == Training.Voice.RESOURCE
        && terms.grantsOnlyOtherThan(kindOfContent())) {
      inquiry.training().withhold();
    }
    if (declaration.inBody()) {
      finding.warn("It stands in the page's body, so it can restrict but not grant.");
    }
    return vote(terms.applyTo(kindOfContent(), inquiry.now()));
  }

  private Finding vote(AiTraining value) {
    inquiry.training().vote(declaration.voice(), value);
    finding.result("aiTraining", Json.of(Tokens.of(value)));
    finding.result("policyId", Json.of(declaration.directives().get("policy-id")));
    return finding;
  }

  /**
   * ATPE's word for what the subject is. A site, which has no subject, is asked about its pages.
   */
  private String kindOfContent() {
    Subject subject = inquiry.subject();
    String type = subject.isRead() ? subject.response().mediaType() : "text/html";
    String family = Ascii.split(type, '/').get(0);
    if (subject.isPicture()) {
      return "image";
    }
    boolean isDocument =
        subject.page() != null
            || type.endsWith("xml")
            || type.endsWith("json")
            || type.endsWith("/pdf");
    return List.of("text", "image", "audio", "video").contains(family)
        ? family
        : isDocument ? "text" : "other";
  }
}
