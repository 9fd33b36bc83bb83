package dev.colophon.atpe;

import dev.colophon.AiTraining;
import dev.colophon.Binding;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Options;
import dev.colophon.check.Protocol;
import dev.colophon.check.Source;
import dev.colophon.check.Subject;
import dev.colophon.check.Training;
import dev.colophon.json.Json;
import dev.colophon.web.Robots;
import java.util.ArrayList;
import java.util.List;

/** Finds a resource's declarations, checks each, and votes on what they permit. */
public final class Atpe implements Protocol {
  public static final String VERIFY_PATH = "/.well-known/ai-permissions/verify";

  @Override
  public String name() {
    return "atpe";
  }

  @Override
  public Later<List<Finding>> check(Inquiry inquiry) {
    if (inquiry.options().scope() == Options.Scope.RESOURCE) {
      return Later.of(List.of());
    }
    Subject subject = inquiry.subject();
    List<Declaration> own = Declarations.in(subject);
    // Asked for now, so that the records arrive with robots.txt.
    List<Later<Finding>> findings = new ArrayList<>();
    for (Declaration declaration : own) {
      findings.add(examine(inquiry, declaration, true));
    }
    return inquiry
        .robots()
        .andThen(
            robots -> {
              Declaration declared = Declarations.in(robots);
              boolean pathAllowed =
                  robots.allows(
                      Robots.TRAINING_AGENT, subject.url().path() + subject.url().query());
              if (declared != null) {
                findings.add(examine(inquiry, declared, pathAllowed));
              }
              if (!pathAllowed && !findings.isEmpty()) {
                inquiry.training().vote(Training.Voice.PATH, AiTraining.DISALLOWED);
              }
              return Later.all(findings);
            });
  }

  private Later<Finding> examine(Inquiry inquiry, Declaration declaration, boolean pathAllowed) {
    Finding finding = new Finding(name(), declaration.source(), Binding.SITE);
    finding.isAbout("Training policy");
    if (declaration.source() == Source.ROBOTS) {
      finding.result("pathAllowed", Json.of(pathAllowed));
    }
    if (!pathAllowed) {
      finding.warn(
          "robots.txt disallows this path for "
              + Robots.TRAINING_AGENT
              + ", which overrides any permission.");
    }
    return finding.after(() -> new Examination(inquiry, declaration, finding).run());
  }
}
