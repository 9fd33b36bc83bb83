package dev.colophon;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.peac.AttributionWriter;
import dev.colophon.text.Ascii;
import dev.colophon.text.Timestamps;
import java.time.Instant;
import java.util.List;

/**
 * What a PEAC attribution is to say: which sources an output came from, and how. Immutable. It is
 * checked against the protocol's rules when it is signed.
 */
public final class Attribution {
  /** How the output was derived. */
  public enum Derivation {
    TRAINING,
    INFERENCE,
    RAG,
    SYNTHESIS,
    EMBEDDING
  }

  /** How a source was used. */
  public enum Usage {
    TRAINING_INPUT,
    RAG_CONTEXT,
    DIRECT_REFERENCE,
    SYNTHESIS_SOURCE,
    EMBEDDING_SOURCE
  }

  private final JsonObject json;

  private Attribution(JsonObject json) {
    this.json = json;
  }

  /** Takes from 1 to 100 sources. */
  public static Attribution of(Derivation derivation, List<Source> sources) {
    return new Attribution(
        JsonObject.EMPTY.with(
            "evidence",
            JsonObject.EMPTY
                .with("sources", Json.array(sources, source -> source.json))
                .with("derivation_type", Ascii.lower(derivation.name()))));
  }

  /** Ties it to an output. Without one, it could be copied onto anything. */
  public Attribution withOutput(ContentHash output) {
    return withEvidence("output_hash", output.toJson());
  }

  public Attribution withModel(String id) {
    return withEvidence("model_id", Json.of(id));
  }

  public Attribution withInferenceProvider(String url) {
    return withEvidence("inference_provider", Json.of(url));
  }

  /** The id is public, so it should say nothing about a person. */
  public Attribution withSession(String id) {
    return withEvidence("session_id", Json.of(id));
  }

  /** Takes a JSON object. */
  public Attribution withMetadata(String object) {
    return withEvidence("metadata", JsonReader.readObject(object));
  }

  public Attribution withExpiry(Instant expiry) {
    return new Attribution(json.with("expires_at", Timestamps.format(expiry.toEpochMilli())));
  }

  /**
   * Requires credit for a URL. The method is {@code inline}, {@code references} or {@code
   * model-card}.
   */
  public Attribution withCredit(String citationUrl, String method) {
    return withObligation(
        "credit",
        JsonObject.EMPTY
            .with("required", Json.of(true))
            .with("citation_url", citationUrl)
            .with("method", method));
  }

  /** Asks for a contribution. The type is {@code direct}, {@code ecosystem} or {@code open}. */
  public Attribution withContribution(String type, String destination) {
    return withObligation(
        "contribution", JsonObject.EMPTY.with("type", type).with("destination", destination));
  }

  private Attribution withEvidence(String name, Json value) {
    return new Attribution(json.with("evidence", json.object("evidence").with(name, value)));
  }

  private Attribution withObligation(String name, Json value) {
    JsonObject obligations =
        json.object("extensions").object(AttributionWriter.OBLIGATIONS).with(name, value);
    return new Attribution(
        json.with("extensions", JsonObject.EMPTY.with(AttributionWriter.OBLIGATIONS, obligations)));
  }

  JsonObject toJson() {
    return json;
  }

  /** One source. Immutable. */
  public static final class Source {
    private final JsonObject json;

    private Source(JsonObject json) {
      this.json = json;
    }

    /**
     * Takes a receipt's URL, or a reference that begins {@code jti:} or {@code urn:peac:receipt:}.
     */
    public static Source of(String receipt, Usage usage) {
      return new Source(
          JsonObject.EMPTY.with("receipt_ref", receipt).with("usage", Ascii.lower(usage.name())));
    }

    /** The whole of what the source holds. */
    public Source withContent(ContentHash content) {
      return new Source(json.with("content_hash", content.toJson()));
    }

    /** The part that was used. */
    public Source withExcerpt(ContentHash excerpt) {
      return new Source(json.with("excerpt_hash", excerpt.toJson()));
    }

    /** Its share in the output, from 0 to 1. */
    public Source withWeight(double weight) {
      if (!(weight >= 0 && weight <= 1)) {
        throw new IllegalArgumentException("A weight must be from 0 to 1.");
      }
      return new Source(json.with("weight", new Json.Numeral(String.valueOf(weight))));
    }
  }
}
