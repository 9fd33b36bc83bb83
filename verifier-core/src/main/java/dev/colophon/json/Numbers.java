package dev.colophon.json;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import java.math.BigInteger;
import java.util.List;

/** Prints a JSON number as JavaScript and Python do after reading it. */
final class Numbers {
  private Numbers() {}

  /** The value is 0.{@code digits} times ten to the {@code point}; zero has no digits. */
  private record Decimal(String digits, int point) {}

  /** ECMAScript's Number::toString, which RFC 8785 adopts. */
  static String javaScript(Json.Numeral number) {
    Decimal value = shortest(number);
    if (value.digits().isEmpty()) {
      return "0";
    }
    boolean plain = value.point() > -6 && value.point() <= 21;
    return sign(number) + (plain ? plain(value, "") : scientific(value, 1));
  }

  /** Python keeps integers whole, and prints the others with {@code repr}. */
  static String python(Json.Numeral number) {
    if (number.isInteger()) {
      return number.text().equals("-0") ? "0" : number.text();
    }
    Decimal value = shortest(number);
    if (value.digits().isEmpty()) {
      return sign(number) + "0.0";
    }
    boolean plain = value.point() > -4 && value.point() <= 16;
    return sign(number) + (plain ? plain(value, ".0") : scientific(value, 2));
  }

  private static String sign(Json.Numeral number) {
    return number.text().startsWith("-") ? "-" : "";
  }

  private static String plain(Decimal value, String afterInteger) {
    String digits = value.digits();
    int point = value.point();
    if (point <= 0) {
      return "0." + "0".repeat(-point) + digits;
    }
    return point >= digits.length()
        ? digits + "0".repeat(point - digits.length()) + afterInteger
        : digits.substring(0, point) + '.' + digits.substring(point);
  }

  private static String scientific(Decimal value, int exponentWidth) {
    String digits = value.digits();
    String exponent = Integer.toString(Math.abs(value.point() - 1));
    return digits.charAt(0)
        + (digits.length() > 1 ? "." + digits.substring(1) : "")
        + (value.point() > 0 ? "e+" : "e-")
        + "0".repeat(Math.max(0, exponentWidth - exponent.length()))
        + exponent;
  }

  /** The fewest digits that read back as the same double. */
  private static Decimal shortest(Json.Numeral number) {
    Decimal written = parse(number.text());
    // A double tells apart all decimals of 15 digits, except near the ends of its range.
    if (written.digits().length() <= 15 && Math.abs(written.point()) < 300) {
      return written;
    }
    double value = nearestDouble(written);
    if (Double.isInfinite(value)) {
      throw BadInputException.malformed(
          "the number " + Printable.quote(number.text()) + " is out of range");
    }
    Decimal printed = parse(NumberOutput.toString(value, /* useFastWriter= */ true));
    if (printed.digits().length() == 2) {
      // Java never prints fewer than two digits: 4.9E-324, where 5e-324 is the same double.
      int rounded = (Integer.parseInt(printed.digits()) + 5) / 10;
      Decimal single = parse(rounded + "e" + (printed.point() - 1));
      return nearestDouble(single) == value ? single : printed;
    }
    return printed;
  }

  /** Rounds half to even in integers, since TeaVM's parsers misround. */
  private static double nearestDouble(Decimal value) {
    if (value.digits().isEmpty() || value.point() < -330) {
      return 0;
    }
    if (value.point() > 310) {
      return Double.POSITIVE_INFINITY;
    }
    int tens = value.point() - value.digits().length();
    BigInteger top = new BigInteger(value.digits()).multiply(BigInteger.TEN.pow(Math.max(tens, 0)));
    BigInteger bottom = BigInteger.TEN.pow(Math.max(-tens, 0));
    for (int twos = Math.max(top.bitLength() - bottom.bitLength() - 53, -1074); ; twos++) {
      BigInteger divisor = bottom.shiftLeft(Math.max(twos, 0));
      BigInteger[] parts = top.shiftLeft(Math.max(-twos, 0)).divideAndRemainder(divisor);
      if (parts[0].bitLength() <= 53) {
        int half = parts[1].shiftLeft(1).compareTo(divisor);
        long mantissa =
            parts[0].longValue() + (half > 0 || (half == 0 && parts[0].testBit(0)) ? 1 : 0);
        return twos > 971
            ? Double.POSITIVE_INFINITY
            : Double.longBitsToDouble(((twos + 1074L) << 52) + mantissa);
      }
    }
  }

  private static Decimal parse(String text) {
    List<String> parts = Ascii.split(Ascii.lower(text), 'e');
    String mantissa = parts.get(0).substring(text.startsWith("-") ? 1 : 0);
    int dot = mantissa.indexOf('.');
    String digits = mantissa.replace(".", "");
    int from = 0;
    int to = digits.length();
    while (from < to && digits.charAt(from) == '0') {
      from++;
    }
    while (from < to && digits.charAt(to - 1) == '0') {
      to--;
    }
    int point = (dot < 0 ? digits.length() : dot) - from;
    return new Decimal(
        digits.substring(from, to), point + (parts.size() > 1 ? exponent(parts.get(1)) : 0));
  }

  /** Saturates far outside a double's range. */
  private static int exponent(String text) {
    int value = 0;
    for (int i = 0; i < text.length(); i++) {
      if (Ascii.isDigit(text.charAt(i))) {
        value = Math.min(value * 10 + text.charAt(i) - '0', 100_000);
      }
    }
    return text.startsWith("-") ? -value : value;
  }
}
