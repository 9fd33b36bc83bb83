package dev.colophon.servlet;

import dev.colophon.site.SignedBodies;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps conditional requests right. The application knows only its own bytes, so it must not say
 * "not modified" of a copy that has an earlier policy's tags in it.
 */
final class Validators {
  private static final String MARK = "-colophon-";
  private static final Pattern SUFFIX = Pattern.compile(MARK + "[0-9a-f]{8}");

  /** Parsing a date is slow, and the same few come again and again. */
  private static final Map<String, Instant> DATES = new ConcurrentHashMap<>();

  private static final int MAX_DATES = 4096;

  private final HttpServletResponse response;
  private final Instant changedAt;
  private final String suffix;
  private final @Nullable String ifNoneMatch;
  private final @Nullable Instant ifModifiedSince;
  private boolean answersItself;
  private boolean strippedSuffix;

  /** Hides from the application the conditions that it cannot judge. */
  Validators(Exchange exchange, AppRequest seen, boolean maySign) {
    response = exchange.response;
    changedAt = exchange.state.changedAt();
    suffix = exchange.policy == null ? MARK : MARK + exchange.policy.id().substring(0, 8);
    ifNoneMatch = exchange.request.getHeader("If-None-Match");
    ifModifiedSince = date(exchange.request.getHeader("If-Modified-Since"));
    if (ifNoneMatch != null) {
      String stripped = ifNoneMatch.replace(suffix, "");
      answersItself = maySign || stripped.contains(MARK);
      strippedSuffix = !answersItself && !stripped.equals(ifNoneMatch);
      seen.replace("If-None-Match", stripped);
    } else if (ifModifiedSince != null) {
      answersItself = maySign || ifModifiedSince.getEpochSecond() < changedAt.getEpochSecond();
    }
    stripIfMatch(seen);
    if (answersItself) {
      seen.hide("If-None-Match", "If-Modified-Since");
    }
  }

  /** An editor that saves a page sends back the tag that we gave it. */
  static HttpServletRequest forWriting(HttpServletRequest request) {
    String ifMatch = request.getHeader("If-Match");
    if (ifMatch == null || !ifMatch.contains(MARK)) {
      return request;
    }
    AppRequest seen = new AppRequest(request);
    stripIfMatch(seen);
    return seen;
  }

  private static void stripIfMatch(AppRequest seen) {
    String ifMatch = seen.getHeader("If-Match");
    if (ifMatch != null) {
      seen.replace("If-Match", SUFFIX.matcher(ifMatch).replaceAll(""));
    }
  }

  /** Whether the outcome matters to us even if the body does not. */
  boolean isInvolved() {
    return answersItself || strippedSuffix;
  }

  /** Gives a page with tags validators of its own, and returns the step that undoes it. */
  Runnable markAsTagged() {
    String etag = response.getHeader("ETag");
    String modified = response.getHeader("Last-Modified");
    addSuffix();
    return () -> {
      if (etag != null) {
        response.setHeader("ETag", etag);
      }
      if (modified != null) {
        response.setHeader("Last-Modified", modified);
      }
    };
  }

  void markAsSigned(SignedBodies.Body body) {
    // The application's own tag stays in ours, so that a later If-Match can be turned back into it.
    String own = response.getHeader("ETag");
    response.setHeader(
        "ETag", own == null ? body.etag : suffixed(own, MARK + body.etag.substring(1, 9)));
    advanceDate(body.dated.isAfter(changedAt) ? body.dated : changedAt);
  }

  /** The application's own 304 must repeat the tag that the client has. */
  void restoreSuffix() {
    if (strippedSuffix && response.getStatus() == HttpServletResponse.SC_NOT_MODIFIED) {
      addSuffix();
    }
  }

  private void addSuffix() {
    String etag = response.getHeader("ETag");
    if (etag != null) {
      response.setHeader("ETag", suffixed(etag, suffix));
    }
    advanceDate(changedAt);
  }

  private static String suffixed(String etag, String suffix) {
    return etag.endsWith("\"")
        ? etag.substring(0, etag.length() - 1) + suffix + '"'
        : etag + suffix;
  }

  private void advanceDate(Instant to) {
    Instant modified = date(response.getHeader("Last-Modified"));
    if (modified != null && modified.isBefore(to)) {
      response.setDateHeader("Last-Modified", to.toEpochMilli());
    }
  }

  /** Sets the status to 304 if the client's copy is current, by the response's final validators. */
  boolean answerIfUnchanged() {
    if (!answersItself || response.getStatus() != HttpServletResponse.SC_OK) {
      return false;
    }
    Instant modified = date(response.getHeader("Last-Modified"));
    boolean unchanged =
        ifNoneMatch != null
            ? matches(ifNoneMatch, response.getHeader("ETag"))
            : modified != null && ifModifiedSince != null && !modified.isAfter(ifModifiedSince);
    if (unchanged) {
      response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
    }
    return unchanged;
  }

  /** RFC 9110's weak comparison. */
  static boolean matches(@Nullable String list, @Nullable String etag) {
    return list != null
        && etag != null
        && Arrays.stream(list.split(",", -1)).anyMatch(tag -> opaque(tag).equals(opaque(etag)));
  }

  private static String opaque(String tag) {
    return tag.strip().startsWith("W/") ? tag.strip().substring(2) : tag.strip();
  }

  private static @Nullable Instant date(@Nullable String header) {
    if (header == null) {
      return null;
    }
    if (DATES.size() > MAX_DATES) {
      DATES.clear();
    }
    try {
      return DATES.computeIfAbsent(
          header, text -> DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
