package dev.colophon.site;

import dev.colophon.AiTraining;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.signals.TdmRep;
import dev.colophon.signals.UsageRules;
import dev.colophon.text.Ascii;
import dev.colophon.web.Robots;
import dev.colophon.web.UrlPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A site's policies in the unsigned forms that crawlers most often read. Those know only yes and
 * no, so a policy that is neither must not come out as a yes.
 */
final class CommonSignals {
  private static final String ROBOTS_TAG = "X-Robots-Tag";

  private CommonSignals() {}

  /** What the forms can make of a policy. */
  private enum Answer {
    YES,
    /** Not without the owner's terms. */
    RESERVED,
    NO,
    NO_PICTURES,
    SILENT;

    static Answer to(Policy policy) {
      boolean refuses = policy.permission() == AiTraining.DISALLOWED;
      if (!policy.contentTypes().isEmpty()) {
        return refuses && policy.contentTypes().contains("images") ? NO_PICTURES : SILENT;
      }
      if (refuses || policy.isUnconditional()) {
        return refuses ? NO : YES;
      }
      boolean asksOnlyCredit =
          policy.permission() == AiTraining.ALLOWED
              && policy.compensation() == null
              && !policy.nonCommercial();
      return asksOnlyCredit ? SILENT : RESERVED;
    }

    boolean coversEverything() {
      return this == YES || this == RESERVED || this == NO;
    }
  }

  static List<Map.Entry<String, String>> headers(Policy policy) {
    Answer answer = Answer.to(policy);
    List<Map.Entry<String, String>> headers = new ArrayList<>();
    if (answer.coversEverything()) {
      headers.add(
          Map.entry("Content-Usage", UsageRules.Kind.CONTENT_USAGE.write(answer == Answer.YES)));
      headers.addAll(reservation(policy));
    }
    if (answer == Answer.NO || answer == Answer.NO_PICTURES) {
      headers.add(Map.entry(ROBOTS_TAG, answer == Answer.NO ? "noai, noimageai" : "noimageai"));
    }
    return List.copyOf(headers);
  }

  /** No value needs escaping. */
  static String tags(Policy policy) {
    StringBuilder tags = new StringBuilder();
    for (Map.Entry<String, String> header : headers(policy)) {
      String name = header.getKey().equals(ROBOTS_TAG) ? "robots" : header.getKey();
      if (!name.equals("Content-Usage")) {
        tags.append("<meta name=\"%s\" content=\"%s\">".formatted(name, header.getValue()));
      }
    }
    return tags.toString();
  }

  /**
   * TDMRep takes a page for people as its policy, so the terms of payment serve if they are one.
   */
  private static List<Map.Entry<String, String>> reservation(Policy policy) {
    Answer answer = Answer.to(policy);
    Map.Entry<String, String> reservation =
        Map.entry(TdmRep.RESERVATION, answer == Answer.YES ? "0" : "1");
    String terms = Objects.toString(policy.compensation(), "");
    return answer == Answer.RESERVED
            && terms.startsWith("https://")
            && Ascii.isWord(terms, ":/.-_~%?=#")
        ? List.of(reservation, Map.entry(TdmRep.POLICY, terms))
        : List.of(reservation);
  }

  /** Takes the policies with the longest paths first, as the first rule that matches decides. */
  static Optional<String> tdmFile(List<Policy> policies) {
    List<Json> rules = new ArrayList<>();
    for (Policy policy : byPath(policies)) {
      JsonObject terms = JsonObject.EMPTY;
      for (Map.Entry<String, String> field : reservation(policy)) {
        terms =
            terms.with(
                field.getKey(),
                field.getKey().equals(TdmRep.RESERVATION)
                    ? new Json.Numeral(field.getValue())
                    : Json.of(field.getValue()));
      }
      for (String pattern : policy.patterns()) {
        rules.add(JsonObject.EMPTY.with("location", pattern).withAll(terms));
      }
    }
    return rules.isEmpty()
        ? Optional.empty()
        : Optional.of(JsonWriter.pretty(new Json.Array(rules)));
  }

  /** The lines for a group in robots.txt. A kind that the site's own file has is left to it. */
  static String robotsLines(Robots own, List<Policy> policies) {
    StringBuilder lines = new StringBuilder();
    for (UsageRules.Kind kind : UsageRules.Kind.values()) {
      if (own.lines().stream().anyMatch(line -> line.name().equals(kind.label()))) {
        continue;
      }
      for (Policy policy : byPath(policies)) {
        for (String pattern : policy.patterns()) {
          lines
              .append(
                  kind == UsageRules.Kind.CONTENT_USAGE ? "Content-Usage: " : "Content-Signal: ")
              .append(pattern.equals("/") ? "" : pattern + ' ')
              .append(kind.write(Answer.to(policy) == Answer.YES))
              .append('\n');
        }
      }
    }
    return lines.toString();
  }

  /** A rule cannot be silent about a part of its path, so a yes around such a part is left out. */
  private static List<Policy> byPath(List<Policy> policies) {
    List<String> silent =
        policies.stream()
            .filter(policy -> !Answer.to(policy).coversEverything())
            .map(Policy::path)
            .toList();
    return policies.stream()
        .filter(policy -> Answer.to(policy).coversEverything())
        .filter(
            policy ->
                Answer.to(policy) != Answer.YES
                    || silent.stream().noneMatch(path -> UrlPaths.isWithin(path, policy.path())))
        .toList();
  }
}
