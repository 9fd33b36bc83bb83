package dev.colophon.signals;

import dev.colophon.AiTraining;
import dev.colophon.Signal;
import dev.colophon.check.Source;
import dev.colophon.check.Training;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Unicode;
import dev.colophon.web.FieldList;
import dev.colophon.web.Robots;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The W3C community's TDM Reservation Protocol. */
public final class TdmRep {
  public static final String PATH = "/.well-known/tdmrep.json";
  public static final String RESERVATION = "tdm-reservation";
  public static final String POLICY = "tdm-policy";

  private TdmRep() {}

  /** A repeated header arrives as a list. A policy says where to ask, and grants nothing. */
  static List<Signal> in(Source source, @Nullable String reservation, @Nullable String policy) {
    if (reservation == null) {
      return List.of();
    }
    AiTraining meaning = AiTraining.UNSTATED;
    for (String value : FieldList.split(reservation, ',')) {
      meaning =
          Training.stricter(
              meaning,
              value.equals("1")
                  ? AiTraining.DISALLOWED
                  : value.equals("0") ? AiTraining.ALLOWED : AiTraining.UNSTATED);
    }
    String written =
        RESERVATION
            + '='
            + reservation.trim()
            + (policy == null ? "" : ", " + POLICY + '=' + policy.trim());
    return List.of(Signals.of("tdmrep", source, written, meaning));
  }

  /** The first rule that matches decides. */
  static List<Signal> inFile(Json rules, String target) {
    ToIntFunction<String> matcher = Robots.matcherFor(target);
    for (JsonObject rule : rules.objects()) {
      String location = rule.text("location");
      if (!location.isEmpty() && matcher.applyAsInt(Ascii.ofBytes(Unicode.utf8(location))) >= 0) {
        return in(
            Source.WELL_KNOWN,
            rule.get(RESERVATION) instanceof Json.Numeral number
                ? number.text()
                : rule.string(RESERVATION),
            rule.string(POLICY));
      }
    }
    return List.of();
  }
}
