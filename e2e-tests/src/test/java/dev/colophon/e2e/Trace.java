package dev.colophon.e2e;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/** Chromium's record of a page's main thread. */
final class Trace {
  private static final Gson GSON = new Gson();
  private static final Set<String> SCRIPT =
      Set.of(
          "EvaluateScript",
          "FunctionCall",
          "RunMicrotasks",
          "v8.callFunction",
          "v8.compileModule",
          "v8.evaluateModule");

  /** Times are in microseconds; {@code tdur} is the part of {@code dur} that the thread ran. */
  private record Event(
      String name, int pid, long tid, long ts, long dur, long tdur, JsonObject args) {
    boolean holds(Event other) {
      return ts <= other.ts && other.ts < ts + dur;
    }
  }

  /** In milliseconds. */
  record Task(double elapsed, double processor) {}

  private final List<Event> events;

  private Trace(List<Event> all, String url) {
    Event commit =
        all.stream()
            .filter(event -> event.name.equals("CommitLoad") && event.args.toString().contains(url))
            .findFirst()
            .orElseThrow();
    events = all.stream().filter(e -> e.pid == commit.pid && e.tid == commit.tid).toList();
  }

  /** Records a visit, from before the page loads until the action has ended. */
  static Trace ofVisit(Page page, String url, Runnable action) {
    CDPSession session = page.context().newCDPSession(page);
    List<Event> all = new ArrayList<>();
    AtomicBoolean isComplete = new AtomicBoolean();
    session.on(
        "Tracing.dataCollected",
        data -> all.addAll(List.of(GSON.fromJson(data.get("value"), Event[].class))));
    session.on("Tracing.tracingComplete", end -> isComplete.set(true));
    String categories =
        "-*,devtools.timeline,disabled-by-default-devtools.timeline,v8,v8.execute,loading";
    session.send(
        "Tracing.start", GSON.toJsonTree(Map.of("categories", categories)).getAsJsonObject());
    page.navigate(url);
    action.run();
    session.send("Tracing.end");
    page.waitForCondition(isComplete::get);
    session.detach();
    return new Trace(all, url);
  }

  /** Each whole task in which any script ran, with the layout and painting that shared it. */
  List<Task> scriptTasks() {
    List<Event> scripts = events.stream().filter(event -> SCRIPT.contains(event.name)).toList();
    return events.stream()
        .filter(event -> event.name.equals("RunTask") && scripts.stream().anyMatch(event::holds))
        .map(task -> new Task(task.dur / 1000.0, task.tdur / 1000.0))
        .toList();
  }

  /** The processor time within scripts, in milliseconds, without what else shared their tasks. */
  double scriptTime() {
    List<Event> scripts =
        events.stream()
            .filter(event -> SCRIPT.contains(event.name))
            .sorted(Comparator.comparingLong(Event::ts).thenComparingLong(event -> -event.dur))
            .toList();
    long total = 0;
    Event outer = null;
    for (Event script : scripts) {
      if (outer == null || !outer.holds(script)) {
        outer = script;
        total += script.tdur;
      }
    }
    return total / 1000.0;
  }

  long layoutShifts() {
    return events.stream().filter(event -> event.name.equals("LayoutShift")).count();
  }
}
