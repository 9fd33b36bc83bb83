package dev.colophon.servlet;

import dev.colophon.AiTraining;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Tokens;
import java.util.List;

/** What a site permits for training AI, as in the setting {@code aiTraining}. Immutable. */
public final class TrainingPolicy {
  private final JsonObject json;

  private TrainingPolicy(JsonObject json) {
    this.json = json;
  }

  /** Takes any permission but {@code UNSTATED}. */
  public static TrainingPolicy of(AiTraining permission) {
    return new TrainingPolicy(JsonObject.EMPTY.with("permission", Tokens.of(permission)));
  }

  /** Limits it to some of {@code text}, {@code images}, {@code audio} and {@code video}. */
  public TrainingPolicy forContentTypes(String... types) {
    return new TrainingPolicy(json.with("contentTypes", Json.strings(List.of(types))));
  }

  public TrainingPolicy withLicense(String identifier) {
    return new TrainingPolicy(json.with("license", identifier));
  }

  /** Asks for credit in this form, such as {@code Content from {source}}. */
  public TrainingPolicy withAttribution(String format) {
    return new TrainingPolicy(json.with("attribution", format));
  }

  /** Asks for payment on these terms, or those at this URL. */
  public TrainingPolicy withCompensation(String terms) {
    return new TrainingPolicy(json.with("compensation", terms));
  }

  public TrainingPolicy nonCommercial() {
    return new TrainingPolicy(json.with("nonCommercial", Json.of(true)));
  }

  JsonObject toJson() {
    return json;
  }
}
