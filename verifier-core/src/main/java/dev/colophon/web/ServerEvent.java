package dev.colophon.web;

import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** A server-sent event. Its type is empty unless it names one. */
public record ServerEvent(String type, String data) {
  private static final int MAX_EVENTS = 500_000;

  /**
   * Reads a stream as the HTML standard does, but keeps a last event that no blank line ends.
   *
   * @throws BadInputException if it has too many events
   */
  public static List<ServerEvent> readAll(String stream) {
    String text = stream.replace("\r\n", "\n").replace('\r', '\n') + "\n\n";
    List<ServerEvent> events = new ArrayList<>();
    StringBuilder data = new StringBuilder();
    String type = "";
    for (int at = 0; at < text.length(); ) {
      String line = text.substring(at, text.indexOf('\n', at));
      at += line.length() + 1;
      int colon = line.indexOf(':');
      String name = colon < 0 ? line : line.substring(0, colon);
      String value =
          colon < 0 ? "" : line.substring(colon + (line.startsWith(" ", colon + 1) ? 2 : 1));
      if (line.isEmpty()) {
        if (data.length() > 0) {
          events.add(new ServerEvent(type, data.substring(0, data.length() - 1)));
        }
        data.setLength(0);
        type = "";
      } else if (name.equals("data")) {
        data.append(value).append('\n');
      } else if (name.equals("event")) {
        type = value;
      }
      if (events.size() > MAX_EVENTS) {
        throw BadInputException.overLimit("the stream has more than the limit of 500,000 events");
      }
    }
    return events;
  }
}
