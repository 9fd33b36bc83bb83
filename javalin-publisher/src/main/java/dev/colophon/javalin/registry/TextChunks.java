package dev.colophon.javalin.registry;

import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.store.PlainText;
import dev.colophon.text.Unicode;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Hashes of overlapping runs of words. A text is filed under a run at every sixth word, and a
 * fragment is searched for by a run at every word, so any seventeen words in a row find their text.
 */
final class TextChunks {
  private static final int WORDS = 12;
  private static final int STRIDE = 6;
  static final int MAX_FILED = 8000;
  private static final int MAX_SOUGHT = 2000;

  /** Scripts without spaces count each character as a word. */
  private static final String UNSPACED =
      "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}";

  private static final Pattern WORD =
      Pattern.compile("[" + UNSPACED + "]|[\\p{L}\\p{M}\\p{N}&&[^" + UNSPACED + "]]+");

  private TextChunks() {}

  static List<String> toFile(String text) {
    return hashes(words(text), STRIDE);
  }

  /** Of a long fragment, the beginning is enough. */
  static List<String> toSeek(String fragment) {
    List<String> words = words(fragment.substring(0, Math.min(fragment.length(), 20 * MAX_SOUGHT)));
    if (words.size() < WORDS) {
      throw RestError.invalid(
          "text", "text has fewer than 12 words, which is too few to be found. Give 17 or more.");
    }
    return hashes(words.subList(0, Math.min(words.size(), MAX_SOUGHT)), 1);
  }

  private static List<String> words(String text) {
    String plain =
        PlainText.normalized(text, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\p{Cf}", "");
    return WORD.matcher(plain).results().map(found -> found.group()).toList();
  }

  /** The last run ends with the text, wherever it begins. */
  private static List<String> hashes(List<String> words, int stride) {
    int last = words.size() - WORDS;
    return IntStream.rangeClosed(0, last)
        .filter(start -> start % stride == 0 || start == last)
        .mapToObj(start -> String.join(" ", words.subList(start, start + WORDS)))
        .map(run -> HashAlgorithm.SHA256.hash(Unicode.utf8(run)).hex().substring(0, 16))
        .distinct()
        .toList();
  }
}
