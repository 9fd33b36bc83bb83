package dev.colophon.jvm;

/** Which addresses one check may connect to. It is settled while the subject is fetched. */
final class Reach {
  private volatile boolean subjectIsPrivate;

  boolean mayBePrivate() {
    return subjectIsPrivate;
  }

  void subjectIsPrivate(boolean isPrivate) {
    subjectIsPrivate = isPrivate;
  }
}
