package dev.colophon.text;

/**
 * What may be given to a host's Unicode normaliser. Those sort each run of combining marks by
 * insertion, so a long run takes quadratic time; so does Punycode, on a long name.
 */
public final class Normalising {
  /** The bound of UAX #15's stream-safe format, which is far more than any language needs. */
  private static final int MAX_MARKS = 30;

  /** Four for each character of the longest domain, since a name may come decomposed. */
  private static final int MAX_NAME = 1024;

  private Normalising() {}

  public static boolean takesName(String name) {
    return name.length() <= MAX_NAME;
  }

  public static boolean takesText(String text) {
    int run = 0;
    for (int at = 0; at < text.length() && run <= MAX_MARKS; ) {
      int point = text.codePointAt(at);
      run = point >= 0x300 && mayBeMark(point) ? run + 1 : 0;
      at += Character.charCount(point);
    }
    return run <= MAX_MARKS;
  }

  /** A browser may know marks that are newer than our tables. */
  private static boolean mayBeMark(int point) {
    int type = Character.getType(point);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.UNASSIGNED;
  }
}
