package dev.colophon.cli.dataset;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the waiting URLs, host by host in turn, whatever their order in the list. A slow host
 * can hold only its own few threads. Only so many hosts are open at once, so that their documents
 * stay in the cache until their last URL.
 */
final class Lanes {
  /** One host. */
  static final class Lane {
    private final long last;
    private long next;
    private int running;

    private Lane(Index.Range range) {
      next = range.first();
      last = range.last();
    }
  }

  record Job(String url, Lane lane) {}

  private final Index index;
  private final int perHost;
  private final int maxOpen;
  private final List<Lane> open = new ArrayList<>();
  private boolean hasMoreHosts = true;
  private boolean isStopped;

  Lanes(Index index, int jobs, int perHost) {
    this.index = index;
    this.perHost = perHost;
    this.maxOpen = 2 * jobs;
  }

  /** Waits until some host has room. Returns null when there is nothing left to start. */
  synchronized @Nullable Job take() throws IOException, InterruptedException {
    while (!isStopped && admitHosts()) {
      Lane idlest = open.get(0);
      for (Lane lane : open) {
        idlest = lane.running < idlest.running ? lane : idlest;
      }
      if (idlest.running < perHost) {
        return start(idlest);
      }
      wait();
    }
    return null;
  }

  private boolean admitHosts() throws IOException {
    while (hasMoreHosts && open.size() < maxOpen) {
      Index.Range range = index.nextHost();
      hasMoreHosts = range != null;
      if (range != null) {
        open.add(new Lane(range));
      }
    }
    return !open.isEmpty();
  }

  private Job start(Lane lane) throws IOException {
    Job job = new Job(index.waiting(lane.next++), lane);
    lane.running++;
    open.remove(lane);
    if (lane.next <= lane.last) {
      open.add(lane);
    } else {
      notifyAll();
    }
    return job;
  }

  /** Nobody is woken, since the caller comes back for the place that it frees. */
  synchronized void finish(Job job) {
    job.lane().running--;
  }

  synchronized void stop() {
    isStopped = true;
    notifyAll();
  }
}
