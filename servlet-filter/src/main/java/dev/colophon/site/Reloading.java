package dev.colophon.site;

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
  private final long lookEveryMillis;
  private final Supplier<?> alsoWatched;
  private final AtomicLong lookedAt;
  private volatile List<?> stamp;
  private volatile SiteState state;

  /** Throws {@link SiteException} if the home folder cannot be used now. */
  public Reloading(Home home, UnaryOperator<Settings> adjust, Clock clock) {
    this(home, adjust, clock, LOOK_EVERY_MILLIS, () -> "");
  }

  /** Also reads again when something else that the adjustment depends on changes. */
  public Reloading(
      Home home,
      UnaryOperator<Settings> adjust,
      Clock clock,
      long lookEveryMillis,
      Supplier<?> alsoWatched) {
    this.lookEveryMillis = lookEveryMillis;
    this.alsoWatched = alsoWatched;
    this.home = home;
    this.adjust = adjust;
    this.clock = clock;
    this.stamp = List.of(home.stamp(), alsoWatched.get());
    this.state = home.load(adjust);
    this.lookedAt = new AtomicLong(clock.millis());
  }

  @Override
  public SiteState get() {
    long last = lookedAt.get();
    long now = clock.millis();
    if (lookEveryMillis == 0
        || (Math.abs(now - last) >= lookEveryMillis && lookedAt.compareAndSet(last, now))) {
      reloadIfChanged();
    }
    return state;
  }

  private void reloadIfChanged() {
    if (!List.of(home.stamp(), alsoWatched.get()).equals(stamp)) {
      reload();
    }
  }

  /** Reads the folder now. Two edits can come closer together than a file's time tells apart. */
  public synchronized void reload() {
    List<?> seen = List.of(home.stamp(), alsoWatched.get());
    try {
      state = home.load(adjust);
    } catch (RuntimeException e) {
      LOG.log(System.Logger.Level.ERROR, "Colophon keeps its earlier settings. " + e.getMessage());
    }
    stamp = seen;
  }
}
