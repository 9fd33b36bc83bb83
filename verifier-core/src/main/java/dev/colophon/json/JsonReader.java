package dev.colophon.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON so that every reader must see the same value: duplicate keys, trailing text and lone
 * surrogates are refused. Each method throws {@link BadInputException} with the cause.
 */
public final class JsonReader {
  /** The largest claim or key document. */
  public static final int MAX_BYTES = 1 << 20;

  private static final int MAX_DEPTH = 64;
  private static final int MAX_NUMBER_LENGTH = 1000;

  // Jackson's own limits are lifted, so that ours decide and name themselves. Its table of names
  // would refuse keys whose hashes collide, and keep every document's keys for the next.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final JsonParser parser;
  private int valuesLeft;

  private JsonReader(JsonParser parser, int values) {
    this.parser = parser;
    this.valuesLeft = values;
  }

  /** Reads a claim or key document, as any editor may have saved it. */
  public static Json read(byte[] bytes) {
    return read(bytes, new Room(Integer.MAX_VALUE));
  }

  /** Reads one of several documents that are held at once. One that is refused takes no room. */
  public static Json read(byte[] bytes, Room room) {
    if (bytes.length > MAX_BYTES) {
      throw tooLarge();
    }
    return read(Unicode.decodeFile(bytes), MAX_DEPTH, room);
  }

  /** Reads text of any length. */
  public static Json read(String text) {
    return read(text, MAX_DEPTH, new Room(Integer.MAX_VALUE));
  }

  /** Reads a stranger's text that may be longer than a claim. */
  public static Json readBody(String text) {
    return read(text, MAX_DEPTH, new Room());
  }

  /** Reads one of our own reports, in which the deepest claim lies some levels further down. */
  public static JsonObject readReport(String text) {
    return asObject(read(text, 2 * MAX_DEPTH, new Room(Integer.MAX_VALUE)));
  }

  private static Json read(String text, int levels, Room room) {
    try (JsonParser parser = FACTORY.createParser(text.toCharArray())) {
      JsonReader reader = new JsonReader(parser, room.values);
      Json value = reader.readWhole(levels);
      room.values = reader.valuesLeft;
      return value;
    } catch (IOException e) {
      throw BadInputException.malformed("it is not valid JSON");
    }
  }

  public static JsonObject readObject(byte[] bytes) {
    return asObject(read(bytes));
  }

  public static JsonObject readObject(String text) {
    return asObject(read(text));
  }

  public static BadInputException tooLarge() {
    return BadInputException.overLimit("it is larger than the limit of 1 MiB");
  }

  public static JsonObject asObject(Json value) {
    if (value instanceof JsonObject object) {
      return object;
    }
    throw BadInputException.malformed("it is not a JSON object");
  }

  private Json readWhole(int levels) {
    String fault = "it is not valid JSON";
    try {
      Json value = readValue(parser.nextToken(), levels);
      fault = "text follows the JSON value";
      if (parser.nextToken() == null) {
        return value;
      }
    } catch (IOException e) {
      // Jackson's message quotes the input, which may be a private key given by mistake.
      throw faultAt(fault);
    }
    throw faultAt(fault);
  }

  private BadInputException faultAt(String fault) {
    JsonLocation at = parser.currentLocation();
    return BadInputException.malformed(
        fault + " (line " + at.getLineNr() + ", column " + at.getColumnNr() + ")");
  }

  private Json readValue(@Nullable JsonToken token, int levels) throws IOException {
    if (token == null) {
      throw BadInputException.malformed("it is empty");
    }
    if (token.isStructStart() && levels == 0) {
      throw BadInputException.overLimit("it is nested deeper than the limit of 64 levels");
    }
    if (--valuesLeft < 0) {
      throw BadInputException.overLimit("it passes the limit of 500,000 JSON values");
    }
    return switch (token) {
      case START_OBJECT -> readMembers(levels - 1);
      case START_ARRAY -> readItems(levels - 1);
      case VALUE_STRING -> new Json.Text(readText());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> readNumber();
      case VALUE_TRUE -> Json.Literal.TRUE;
      case VALUE_FALSE -> Json.Literal.FALSE;
      case VALUE_NULL -> Json.Literal.NULL;
      default -> throw faultAt("it is not valid JSON");
    };
  }

  private Json readMembers(int levels) throws IOException {
    Map<String, Json> members = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = readText();
      if (members.put(name, readValue(parser.nextToken(), levels)) != null) {
        throw BadInputException.malformed("it has the duplicate key " + Printable.quote(name));
      }
    }
    return members.isEmpty() ? JsonObject.EMPTY : new JsonObject(members);
  }

  private Json readItems(int levels) throws IOException {
    List<Json> items = new ArrayList<>();
    for (JsonToken next = parser.nextToken();
        next != JsonToken.END_ARRAY;
        next = parser.nextToken()) {
      items.add(readValue(next, levels));
    }
    return new Json.Array(items);
  }

  private String readText() throws IOException {
    String text = parser.getText();
    if (Unicode.hasLoneSurrogate(text)) {
      throw BadInputException.malformed("a string holds a lone surrogate");
    }
    return text;
  }

  private Json readNumber() throws IOException {
    if (parser.getTextLength() > MAX_NUMBER_LENGTH) {
      throw BadInputException.overLimit("a number is longer than the limit of 1,000 characters");
    }
    return new Json.Numeral(parser.getText());
  }
}
