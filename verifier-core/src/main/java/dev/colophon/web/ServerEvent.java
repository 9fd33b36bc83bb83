package dev.colophon.web;

import dev.colophon.text.Ascii;
import java.util.ArrayList;
import java.util.List;

/** A server-sent event. Its type is empty unless it names one. */
public record ServerEvent(String type, String data) {
  /** Reads a stream as the HTML standard does, but keeps a last event that no blank line ends. */
  public static List<ServerEvent> readAll(String stream) {
    List<ServerEvent> events = new ArrayList<>();
    List<String> data = new ArrayList<>();
    String type = "";
    for (String line : Ascii.split(stream.replace("\r\n", "\n").replace('\r', '\n') + '\n', '\n')) {
      int colon = line.indexOf(':');
      String name = colon < 0 ? line : line.substring(0, colon);
      String value =
          colon < 0 ? "" : line.substring(colon + (line.startsWith(" ", colon + 1) ? 2 : 1));
      if (line.isEmpty()) {
        if (!data.isEmpty()) {
          events.add(new ServerEvent(type, String.join("\n", data)));
        }
        data.clear();
        type = "";
      } else if (name.equals("data")) {
        data.add(value);
      } else if (name.equals("event")) {
        type = value;
      }
    }
    return events;
  }
}
