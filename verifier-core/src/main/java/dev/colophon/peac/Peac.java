package dev.colophon.peac;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Need;
import dev.colophon.check.Protocol;
import dev.colophon.check.Source;
import dev.colophon.check.Subject;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Links;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds a response's attributions, and checks each by section 7.1. */
public final class Peac implements Protocol {
  public static final String RELATION = "peac-attribution";

  private static final int MAX_LINKS = 8;

  @Override
  public String name() {
    return "peac";
  }

  @Override
  public Later<List<Finding>> check(Inquiry inquiry) {
    Subject subject = inquiry.subject();
    List<Later<Finding>> findings = new ArrayList<>();
    if (subject.isRead()) {
      Set<String> targets =
          new LinkedHashSet<>(
              Links.withRelation(subject.response().headers().getOrDefault("link", ""), RELATION));
      Output body = Output.whole(subject.content());
      for (String target : targets) {
        findings.add(
            findings.size() < MAX_LINKS
                ? linked(inquiry, target, body)
                : unread(
                    Source.LINK,
                    BadInputException.overLimit(
                        "the response links to more than the limit of 8 attributions")));
        if (findings.size() > MAX_LINKS) {
          break;
        }
      }
      findings.addAll(inBody(inquiry));
    }
    return Later.all(findings);
  }

  private List<Later<Finding>> inBody(Inquiry inquiry) {
    List<Later<Finding>> findings = new ArrayList<>();
    try {
      List<Carriers.Carried> admitted = new ArrayList<>();
      for (Carriers.Carried carried : Carriers.inBody(inquiry)) {
        // A stream may send the same attribution first and last.
        if (admitted.contains(carried)) {
          continue;
        }
        admitted.add(carried);
        // Its own limit of 64 KiB is applied before it is parsed.
        if (!inquiry.admitClaim(0)) {
          throw BadInputException.overLimit("the response holds more than the limit of 32 claims");
        }
        Finding finding = new Finding(name(), Source.BODY, Binding.UNBOUND);
        findings.add(finding.after(() -> examine(inquiry, carried, finding)));
      }
    } catch (BadInputException e) {
      findings.add(unread(Source.BODY, e));
    }
    return findings;
  }

  private Later<Finding> unread(Source source, BadInputException cause) {
    Finding finding = new Finding(name(), source, Binding.UNBOUND);
    if (!cause.isOverLimit()) {
      return Later.of(malformed(Problem.INVALID_FORMAT.because(cause.reason()), finding));
    }
    return finding.after(
        () -> {
          throw cause;
        });
  }

  /** Section 6.1. */
  private Later<Finding> linked(Inquiry inquiry, String target, Output body) {
    Finding finding = new Finding(name(), Source.LINK, Binding.UNBOUND);
    Url url = inquiry.subject().url().resolve(target);
    Later<Response> answer =
        url == null
            ? Later.of(Response.NOT_FOUND)
            : inquiry.sites().fetchNamed(url, Need.Fetch.USUAL_PATIENCE, false);
    return finding.after(
        () ->
            answer.andThen(
                response -> {
                  String text = response.isSuccess() ? Carriers.textOf(response) : "";
                  // An error page, as HTML or as JSON, is not a forgery.
                  if (text.startsWith("ey")
                      || (text.startsWith("{") && text.contains("\"evidence\""))) {
                    return examine(inquiry, new Carriers.Carried(text, body), finding);
                  }
                  String why =
                      url == null
                          ? "its link is not a URL"
                          : response.isSuccess()
                              ? "its link leads to something else"
                              : response.trouble();
                  finding.fail(
                      "format",
                      Status.UNVERIFIED,
                      "The response links to an attribution, which could not be read: "
                          + why
                          + ".");
                  return Later.of(finding);
                }));
  }

  private static Later<Finding> examine(
      Inquiry inquiry, Carriers.Carried carried, Finding finding) {
    Attestation attestation = Attestation.read(carried.text()); // Steps 1 to 3
    Problem.Fault fault = attestation.fault();
    finding.raw(carried::text);
    if (fault != null) {
      return Later.of(malformed(fault, finding));
    }
    finding.pass("format", "The attestation follows the schema.");
    Description.add(attestation, finding);
    return Issuer.verify(inquiry, attestation, finding, false)
        .andThen(
            verified -> {
              if (finding.status() == Status.INVALID) {
                return Later.of(finding);
              }
              return Chain.check(inquiry, attestation, finding) // Step 4
                  .map(done -> checkTimes(inquiry, attestation, finding)) // Step 5
                  .andThen(
                      done -> carried.output().compare(inquiry, attestation.evidence(), finding));
            });
  }

  private static Finding malformed(Problem.Fault fault, Finding finding) {
    String summary = "The attribution is malformed: " + fault.cause() + ".";
    finding.fail("format", Status.INVALID, summary);
    fault.problem().report(finding, summary, JsonObject.EMPTY);
    return finding;
  }

  private static Finding checkTimes(Inquiry inquiry, Attestation attestation, Finding finding) {
    long skew = inquiry.options().peac().clockSkew() * 1000L;
    if (!finding.checkNotAhead(attestation.issuedAt(), inquiry.now(), skew)) {
      Problem.NOT_YET_VALID.report(
          finding, "Its issued_at is in the future.", attestation.fields().only("issued_at"));
    } else if (attestation.hasExpired(inquiry.now() - skew)) {
      String summary =
          "The attribution expired at " + attestation.fields().text("expires_at") + ".";
      finding.fail("date", Status.EXPIRED, summary);
      Problem.EXPIRED.report(finding, summary, attestation.fields().only("expires_at"));
    } else {
      finding.pass("date", "It is in date.");
    }
    return finding;
  }
}
