package dev.colophon.javalin.registry;

import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Timestamps;
import dev.colophon.web.Url;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether something may be done with the content at an address. Null is a fact that was not given.
 *
 * @param kind ATPE's word for the content, such as {@code image}
 * @param activity training, inference or distribution
 * @param acquired when the copy was made
 * @param asOf the past instant that it is about
 */
record Question(
    Url source,
    @Nullable String kind,
    String activity,
    @Nullable Boolean isCommercial,
    @Nullable String country,
    @Nullable Long acquired,
    @Nullable Long asOf) {
  static final String TRAINING = "training";
  static final List<String> ACTIVITIES = List.of(TRAINING, "inference", "distribution");
  private static final List<String> KINDS = List.of("text", "image", "audio", "video", "dataset");

  static final List<Arg> ARGS =
      List.of(
          Arg.text("sourceUri", "The content's URL."),
          Arg.text("contentType", 200, "A media type, or Text, Image, Audio, Video or Dataset."),
          Arg.text(
              "usageType",
              200,
              "Training (the default), Inference or Distribution, and Commercial or NonCommercial"
                  + " after a comma."),
          Arg.text("country", 20, "Where it is to be used, as two letters of ISO 3166."),
          Arg.time("acquisitionDate", "When the copy was made. Default: now."),
          Arg.time("asOf", "Answer as the registry would have at this past time."));

  /** Throws {@link RestError} for what cannot be understood, since a guess could grant too much. */
  static Question read(JsonObject args, long now) {
    String activity = null;
    Boolean isCommercial = null;
    for (String word : words(args.text("usageType"))) {
      if (word.matches("(non)?commercial") && isCommercial == null) {
        isCommercial = word.equals("commercial");
      } else if (ACTIVITIES.contains(word) && activity == null) {
        activity = word;
      } else {
        throw RestError.invalid(
            "usageType",
            "usageType takes one of Training, Inference and Distribution, and one of Commercial and"
                + " NonCommercial.");
      }
    }
    String country = args.text("country").strip().toUpperCase(Locale.ROOT);
    if (!country.isEmpty() && !isCountry(country)) {
      throw RestError.invalid("country", "country is not a code of ISO 3166 such as DE or GB.");
    }
    Long asOf = Timestamps.parse(args.string("asOf"));
    if (asOf != null && asOf > now + Timestamps.MINUTE) {
      throw RestError.invalid("asOf", "asOf is in the future.");
    }
    return new Question(
        Sources.require(args.text("sourceUri"), "sourceUri"),
        kindOf(args.text("contentType")),
        Objects.requireNonNullElse(activity, TRAINING),
        isCommercial,
        country.isEmpty() ? null : country,
        Timestamps.parse(args.string("acquisitionDate")),
        asOf);
  }

  /** Usage scopes as people write them. Fine-tuning is training. */
  static List<String> words(String text) {
    return Stream.of(Ascii.lower(text).replaceAll("(?<=non|fine|pre)[-_ ]", "").split("[^\\p{L}]+"))
        .filter(word -> !word.isEmpty())
        .map(word -> word.equals("finetuning") || word.equals("pretraining") ? TRAINING : word)
        .distinct()
        .toList();
  }

  static boolean isCountry(String code) {
    return Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(code);
  }

  /** Null for a type that does not tell, which then cannot slip past a refusal of some kinds. */
  static @Nullable String kindOf(String contentType) {
    String type = Ascii.split(Ascii.lower(contentType), ';').get(0).strip();
    String family = Ascii.split(type, '/').get(0).replaceFirst("s$", "");
    return KINDS.contains(family) ? family : type.matches(".*(xml|json|/pdf)") ? "text" : null;
  }

  Question about(Url other) {
    return new Question(other, kind, activity, isCommercial, country, acquired, asOf);
  }

  /** As it was understood. */
  JsonObject toJson() {
    return JsonObject.EMPTY
        .with("sourceUri", source.toString())
        .withOptional("contentType", kind)
        .with(
            "usageType",
            activity
                + (isCommercial == null ? "" : isCommercial ? ",commercial" : ",noncommercial"))
        .withOptional("country", country)
        .withOptional("acquisitionDate", acquired == null ? null : Timestamps.format(acquired))
        .withOptional("asOf", asOf == null ? null : Timestamps.format(asOf));
  }
}
