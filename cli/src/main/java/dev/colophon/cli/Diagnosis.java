package dev.colophon.cli;

/** One thing that the doctor found, and what to do about it. */
record Diagnosis(Level level, String what, String mend) {
  enum Level {
    OK,
    NOTE,
    FAULT
  }

  static Diagnosis ok(String what) {
    return new Diagnosis(Level.OK, what, "");
  }

  static Diagnosis note(String what) {
    return new Diagnosis(Level.NOTE, what, "");
  }

  static Diagnosis fault(String what, String mend) {
    return new Diagnosis(Level.FAULT, what, mend);
  }
}
