package dev.colophon.site;

import dev.colophon.AiTraining;
import dev.colophon.media.Content;
import dev.colophon.text.Ascii;
import dev.colophon.web.Robots;
import java.util.ArrayList;
import java.util.List;

/** Adds a site's policies to its robots.txt without changing what any rule means. */
final class RobotsFile {
  private RobotsFile() {}

  /** Takes the policies with the longest paths first. */
  static byte[] merge(byte[] own, List<SignedPolicy> policies) {
    Robots robots = new Robots(Content.of(own));
    boolean declaresItself =
        robots.lines().stream().anyMatch(line -> line.name().startsWith("ai-training"));
    if (declaresItself) {
      return own;
    }
    // ATPE's go first: crawlers read only so far, and the file's last group may be left open.
    String merged = declaration(robots, policies) + Robots.withoutMark(Robots.utf8(own));
    return Ascii.toBytes(merged + signals(new Robots(Content.of(Ascii.toBytes(merged))), policies));
  }

  /** These go last, since some crawlers obey only the first group that names them. */
  private static String signals(Robots robots, List<SignedPolicy> policies) {
    String lines =
        CommonSignals.robotsLines(robots, policies.stream().map(SignedPolicy::policy).toList());
    boolean isNamed = robots.rulesNaming(Robots.TRAINING_AGENT) != null;
    return lines.isEmpty()
        ? ""
        : "\nUser-agent: *\n"
            + (isNamed ? "User-agent: " + Robots.TRAINING_AGENT + '\n' : "")
            + lines;
  }

  private static String declaration(Robots robots, List<SignedPolicy> policies) {
    StringBuilder out = new StringBuilder();
    List<Policy> beneathRoot = new ArrayList<>();
    for (SignedPolicy signed : policies) {
      if (signed.policy().path().equals("/")) {
        out.append(signed.robotsLines()).append('\n');
      } else {
        beneathRoot.add(0, signed.policy());
      }
    }
    return out + group(robots, beneathRoot);
  }

  /** Takes the policies with the shortest paths first. */
  private static String group(Robots robots, List<Policy> policies) {
    StringBuilder rules = new StringBuilder();
    List<String> refused = new ArrayList<>();
    // An Allow of ours would be longer than such a rule, and so would override it.
    boolean hasWildcards =
        robots.lines().stream()
            .anyMatch(line -> line.name().equals("disallow") && line.value().contains("*"));
    for (Policy policy : policies) {
      boolean refuses =
          policy.permission() == AiTraining.DISALLOWED && policy.contentTypes().isEmpty();
      boolean reopens =
          policy.permission() != AiTraining.DISALLOWED
              && Settings.lists(refused, policy.path())
              && robots.allows(Robots.TRAINING_AGENT, policy.path() + '/')
              && !hasWildcards;
      for (String pattern : refuses || reopens ? policy.patterns() : List.<String>of()) {
        rules.append(refuses ? "Disallow: " : "Allow: ").append(pattern).append('\n');
      }
      if (refuses) {
        refused.add(policy.path());
      }
    }
    if (rules.isEmpty()) {
      return "";
    }
    // An agent with a group of its own no longer reads the group for all, so it needs those rules.
    List<Robots.Line> general =
        robots.rulesNaming(Robots.TRAINING_AGENT) == null ? robots.rulesNaming("*") : null;
    for (Robots.Line rule : general == null ? List.<Robots.Line>of() : general) {
      boolean allow = rule.name().equals("allow");
      if (!allow || !Settings.lists(refused, rule.value())) {
        rules.append(allow ? "Allow: " : "Disallow: ").append(rule.value()).append('\n');
      }
    }
    return "User-agent: " + Robots.TRAINING_AGENT + '\n' + rules + '\n';
  }
}
