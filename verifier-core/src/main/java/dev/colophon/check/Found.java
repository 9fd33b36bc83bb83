package dev.colophon.check;

import static java.util.Objects.requireNonNull;

import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.media.Edit;
import dev.colophon.media.Slot;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A claim as it was found: its JSON, or why that cannot be read, and the places that hold it. */
public final class Found {
  private final Source source;
  private final @Nullable JsonObject json;
  private final @Nullable BadInputException fault;

  final List<Slot> slots = new ArrayList<>();
  final List<Edit> scripts = new ArrayList<>();

  boolean isInSidecar;

  /** The number of bytes that it was parsed from, if {@link #read} did that. */
  int size;

  List<Found> neighbours = List.of();

  private Found(Source source, @Nullable JsonObject json, @Nullable BadInputException fault) {
    this.source = source;
    this.json = json;
    this.fault = fault;
  }

  public static Found of(Source source, JsonObject json) {
    return new Found(source, json, null);
  }

  static Found unreadable(Source source, BadInputException fault) {
    return new Found(source, null, fault);
  }

  public static Found read(Source source, Supplier<byte[]> bytes) {
    try {
      byte[] text = bytes.get();
      Found found = of(source, JsonReader.readObject(text));
      found.size = text.length;
      return found;
    } catch (BadInputException e) {
      return unreadable(source, e);
    }
  }

  public Source source() {
    return source;
  }

  /**
   * The claim.
   *
   * @throws BadInputException if it cannot be read
   */
  public JsonObject json() {
    if (json == null) {
      throw requireNonNull(fault);
    }
    return json;
  }

  /** The protocol's other readable claims about the same subject. */
  public List<Found> neighbours() {
    List<Found> others = new ArrayList<>();
    for (Found other : neighbours) {
      if (other.isReadable() && !isSameAs(other)) {
        others.add(other);
      }
    }
    return others;
  }

  boolean isReadable() {
    return json != null;
  }

  boolean isSameAs(Found other) {
    return json != null && json.equals(other.json);
  }

  /** This claim's places, with other JSON. */
  Found withJson(JsonObject other) {
    Found copy = of(source, other);
    copy.addPlacesOf(this);
    return copy;
  }

  void addPlacesOf(Found other) {
    slots.addAll(other.slots);
    scripts.addAll(other.scripts);
    isInSidecar |= other.isInSidecar;
  }
}
