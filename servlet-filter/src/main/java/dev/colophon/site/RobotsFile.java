package dev.colophon.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.AiTraining;
import dev.colophon.atpe.Atpe;
import dev.colophon.media.Content;
import dev.colophon.text.Ascii;
import dev.colophon.text.Unicode;
import dev.colophon.web.Robots;
import java.util.ArrayList;
import java.util.List;

/** Adds a site's policies to its robots.txt without changing what any rule means. */
final class RobotsFile {
  private RobotsFile() {}

  /** Ours go first: crawlers read only so far, and the file's last group may be left open. */
  static byte[] merge(byte[] own, List<SignedPolicy> policies) {
    Robots robots = new Robots(Content.of(own));
    if (robots.lines().stream().anyMatch(line -> line.name().startsWith("ai-training"))) {
      return own;
    }
    StringBuilder out = new StringBuilder();
    List<Policy> beneathRoot = new ArrayList<>();
    for (SignedPolicy signed : policies) {
      if (signed.policy().path().equals("/")) {
        out.append(signed.robotsLines()).append('\n');
      } else {
        beneathRoot.add(0, signed.policy());
      }
    }
    out.append(group(robots, beneathRoot));
    String text = Unicode.skim(own);
    return Ascii.toBytes(out + (Unicode.isUtf16(own) ? Ascii.ofBytes(text.getBytes(UTF_8)) : text));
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
              && robots.allows(Atpe.AGENT, policy.path() + '/')
              && !hasWildcards;
      for (String end : refuses || reopens ? List.of("$", "?", "/") : List.<String>of()) {
        rules
            .append(refuses ? "Disallow: " : "Allow: ")
            .append(policy.path())
            .append(end)
            .append('\n');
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
        robots.rulesNaming(Atpe.AGENT) == null ? robots.rulesNaming("*") : null;
    for (Robots.Line rule : general == null ? List.<Robots.Line>of() : general) {
      boolean allow = rule.name().equals("allow");
      if (!allow || !Settings.lists(refused, rule.value())) {
        rules.append(allow ? "Allow: " : "Disallow: ").append(rule.value()).append('\n');
      }
    }
    return "User-agent: " + Atpe.AGENT + '\n' + rules + '\n';
  }
}
