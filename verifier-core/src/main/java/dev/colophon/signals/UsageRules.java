package dev.colophon.signals;

import dev.colophon.AiTraining;
import dev.colophon.Signal;
import dev.colophon.check.Source;
import dev.colophon.check.Training;
import dev.colophon.text.Ascii;
import dev.colophon.text.Tokens;
import dev.colophon.text.Unicode;
import dev.colophon.web.FieldList;
import dev.colophon.web.Robots;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * The IETF's {@code Content-Usage} and Cloudflare's {@code Content-Signal}, which share a shape.
 */
public final class UsageRules {
  private UsageRules() {}

  /** One of the two. */
  public enum Kind {
    CONTENT_USAGE("train-ai", "y", "n"),
    CONTENT_SIGNAL("ai-train", "yes", "no");

    private final String key;
    private final String yes;
    private final String no;

    Kind(String key, String yes, String no) {
      this.key = key;
      this.yes = yes;
      this.no = no;
    }

    /** The name of its header and its line, in lower case. */
    public String label() {
      return Tokens.of(this);
    }

    public String write(boolean allowed) {
      return key + '=' + (allowed ? yes : no);
    }

    AiTraining read(String value) {
      return this == CONTENT_USAGE ? readDictionary(value) : readList(value);
    }

    /**
     * RFC 9651: the last of a key's values stands, and a dictionary that is broken says nothing.
     */
    private AiTraining readDictionary(String dictionary) {
      AiTraining meaning = AiTraining.UNSTATED;
      for (String member : FieldList.split(dictionary, ',')) {
        String item = FieldList.split(member, ';').get(0);
        String name = Ascii.split(item, '=').get(0);
        String value = item.substring(Math.min(item.length(), name.length() + 1));
        boolean isBare = !value.startsWith("\"") && !value.startsWith("(");
        if (!Ascii.isWord(name, "_-.*")
            || !name.equals(Ascii.lower(name))
            || item.equals(name + '=')
            || (isBare && value.contains(" "))) {
          return AiTraining.UNSTATED;
        }
        meaning = name.equals(key) ? meaningOf(value) : meaning;
      }
      return meaning;
    }

    /** It has no grammar, so it is read as people type it. */
    private AiTraining readList(String list) {
      AiTraining meaning = AiTraining.UNSTATED;
      for (String member :
          Ascii.split(Ascii.withoutSpace(Ascii.lower(list)).replace(';', ','), ',')) {
        if (member.startsWith(key + '=')) {
          meaning = Training.stricter(meaning, meaningOf(member.substring(key.length() + 1)));
        }
      }
      return meaning;
    }

    private AiTraining meaningOf(String value) {
      return value.equals(no)
          ? AiTraining.DISALLOWED
          : value.equals(yes) ? AiTraining.ALLOWED : AiTraining.UNSTATED;
    }
  }

  /** Of each kind, the lines with the longest path that matches. */
  static List<Signal> in(Robots robots, String target) {
    List<Robots.Line> group =
        robots.rulesFor(
            Robots.TRAINING_AGENT,
            List.of(Kind.CONTENT_USAGE.label(), Kind.CONTENT_SIGNAL.label()));
    boolean mayBeFetched = Robots.allows(group, target);
    List<Signal> found = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<String> values = longest(kind, group, target);
      for (String value :
          values.isEmpty() ? longest(kind, beforeAnyGroup(robots), target) : values) {
        AiTraining meaning = kind.read(value.substring(pathOf(value).length()).trim());
        // The draft gives no preference to what may not be fetched. Cloudflare's refusal still
        // stands.
        boolean applies =
            mayBeFetched || (kind == Kind.CONTENT_SIGNAL && meaning == AiTraining.DISALLOWED);
        found.add(
            Signals.of(
                kind.label(),
                Source.ROBOTS,
                Unicode.ofBytesLeniently(value),
                applies ? meaning : AiTraining.UNSTATED));
      }
    }
    return found;
  }

  /** Such lines are in no group, but whoever wrote them meant them for all. */
  private static List<Robots.Line> beforeAnyGroup(Robots robots) {
    int end = 0;
    while (end < robots.lines().size() && !robots.lines().get(end).name().equals("user-agent")) {
      end++;
    }
    return robots.lines().subList(0, end);
  }

  private static List<String> longest(Kind kind, List<Robots.Line> lines, String target) {
    List<String> values = new ArrayList<>();
    int longest = 0;
    ToIntFunction<String> matcher = Robots.matcherFor(target);
    for (Robots.Line line : lines) {
      int length = line.name().equals(kind.label()) ? matcher.applyAsInt(pathOf(line.value())) : -1;
      if (length > longest) {
        values.clear();
        longest = length;
      }
      if (length == longest) {
        values.add(line.value());
      }
    }
    return values;
  }

  private static String pathOf(String value) {
    return value.startsWith("/") ? Ascii.split(value.replace('\t', ' '), ' ').get(0) : "";
  }
}
