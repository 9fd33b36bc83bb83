package dev.colophon.arp;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Found;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Options;
import dev.colophon.check.Probe;
import dev.colophon.check.Protocol;
import dev.colophon.check.Source;
import dev.colophon.check.Subject;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a site's reasoning.json, and the domain that must answer for it (sections 5.1 and 8.2). */
public final class Arp implements Protocol {
  public static final String PATH = "/.well-known/reasoning.json";

  private static final List<String> MEMBERS =
      List.of("entity", "entity_claims", SignatureBlock.NAME);

  @Override
  public String name() {
    return "arp";
  }

  @Override
  public Later<List<Finding>> check(Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Url asked = subject.requested();
    Url site = subject.site();
    if (site == null) {
      Found local =
          Ascii.lower(asked.path()).endsWith("/reasoning.json")
              ? Probe.read(subject.response(), Source.BODY, MEMBERS, true)
              : inBody(subject);
      return examine(inquiry, local, inquiry.options().domain(), true);
    }
    if (asked.path().equals(PATH) && subject.isRead()) {
      return examine(
          inquiry,
          Probe.read(subject.response(), Source.WELL_KNOWN, MEMBERS, false),
          asked.domain(),
          true);
    }
    if (inquiry.options().scope() == Options.Scope.RESOURCE) {
      return Later.of(List.of());
    }
    // A file at another path may be anyone's upload, so it never stands in for the site's own.
    Later<List<Finding>> copy = examine(inquiry, inBody(subject), asked.domain(), true);
    return inquiry
        .probe(site.at(PATH))
        .andThen(
            response ->
                examine(
                    inquiry,
                    Probe.read(response, Source.WELL_KNOWN, MEMBERS, false),
                    site.domain(),
                    false))
        .andThen(
            own ->
                copy.map(
                    other -> {
                      List<Finding> both = new ArrayList<>(own);
                      both.addAll(other);
                      return both;
                    }));
  }

  private static @Nullable Found inBody(Subject subject) {
    JsonObject json = subject.json();
    return json != null
            && (json.has(SignatureBlock.NAME) || json.text("protocol").equals(Schema.PROTOCOL))
        ? Found.of(Source.BODY, json)
        : null;
  }

  private Later<List<Finding>> examine(
      Inquiry inquiry, @Nullable Found found, @Nullable String domain, boolean isSubject) {
    if (found == null) {
      return Later.of(List.of());
    }
    Finding finding = new Finding(name(), found.source(), Binding.SITE);
    if (isSubject) {
      finding.markAsSubject();
    }
    return finding
        .after(() -> new Verification(inquiry, found.json(), finding).run(domain))
        .map(
            done -> {
              if (done.status() == Status.VALID || done.status() == Status.INVALID) {
                done.code(done.status() == Status.VALID ? "PASS" : "FAIL_INVALID");
              }
              return List.of(done);
            });
  }
}
