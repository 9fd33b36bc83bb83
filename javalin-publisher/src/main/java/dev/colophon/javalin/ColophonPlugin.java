package dev.colophon.javalin;

import dev.colophon.servlet.ColophonFilter;
import dev.colophon.servlet.Site;
import io.javalin.config.JavalinState;
import io.javalin.plugin.Plugin;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;

/** Puts {@link ColophonFilter} around a Javalin application. */
public final class ColophonPlugin extends Plugin<Void> {
  private final Site site;

  public ColophonPlugin(Site site) {
    this.site = site;
  }

  @Override
  public void onStart(JavalinState state) {
    state.jetty.modifyServletContextHandler(
        context ->
            context
                .addFilter(
                    new ColophonFilter(site),
                    "/*",
                    EnumSet.of(DispatcherType.REQUEST, DispatcherType.FORWARD))
                .setAsyncSupported(true));
  }
}
