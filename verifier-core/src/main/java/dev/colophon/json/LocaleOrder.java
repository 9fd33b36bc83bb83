package dev.colophon.json;

import dev.colophon.text.Ascii;

/**
 * The key order of a JavaScript object that was filled in {@code localeCompare} order: array
 * indexes by value, then the rest as the root locale collates ASCII and Western European letters.
 */
final class LocaleOrder {
  private static final String BASES =
      "\t\n\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz";

  // Each letter's accented forms, in the order in which they collate.
  private static final String ACCENTED = "áàâåäãçéèêëíìîïñóòôöõøúùûüýÿ";
  private static final String UNACCENTED = "aaaaaaceeeeiiiinoooooouuuuyy";

  private static final long NO_INDEX = 0xffff_ffffL;

  private LocaleOrder() {}

  static int compare(String a, String b) {
    int order = Long.compare(arrayIndex(a), arrayIndex(b));
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; order == 0 && i < shared; i++) {
      order = base(a.charAt(i)) - base(b.charAt(i));
    }
    if (order == 0) {
      order = a.length() - b.length();
    }
    for (int i = 0; order == 0 && i < shared; i++) {
      order = ACCENTED.indexOf(lower(a.charAt(i))) - ACCENTED.indexOf(lower(b.charAt(i)));
    }
    // Only case can differ by now, and lower case has the higher code.
    return order != 0 ? order : b.compareTo(a);
  }

  private static long arrayIndex(String key) {
    boolean plain =
        Ascii.isDigits(key) && key.length() <= 10 && (key.length() == 1 || key.charAt(0) != '0');
    return plain ? Math.min(Long.parseLong(key), NO_INDEX) : NO_INDEX;
  }

  private static int base(char c) {
    int accented = ACCENTED.indexOf(lower(c));
    int rank = BASES.indexOf(accented < 0 ? lower(c) : UNACCENTED.charAt(accented));
    return rank >= 0 ? rank : BASES.length() + lower(c);
  }

  private static char lower(char c) {
    return c >= 'À' && c <= 'Þ' && c != '×' ? (char) (c + 32) : Ascii.lower(c);
  }
}
