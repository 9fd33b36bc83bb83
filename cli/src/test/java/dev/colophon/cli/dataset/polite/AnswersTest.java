package dev.colophon.cli.dataset.polite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnswersTest {
  private final FakeTime time = new FakeTime();
  private final Answers<String> answers =
      new Answers<>(25_000, answer -> 10_000, "failure"::equals, time);
  private final List<String> asked = new ArrayList<>();

  private void get(String... keys) {
    for (String key : keys) {
      answers.get(
          key,
          () -> {
            asked.add(key);
            return key;
          });
    }
  }

  @Test
  void theAnswerUsedLongestAgoMakesRoom() {
    get("a", "b", "a", "c", "a", "b");
    assertThat(asked).containsExactly("a", "b", "c", "b");
  }

  @Test
  void aFailureIsKeptOnlyBriefly() {
    get("a", "failure", "failure");
    time.sleep(30_000);
    get("a", "failure");
    assertThat(asked).containsExactly("a", "failure", "failure");
  }
}
