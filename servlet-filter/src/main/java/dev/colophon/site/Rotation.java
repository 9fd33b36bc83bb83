package dev.colophon.site;

import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.web.DnsMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which ARP key signs (ARP section 10). The file is written by {@code colophon rotate}.
 *
 * @param pending the selector of a key that waits for its DNS record
 * @param retired for each earlier selector, the day from which its record may go
 */
public record Rotation(String active, @Nullable String pending, JsonObject retired) {
  private static final String FORMAT = "colophon-rotation/1";

  static Rotation read(Path file, String firstSelector) {
    if (!Files.exists(file)) {
      return new Rotation(firstSelector, null, JsonObject.EMPTY);
    }
    JsonObject json = HomeFiles.object(file);
    String pending = json.string("pending");
    if (!json.text("format").equals(FORMAT)
        || !DnsMessage.isName(json.text("active"))
        || (pending != null && !DnsMessage.isName(pending))) {
      throw new SiteException(
          file
              + ": it is not in the format "
              + FORMAT
              + ". Restore it from a backup, or upgrade Colophon.");
    }
    return new Rotation(json.text("active"), pending, json.object("retired"));
  }

  String toJson() {
    return JsonWriter.pretty(
        JsonObject.EMPTY
            .with("format", FORMAT)
            .with("active", active)
            .withOptional("pending", pending)
            .with("retired", retired));
  }
}
