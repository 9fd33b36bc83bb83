package dev.colophon.media;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A segment, chunk, box or frame: where it and its payload begin and end. */
public record Part(String type, long start, long data, long dataEnd, long end) {
  public static @Nullable Part first(List<Part> parts, String type) {
    for (Part part : parts) {
      if (part.is(type)) {
        return part;
      }
    }
    return null;
  }

  public static List<Part> all(List<Part> parts, String type) {
    List<Part> found = new ArrayList<>();
    for (Part part : parts) {
      if (part.is(type)) {
        found.add(part);
      }
    }
    return found;
  }

  public boolean is(String name) {
    return type.equals(name);
  }

  public long size() {
    return dataEnd - data;
  }

  public Edit removal() {
    return Edit.remove(start, end);
  }
}
