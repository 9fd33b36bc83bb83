package dev.colophon.javalin.publishing;

import dev.colophon.javalin.store.Blog;
import dev.colophon.javalin.store.Database;
import dev.colophon.jvm.Host;
import dev.colophon.site.Home;
import dev.colophon.site.Reloading;
import dev.colophon.site.SiteState;
import java.time.Clock;
import org.jdbi.v3.core.Handle;

/** What every part of the publishing server works with. */
public record Workshop(
    Home home, Reloading site, Database database, MediaFolder media, Host host, Clock clock) {
  public Blog blog(Handle handle, SiteState state) {
    return Blog.read(handle, state.entity());
  }
}
