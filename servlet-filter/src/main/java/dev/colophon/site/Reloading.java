package dev.colophon.site;

import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Follows edits to a home folder without a thread of its own. A bad edit changes nothing. */
public final class Reloading implements Supplier<SiteState> {
  private static final System.Logger LOG = System.getLogger("dev.colophon");
  private static final long LOOK_EVERY_MILLIS = 2000;

  private final Home home;
  private final UnaryOperator<Settings> adjust;
  private final Clock clock;
  private final AtomicLong lookedAt;
  private volatile List<FileTime> stamp;
  private volatile SiteState state;

  /** Throws {@link SiteException} if the home folder cannot be used now. */
  public Reloading(Home home, UnaryOperator<Settings> adjust, Clock clock) {
    this.home = home;
    this.adjust = adjust;
    this.clock = clock;
    this.stamp = home.stamp();
    this.state = home.load(adjust);
    this.lookedAt = new AtomicLong(clock.millis());
  }

  @Override
  public SiteState get() {
    long last = lookedAt.get();
    long now = clock.millis();
    if (Math.abs(now - last) >= LOOK_EVERY_MILLIS && lookedAt.compareAndSet(last, now)) {
      reload();
    }
    return state;
  }

  private void reload() {
    List<FileTime> seen = home.stamp();
    if (seen.equals(stamp)) {
      return;
    }
    stamp = seen;
    try {
      state = home.load(adjust);
    } catch (RuntimeException e) {
      LOG.log(System.Logger.Level.ERROR, "Colophon keeps its earlier settings. " + e.getMessage());
    }
  }
}
