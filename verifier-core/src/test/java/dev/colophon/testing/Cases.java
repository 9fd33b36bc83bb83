package dev.colophon.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The shared evidence files, each with the verdict that it must get. */
public final class Cases {
  private Cases() {}

  public static Stream<Path> all() {
    return Shared.files("cases", "[a-z-]+").stream()
        .map(folder -> Shared.files("cases/" + folder.getFileName(), ".*\\.json"))
        .toList()
        .stream()
        .flatMap(List::stream);
  }

  public static String name(Path file) {
    return file.getParent().getFileName() + "/" + file.getFileName();
  }

  public static void assertVerdict(Path file, JsonObject report) throws IOException {
    JsonObject expect = Shared.json(file).object("expect");
    assertThat(expect.names()).isNotEmpty();
    for (String protocol : expect.without("aiTraining").names()) {
      List<JsonObject> claims =
          report.items("claims").stream()
              .map(JsonObject.class::cast)
              .filter(claim -> claim.text("protocol").equals(protocol))
              .toList();
      assertThat(claims.isEmpty())
          .as("no %s claim in %s", protocol, report)
          .isEqualTo(!expect.has(protocol));
      JsonObject wanted = expect.object(protocol);
      for (JsonObject claim : claims) {
        JsonObject flat = claim.with("signer", claim.object("signer").text("level"));
        assertThat(flat.only(wanted.names().toArray(String[]::new)))
            .as(claim.toString())
            .isEqualTo(wanted);
      }
    }
    if (expect.has("aiTraining")) {
      assertThat(report.get("aiTraining")).isEqualTo(expect.get("aiTraining"));
    }
  }
}
