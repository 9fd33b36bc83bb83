package dev.colophon.text;

import org.jspecify.annotations.Nullable;

/** RFC 3339 dates as milliseconds since 1970. TeaVM's java.time is large and refuses offsets. */
public final class Timestamps {
  public static final long MINUTE = 60_000;
  public static final long DAY = 24 * 60 * MINUTE;

  private static final int[] DAYS_BEFORE_MONTH = {
    0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365
  };

  private Timestamps() {}

  /**
   * Reads a date, or a date and time. The protocols say "ISO 8601", so the seconds and the offset's
   * colon may be missing. A date alone, or a time with no offset, is UTC.
   *
   * @return the instant, or null if the text is not one
   */
  public static @Nullable Long parse(@Nullable String text) {
    if (text == null || !fits(text, 0, "0000-00-00")) {
      return null;
    }
    int year = Integer.parseInt(text.substring(0, 4));
    int month = pair(text, 5);
    int day = pair(text, 8);
    if (month < 1 || month > 12 || day < 1 || day > daysIn(year, month)) {
      return null;
    }
    long midnight = epochDay(year, month, day) * DAY;
    if (text.length() == 10) {
      return midnight;
    }
    Long time = "Tt ".indexOf(text.charAt(10)) >= 0 ? timeOfDay(text.substring(11)) : null;
    return time == null ? null : Long.valueOf(midnight + time);
  }

  /**
   * As {@link #parse}, for an instant that we must write again. An offset can lead out of the years
   * that have four digits.
   */
  public static @Nullable Long parseWritable(@Nullable String text) {
    Long instant = parse(text);
    return instant != null && instant.equals(parse(format(instant))) ? instant : null;
  }

  private static @Nullable Long timeOfDay(String text) {
    if (!fits(text, 0, "00:00") || pair(text, 0) > 23 || pair(text, 3) > 59) {
      return null;
    }
    long millis = (pair(text, 0) * 60L + pair(text, 3)) * MINUTE;
    int at = 5;
    if (fits(text, at, ":00") && pair(text, 6) <= 60) {
      millis += pair(text, 6) * 1000L;
      at = 8;
      if (fits(text, at, ".0")) {
        at++;
        for (long worth = 100; fits(text, at, "0"); worth /= 10) {
          millis += worth * (text.charAt(at++) - '0');
        }
      }
    }
    Long offset = offset(text.substring(at));
    return offset == null ? null : Long.valueOf(millis - offset);
  }

  private static @Nullable Long offset(String text) {
    if (text.isEmpty() || text.equals("Z") || text.equals("z")) {
      return 0L;
    }
    int sign = text.charAt(0) == '+' ? 1 : text.charAt(0) == '-' ? -1 : 0;
    String shape = text.length() == 6 ? "00:00" : text.length() == 5 ? "0000" : "00";
    if (sign == 0 || text.length() != shape.length() + 1 || !fits(text, 1, shape)) {
      return null;
    }
    int minutes = text.length() > 3 ? pair(text, text.length() - 2) : 0;
    if (pair(text, 1) > 23 || minutes > 59) {
      return null;
    }
    return sign * (pair(text, 1) * 60L + minutes) * MINUTE;
  }

  /** UTC with a final Z, and with milliseconds only if there are any. */
  public static String format(long instant) {
    long time = Math.floorMod(instant, DAY);
    return date(instant)
        + 'T'
        + pad(time / (60 * MINUTE), 2)
        + ':'
        + pad(time / MINUTE % 60, 2)
        + ':'
        + pad(time / 1000 % 60, 2)
        + (time % 1000 == 0 ? "" : "." + pad(time % 1000, 3))
        + 'Z';
  }

  /** As {@link #format}, rounded down to a second. */
  public static String formatSeconds(long instant) {
    return format(instant - Math.floorMod(instant, 1000L));
  }

  /** The day in UTC, such as 2031-01-29. */
  public static String date(long instant) {
    Day day = dayOf(instant);
    return pad(day.year(), 4) + '-' + pad(day.month(), 2) + '-' + pad(day.day(), 2);
  }

  /** The same day and time in a later year; 29 February becomes the 28th. */
  public static long plusYears(long instant, int years) {
    Day day = dayOf(instant);
    int year = day.year() + years;
    int dayOfMonth = Math.min(day.day(), daysIn(year, day.month()));
    return epochDay(year, day.month(), dayOfMonth) * DAY + Math.floorMod(instant, DAY);
  }

  private record Day(int year, int month, int day) {}

  private static Day dayOf(long instant) {
    long days = Math.floorDiv(instant, DAY);
    int year = (int) (1971 + Math.floorDiv(days * 400, 146_097L));
    while (epochDay(year, 1, 1) > days) {
      year--;
    }
    int month = 12;
    while (epochDay(year, month, 1) > days) {
      month--;
    }
    return new Day(year, month, (int) (days - epochDay(year, month, 1)) + 1);
  }

  private static long epochDay(int year, int month, int day) {
    int past = month > 2 ? year : year - 1;
    int leapDays = Math.floorDiv(past, 4) - Math.floorDiv(past, 100) + Math.floorDiv(past, 400);
    int leapDaysBefore1970 = 477;
    return 365L * (year - 1970)
        + leapDays
        - leapDaysBefore1970
        + DAYS_BEFORE_MONTH[month - 1]
        + day
        - 1;
  }

  private static int daysIn(int year, int month) {
    return month == 12 ? 31 : (int) (epochDay(year, month + 1, 1) - epochDay(year, month, 1));
  }

  /** Whether the text has this shape at this place, where 0 stands for any digit. */
  private static boolean fits(String text, int at, String shape) {
    if (at + shape.length() > text.length()) {
      return false;
    }
    for (int i = 0; i < shape.length(); i++) {
      char c = text.charAt(at + i);
      if (shape.charAt(i) == '0' ? !Ascii.isDigit(c) : c != shape.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static int pair(String text, int at) {
    return (text.charAt(at) - '0') * 10 + text.charAt(at + 1) - '0';
  }

  private static String pad(long value, int width) {
    String digits = Long.toString(value);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
