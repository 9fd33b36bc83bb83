package dev.colophon.web;

import dev.colophon.text.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@code Link} header (RFC 8288). */
public final class Links {
  private Links() {}

  /** The targets, as written, of the links with a relation type. */
  public static List<String> withRelation(String header, String relation) {
    List<String> targets = new ArrayList<>();
    for (String link : FieldList.split(header, ',')) {
      List<String> parts = FieldList.split(link, ';');
      String target = parts.get(0);
      Map<String, String> parameters = new HashMap<>();
      for (String parameter : parts.subList(1, parts.size())) {
        int equals = Math.max(0, parameter.indexOf('='));
        parameters.putIfAbsent(
            Ascii.lower(parameter.substring(0, equals).trim()),
            parameter.substring(Math.min(parameter.length(), equals + 1)).replace("\"", "").trim());
      }
      // With an anchor, the link is about some other resource.
      if (target.startsWith("<")
          && target.endsWith(">")
          && parameters.getOrDefault("anchor", "").isEmpty()
          && Ascii.split(Ascii.lower(parameters.getOrDefault("rel", "")).replace('\t', ' '), ' ')
              .contains(relation)) {
        targets.add(target.substring(1, target.length() - 1).trim());
      }
    }
    return targets;
  }
}
