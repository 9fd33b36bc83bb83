package dev.colophon.testing.limits;

import dev.colophon.check.Evidence;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * One way of making an input large. Each input also holds a sound claim by a trusted key.
 *
 * @param input makes it with this many of whatever is repeated
 * @param most a size at or just under the limit
 * @param beyond what a check must say far over the limit
 */
public record Shape(String name, IntFunction<Evidence> input, int most, Beyond beyond) {
  static final int MIB = 1 << 20;

  /** What becomes of the claim. */
  public enum Fate {
    /** Nothing is green, and nothing is red. */
    UNPROVED,
    /** The limit does not bear on it, so it stays green. */
    SPARED,
    /** It has ended, and what might have kept it in date was not reached. */
    EXPIRED
  }

  /** A size far over the limit, and the words that name the limit. */
  public record Beyond(int size, String words, Fate fate) {
    /** For a shape that meets the same limit as one before it. */
    public static final Beyond UNTRIED = new Beyond(0, "", Fate.UNPROVED);
  }

  /** A shape that is tried only under its limit, until it is told what lies beyond. */
  static Shape of(String name, int most, IntFunction<Evidence> input) {
    return new Shape(name, input, most, Beyond.UNTRIED);
  }

  Shape refusedAt(int size, String words) {
    return at(size, words, Fate.UNPROVED);
  }

  Shape notedAt(int size, String words) {
    return at(size, words, Fate.SPARED);
  }

  Shape at(int size, String words, Fate fate) {
    return new Shape(name, input, most, new Beyond(size, words, fate));
  }

  public static List<Shape> all() {
    return Stream.of(
            DocumentShapes.all(),
            FileShapes.all(),
            PdfShapes.all(),
            WebShapes.all(),
            ChainShapes.all())
        .flatMap(List::stream)
        .toList();
  }
}
