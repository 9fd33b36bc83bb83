package dev.colophon;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A file and its claims, ready to be written or served. */
public final class SignedFile {
  private final byte[] bytes;
  private final Map<String, String> sidecars;
  private final List<String> notes;

  SignedFile(byte[] bytes, Map<String, String> sidecars, List<String> notes) {
    this.bytes = bytes;
    this.sidecars = Collections.unmodifiableMap(sidecars);
    this.notes = List.copyOf(notes);
  }

  /** The file, with its claims embedded if that was safe. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** JSON that describes {@link #bytes()}, by the suffix to add to the file's name. */
  public Map<String, String> sidecars() {
    return sidecars;
  }

  /** A sentence for each thing that was left out, such as embedding in a file with C2PA data. */
  public List<String> notes() {
    return notes;
  }
}
