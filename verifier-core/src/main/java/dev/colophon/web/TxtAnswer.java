package dev.colophon.web;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a resolver said of a name's TXT records. A name that does not exist has none.
 *
 * @param records the strings of each record, after following aliases
 * @param cname the last alias that the resolver followed
 * @param dnssec whether the resolver says that it validated the answer
 * @param error a word for why there is no answer, such as {@code servfail}
 */
public record TxtAnswer(
    List<List<String>> records, @Nullable String cname, boolean dnssec, @Nullable String error) {
  public static final TxtAnswer NONE = new TxtAnswer(List.of(), null, false, null);

  public static TxtAnswer failed(String error) {
    return new TxtAnswer(List.of(), null, false, error);
  }
}
