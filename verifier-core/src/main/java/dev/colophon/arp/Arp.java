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
    Found itself = subjectAsClaim(subject);
    if (itself != null) {
      return examine(
          inquiry, itself, asked.isFile() ? inquiry.options().domain() : asked.domain(), true);
    }
    Url site = subject.site();
    boolean alreadySeen = asked.path().equals(PATH) && subject.isRead();
    if (site == null || alreadySeen || inquiry.options().scope() == Options.Scope.RESOURCE) {
      return Later.of(List.of());
    }
    return inquiry
        .probe(site.at(PATH))
        .andThen(
            response -> {
              Found found = Probe.read(response, Source.WELL_KNOWN, MEMBERS, false);
              return found == null
                  ? Later.of(List.of())
                  : examine(inquiry, found, site.domain(), false);
            });
  }

  private static @Nullable Found subjectAsClaim(Subject subject) {
    Url asked = subject.requested();
    if (asked.isFile()
        ? Ascii.lower(asked.path()).endsWith("/reasoning.json")
        : asked.path().equals(PATH)) {
      return Probe.read(
          subject.response(),
          asked.isFile() ? Source.BODY : Source.WELL_KNOWN,
          MEMBERS,
          asked.isFile());
    }
    JsonObject json = subject.json();
    return json != null
            && (json.has(SignatureBlock.NAME) || json.text("protocol").equals(Schema.PROTOCOL))
        ? Found.of(Source.BODY, json)
        : null;
  }

  private Later<List<Finding>> examine(
      Inquiry inquiry, Found found, @Nullable String domain, boolean isSubject) {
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
