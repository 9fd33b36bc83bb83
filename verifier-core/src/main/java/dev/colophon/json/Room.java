package dev.colophon.json;

/**
 * How many more values may be read. A value takes up to fifty times as much memory parsed as
 * written, so a limit on bytes is not enough for texts that are long or many.
 */
public final class Room {
  int values;

  /** Room for 500,000 values. */
  public Room() {
    this(500_000);
  }

  Room(int values) {
    this.values = values;
  }
}
