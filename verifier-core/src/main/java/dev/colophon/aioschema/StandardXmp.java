package dev.colophon.aioschema;

import dev.colophon.Statement;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.media.Insertion;
import dev.colophon.media.MediaFile;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Appendix C's standard properties. We state no camera, exposure or ISO, so mirror none. */
public final class StandardXmp {
  private static final String BASIC = "http://ns.adobe.com/xap/1.0/";

  /** A part of a statement, its name among a manifest's extensions, and its property. */
  private record Mirror(
      Function<Statement, Optional<String>> part,
      String extension,
      String prefix,
      String namespace,
      String name,
      boolean localized) {}

  private static final List<Mirror> MIRRORS =
      List.of(
          new Mirror(
              Statement::description,
              "description",
              "dc",
              "http://purl.org/dc/elements/1.1/",
              "description",
              true),
          new Mirror(Statement::tool, "software", "xmp", BASIC, "CreatorTool", false),
          new Mirror(
              Statement::license, "license", "xmpRights", BASIC + "rights/", "UsageTerms", true));

  private StandardXmp() {}

  static void addDate(Insertion insertion, long now) {
    insertion.addIfAbsent("xmp", BASIC, "CreateDate", Timestamps.formatSeconds(now), false);
  }

  static void add(Insertion insertion, Statement statement) {
    for (Mirror mirror : MIRRORS) {
      mirror
          .part()
          .apply(statement)
          .ifPresent(
              text ->
                  insertion.addIfAbsent(
                      mirror.prefix(),
                      mirror.namespace(),
                      mirror.name(),
                      text,
                      mirror.localized()));
    }
  }

  /**
   * Removes those that repeat the earlier file's manifest, where the statement now says otherwise.
   */
  public static void removeReplaced(Insertion insertion, MediaFile earlier, Statement statement) {
    for (String manifest : earlier.xmpValues(AioSchema.NAMESPACE, AioSchema.PROPERTY)) {
      JsonObject extensions = extensionsOf(manifest);
      for (Mirror mirror : MIRRORS) {
        String stated = extensions.string(mirror.extension());
        if (stated != null && !mirror.part().apply(statement).orElse(stated).equals(stated)) {
          insertion.removeIfEqual(mirror.namespace(), mirror.name(), stated);
        }
      }
    }
  }

  private static JsonObject extensionsOf(String manifest) {
    try {
      return JsonReader.readObject(manifest).object("extensions");
    } catch (BadInputException notJson) {
      return JsonObject.EMPTY;
    }
  }
}
