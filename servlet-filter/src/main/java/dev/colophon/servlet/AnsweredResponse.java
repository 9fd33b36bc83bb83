package dev.colophon.servlet;

import dev.colophon.json.JsonReader;
import java.io.IOException;
import java.util.function.IntPredicate;

/** Lets the application answer a small request, and then answers in its place. */
final class AnsweredResponse extends HeldResponse {
  interface Answer {
    void give(int status, byte[] applicationsBody) throws IOException;
  }

  private final IntPredicate takesStatus;
  private final Answer answer;
  private boolean answered;

  /** Any other status, and a body that is compressed or over 1 MiB, goes out as it is. */
  AnsweredResponse(Exchange exchange, IntPredicate takesStatus, Answer answer) {
    super(exchange);
    this.takesStatus = takesStatus;
    this.answer = answer;
  }

  @Override
  boolean takesError(int status) {
    return takesStatus.test(status);
  }

  @Override
  Sink choose() {
    int status = getStatus();
    if (!takesStatus.test(status) || containsHeader("Content-Encoding") || !canCapture()) {
      return straight;
    }
    return capture(
        JsonReader.MAX_BYTES,
        () -> straight,
        body -> {
          answered = true;
          answer.give(status, body);
        });
  }

  @Override
  boolean holdsOpen() {
    return answered;
  }
}
