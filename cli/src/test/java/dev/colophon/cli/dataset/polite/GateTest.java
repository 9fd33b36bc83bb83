package dev.colophon.cli.dataset.polite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GateTest {
  private static final Response OK = answer(200, Map.of());

  private final FakeTime time = new FakeTime();
  private final Gate gate = new Gate(2, 250, time);
  private final List<Long> starts = new ArrayList<>();

  private static Response answer(int status, Map<String, String> headers) {
    return new Response(status, headers, Response.NOT_FOUND.body(), null, null);
  }

  /** The host gives these answers in turn, and the last one from then on. */
  private Response ask(Response... answers) {
    int before = starts.size();
    return gate.pass(
        () -> {
          starts.add(time.now());
          return answers[Math.min(starts.size() - before, answers.length) - 1];
        });
  }

  @Test
  void requestsAreAPauseApart() {
    ask(OK);
    ask(Response.NOT_FOUND);
    ask(OK);
    assertThat(starts).containsExactly(0L, 250L, 500L);
  }

  @Test
  void retryAfterIsWaitedForAndThePaceThenSlows() {
    assertThat(ask(answer(429, Map.of("retry-after", "7")), OK)).isEqualTo(OK);
    ask(OK);
    assertThat(starts).containsExactly(0L, 7000L, 7350L);
  }

  @Test
  void aDateIsMeasuredByTheServersClock() {
    ask(
        answer(
            503,
            Map.of(
                "date",
                "Mon, 01 Mar 2027 12:00:00 GMT",
                "retry-after",
                "Mon, 01 Mar 2027 12:00:20 GMT")),
        OK);
    assertThat(starts).containsExactly(0L, 20_000L);
  }

  @Test
  void withoutRetryAfterTheWaitDoublesUntilTheHostIsLeftAlone() {
    Response busy = answer(503, Map.of("retry-after", "soon"));
    assertThat(ask(busy)).isEqualTo(busy);
    ask(busy);
    assertThat(ask(busy).error()).isEqualTo(Gate.BUSY);
    assertThat(starts).containsExactly(0L, 1000L, 3000L, 7000L, 15_000L, 31_000L, 63_000L);
  }

  @Test
  void aLongWaitIsKeptWithoutHoldingAThread() {
    assertThat(ask(answer(429, Map.of("retry-after", "3600"))).error()).isEqualTo(Gate.BUSY);
    time.sleep(3_599_999);
    assertThat(ask(OK).error()).isEqualTo(Gate.BUSY);
    time.sleep(1);
    assertThat(ask(OK)).isEqualTo(OK);
    assertThat(starts).containsExactly(0L, 3_600_000L);
  }

  @Test
  void tenSilencesInARowCloseTheHost() {
    for (int i = 0; i < 20; i++) {
      ask(i == 9 ? OK : Response.failed("timeout"));
    }
    assertThat(ask(OK).error()).isEqualTo(Gate.DOWN);
    assertThat(starts).hasSize(20);
  }

  @Test
  void aClosedHostIsRememberedAmongThousandsOfOthers() {
    Gates gates = new Gates(() -> new Gate(2, 0, time));
    gates.pass(
        Url.parse("https://busy.example/"), () -> answer(429, Map.of("retry-after", "3600")));
    for (int i = 0; i < 50_000; i++) {
      gates.pass(Url.parse("https://h" + i + ".example/"), () -> OK);
    }
    assertThat(gates.pass(Url.parse("http://busy.example.:8080/"), () -> OK).error())
        .isEqualTo(Gate.BUSY);
  }
}
