package dev.colophon.peac;

import dev.colophon.check.Finding;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;

/** Section 9.1's errors. */
enum Problem {
  MISSING_SOURCES(400),
  INVALID_FORMAT(400),
  INVALID_REF(400),
  HASH_INVALID(400),
  UNKNOWN_USAGE(400),
  INVALID_WEIGHT(400),
  CIRCULAR_CHAIN(400),
  CHAIN_TOO_DEEP(400),
  TOO_MANY_SOURCES(400),
  SIZE_EXCEEDED(400),
  RESOLUTION_FAILED(502),
  RESOLUTION_TIMEOUT(504),
  NOT_YET_VALID(401),
  EXPIRED(401);

  private final int httpStatus;

  Problem(int httpStatus) {
    this.httpStatus = httpStatus;
  }

  private String code() {
    return "E_ATTRIBUTION_" + name();
  }

  /**
   * Gives the finding this code and section 9.2's problem details, unless it has a code already.
   */
  void report(Finding finding, String detail, JsonObject more) {
    if (finding.code() != null) {
      return;
    }
    StringBuilder title = new StringBuilder("Attribution");
    for (String word : Ascii.split(name(), '_')) {
      title.append(' ').append(word.charAt(0)).append(Ascii.lower(word.substring(1)));
    }
    boolean retriable = httpStatus >= 500 || this == NOT_YET_VALID;
    finding.code(code());
    finding.result(
        "problem",
        JsonObject.EMPTY
            .with("type", "https://peacprotocol.org/errors/attribution_" + Ascii.lower(name()))
            .with("title", title.toString())
            .with("status", Json.of(httpStatus))
            .with("detail", detail)
            .with(
                "peac_error",
                JsonObject.EMPTY
                    .with("code", code())
                    .with("retriable", Json.of(retriable))
                    .withAll(more)));
  }

  Fault because(String cause) {
    return new Fault(this, cause);
  }

  /** One error, with its cause as a phrase. */
  record Fault(Problem problem, String cause) {}
}
