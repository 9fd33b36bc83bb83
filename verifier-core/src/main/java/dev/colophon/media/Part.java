package dev.colophon.media;

/** A JPEG segment, or a PNG or WebP chunk: where it and its payload begin and end. */
record Part(String type, long start, long data, long dataEnd, long end) {
  boolean is(String name) {
    return type.equals(name);
  }

  long size() {
    return dataEnd - data;
  }

  Edit removal() {
    return Edit.remove(start, end);
  }
}
