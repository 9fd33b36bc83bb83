package dev.colophon.e2e.publisher;

import dev.colophon.json.JsonObject;
import dev.colophon.testing.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A suite that runs once on each database. */
@ParameterizedClass
@EnumSource(Engine.class)
abstract class OnEachEngine {
  static final String POSTS = "/wp/v2/posts";
  static final String MEDIA = "/wp/v2/media";
  static final byte[] PICTURE = Samples.picture("rgb.jpg");
  static Studio studio;

  @Parameter Engine engine;

  @BeforeParameterizedClassInvocation
  static void start(Engine engine) throws Exception {
    studio =
        new Studio(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "studio"), engine);
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void stop() {
    if (studio != null) {
      studio.close();
      studio = null;
    }
  }

  static JsonObject publish(Client client, String title, String more) {
    return client
        .post(
            POSTS,
            "{'status': 'publish', 'title': '"
                + title
                + "'"
                + (more.isEmpty() ? "" : ", " + more)
                + "}")
        .json();
  }

  static String at(String collection, JsonObject item) {
    return collection + '/' + item.integer("id");
  }

  static List<String> titles(Client.Answer listing) {
    return listing.items().stream().map(post -> post.object("title").text("rendered")).toList();
  }
}
