package dev.colophon.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PathSearchTest {
  @Test
  void agreesWithIndexOfAcrossWordBoundaries() {
    Random random = new Random(1);
    for (int length = 0; length < 300; length++) {
      String path = text(random, length, "aaaaaab\u00e9");
      PathSearch search = new PathSearch(path);
      for (int from = 0; from <= length; from++) {
        String piece = text(random, random.nextInt(12), from % 50 == 0 ? "abc" : "aaab");
        assertThat(search.indexOf(piece, from)).isEqualTo(path.indexOf(piece, from));
      }
    }
  }

  private static String text(Random random, int length, String letters) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, letters.length()).forEach(i -> text.append(letters.charAt(i)));
    return text.toString();
  }
}
