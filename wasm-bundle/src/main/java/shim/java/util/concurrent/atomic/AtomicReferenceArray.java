package shim.java.util.concurrent.atomic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds Jackson's spare buffers. */
public final class AtomicReferenceArray<E> {
  private final List<@Nullable E> slots;

  public AtomicReferenceArray(int length) {
    slots = new ArrayList<>(Collections.nCopies(length, null));
  }

  public @Nullable E get(int index) {
    return slots.get(index);
  }

  public @Nullable E getAndSet(int index, @Nullable E value) {
    return slots.set(index, value);
  }

  public void set(int index, @Nullable E value) {
    slots.set(index, value);
  }
}
