package dev.colophon.e2e.filter;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A suite that runs once for each container. */
@ParameterizedClass
@EnumSource(Container.class)
abstract class OnEachContainer {
  static Fixture site;

  @Parameter Container container;

  @BeforeParameterizedClassInvocation
  static void start(Container container) throws Exception {
    site =
        new Fixture(
            container, Files.createTempDirectory(Path.of("target").toAbsolutePath(), "site"), "");
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void stop() {
    site.close();
  }

  /** Has the application answer at a new path beneath the prefix, and returns the path. */
  static String at(String prefix, Application.Handler handler) {
    return site.application.on(prefix + "/" + UUID.randomUUID(), handler);
  }

  static Visitor.Answer get(Application.Handler handler) throws Exception {
    return site.visitor.get(at("/app", handler));
  }
}
