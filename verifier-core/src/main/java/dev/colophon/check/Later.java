package dev.colophon.check;

import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that waits on the host. It lets a checker read from top to bottom and resume without
 * repeating work. TeaVM's WasmGC target has no CompletableFuture, and a check has one thread.
 */
public final class Later<T> {
  private final List<Runnable> waiting = new ArrayList<>();
  private @Nullable T value;
  private @Nullable BadInputException failure;

  Later() {}

  public static <T> Later<T> of(T value) {
    Later<T> later = new Later<>();
    later.value = value;
    return later;
  }

  /** Runs the work now, and keeps any bad input that it meets for {@link #recover}. */
  static <T> Later<T> attempt(Supplier<Later<T>> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      Later<T> failed = new Later<>();
      failed.failure = e;
      return failed;
    }
  }

  /**
   * The values in order, once all are there. It counts, since a long chain would be a deep stack.
   */
  public static <T> Later<List<T>> all(List<Later<T>> parts) {
    Later<Boolean> ready = parts.isEmpty() ? of(true) : new Later<>();
    int[] left = {parts.size()};
    for (Later<T> part : parts) {
      part.whenSettled(
          () -> {
            if (--left[0] == 0) {
              ready.complete(true);
            }
          });
    }
    return ready.map(
        done -> {
          List<T> values = new ArrayList<>();
          for (Later<T> part : parts) {
            values.add(part.get());
          }
          return values;
        });
  }

  public <R> Later<R> map(Function<T, R> next) {
    return andThen(known -> of(next.apply(known)));
  }

  public <R> Later<R> andThen(Function<T, Later<R>> next) {
    return continueWith(() -> next.apply(get()));
  }

  public Later<T> recover(Function<BadInputException, T> instead) {
    return continueWith(() -> failure == null ? this : of(instead.apply(failure)));
  }

  /** The value, which must have come. */
  public T get() {
    if (failure != null) {
      throw failure;
    }
    if (value == null) {
      throw new IllegalStateException("The check still waits for an answer.");
    }
    return value;
  }

  void complete(T answer) {
    settle(of(answer));
  }

  private <R> Later<R> continueWith(Supplier<Later<R>> work) {
    Later<R> result = new Later<>();
    whenSettled(
        () -> {
          Later<R> inner = attempt(work);
          inner.whenSettled(() -> result.settle(inner));
        });
    return result;
  }

  private void whenSettled(Runnable action) {
    if (value != null || failure != null) {
      action.run();
    } else {
      waiting.add(action);
    }
  }

  private void settle(Later<T> as) {
    value = as.value;
    failure = as.failure;
    for (Runnable action : waiting) {
      action.run();
    }
    waiting.clear();
  }
}
