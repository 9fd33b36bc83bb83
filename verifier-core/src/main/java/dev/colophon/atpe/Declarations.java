package dev.colophon.atpe;

import dev.colophon.AiTraining;
import dev.colophon.check.Source;
import dev.colophon.check.Subject;
import dev.colophon.check.Training;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.text.Unicode;
import dev.colophon.web.Page;
import dev.colophon.web.Robots;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the four carriers into one form. */
final class Declarations {
  private static final String PREFIX = "ai-training";
  private static final String JSON_LD_MEMBER = "aiTrainingPermission";
  private static final int MAX_IN_JSON_LD = 8;
  private static final int MAX_DIRECTIVES = 64;
  private static final int MAX_VALUE = 2048;

  private final Map<String, String> directives = new LinkedHashMap<>();

  private Declarations() {}

  static @Nullable Declaration in(Robots robots) {
    Declarations found = new Declarations();
    for (Robots.Line line : robots.lines()) {
      found.add(line.name(), Unicode.ofBytesLeniently(line.value()));
    }
    return found.as(Source.ROBOTS, false);
  }

  static List<Declaration> in(Subject subject) {
    List<Declaration> all = new ArrayList<>();
    if (!subject.isRead()) {
      return all;
    }
    Declarations headers = new Declarations();
    // Browsers give headers in alphabetical order, and the report must not depend on the host.
    List<String> names = new ArrayList<>(subject.response().headers().keySet());
    names.sort(String::compareTo);
    for (String name : names) {
      headers.add(name, subject.response().headers().getOrDefault(name, ""));
    }
    headers.addTo(all, Source.HEADER, false);
    Page page = subject.page();
    if (page != null) {
      Declarations tags = new Declarations();
      for (Page.Meta meta : page.metaInHead()) {
        tags.add(meta.name(), meta.content());
      }
      tags.addTo(all, Source.META, false);
      all.addAll(inJsonLd(page));
    }
    return all;
  }

  private static List<Declaration> inJsonLd(Page page) {
    List<Declaration> all = new ArrayList<>();
    for (Page.Script script : page.scripts()) {
      if (script.json().contains(JSON_LD_MEMBER)) {
        for (JsonObject permission : permissionsIn(readOrNull(page, script))) {
          Declarations members = new Declarations();
          for (String name : permission.names()) {
            if (!name.startsWith("@") && permission.has(name)) {
              members.put(directiveFor(name), text(permission.get(name)));
            }
          }
          members.addTo(all, Source.JSON_LD, !script.inHead());
        }
      }
      // If some must go, those that restrict most are the ones to keep.
      if (all.size() > MAX_IN_JSON_LD) {
        all.sort((a, b) -> strictness(b) - strictness(a));
        all = new ArrayList<>(all.subList(0, MAX_IN_JSON_LD));
      }
    }
    return all;
  }

  private static int strictness(Declaration declaration) {
    return declaration.permission() == AiTraining.UNSTATED
        ? -1
        : List.of(AiTraining.values()).indexOf(declaration.permission());
  }

  /** Broken JSON-LD is common, and is no claim. */
  private static Json readOrNull(Page page, Page.Script script) {
    try {
      return JsonReader.read(page.json(script));
    } catch (BadInputException e) {
      return Json.Literal.NULL;
    }
  }

  /** Only top-level nodes and those of a graph: a nested one is about something else. */
  private static List<JsonObject> permissionsIn(Json value) {
    List<JsonObject> found = new ArrayList<>();
    if (value instanceof Json.Array array) {
      for (Json item : array.items()) {
        found.addAll(permissionsIn(item));
      }
    } else if (value instanceof JsonObject node) {
      found.addAll(permissionsIn(node.get("@graph")));
      for (Json item :
          node.get(JSON_LD_MEMBER) instanceof Json.Array many
              ? many.items()
              : List.of(node.get(JSON_LD_MEMBER))) {
        if (item instanceof JsonObject permission) {
          found.add(permission);
        }
      }
    }
    return found;
  }

  private static String directiveFor(String member) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < member.length(); i++) {
      char c = member.charAt(i);
      name.append(c == Ascii.lower(c) ? "" : "-").append(Ascii.lower(c));
    }
    return member.equals("permissionStatus") ? Declaration.PERMISSION : name.toString();
  }

  private static String text(Json value) {
    if (value instanceof Json.Array array) {
      List<String> items = new ArrayList<>();
      for (Json item : array.items()) {
        items.add(text(item));
      }
      return String.join(",", items);
    }
    return value instanceof Json.Text text ? text.value() : JsonWriter.compact(value);
  }

  private void add(String name, String value) {
    if (name.equals(PREFIX) || name.startsWith(PREFIX + '-')) {
      put(
          name.equals(PREFIX) ? Declaration.PERMISSION : name.substring(PREFIX.length() + 1),
          value.trim());
    }
  }

  private void put(String name, String written) {
    boolean quoted =
        written.length() > 1
            && "\"'".indexOf(written.charAt(0)) >= 0
            && written.endsWith(written.substring(0, 1));
    String value =
        Printable.line(quoted ? written.substring(1, written.length() - 1) : written, MAX_VALUE);
    String earlier = directives.get(name);
    if (name.equals(Declaration.PERMISSION) || name.startsWith("allow-")) {
      if (earlier == null
          || Training.stricter(Declaration.permission(earlier), Declaration.permission(value))
              != Declaration.permission(earlier)) {
        directives.put(name, value);
      }
    } else if (earlier == null && directives.size() < MAX_DIRECTIVES) {
      directives.put(name, value);
    }
  }

  private @Nullable Declaration as(Source source, boolean inBody) {
    return directives.isEmpty() ? null : new Declaration(source, directives, inBody);
  }

  private void addTo(List<Declaration> all, Source source, boolean inBody) {
    Declaration declaration = as(source, inBody);
    if (declaration != null) {
      all.add(declaration);
    }
  }
}
