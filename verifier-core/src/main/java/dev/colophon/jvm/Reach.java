package dev.colophon.jvm;

/** Which addresses one check may connect to. It is settled while the subject is fetched. */
final class Reach {
  /** Whether the caller lets the subject be on a private address. */
  final boolean allowsPrivateSubject;

  private volatile boolean subjectIsPrivate;

  Reach(boolean allowsPrivateSubject) {
    this.allowsPrivateSubject = allowsPrivateSubject;
  }

  boolean mayBePrivate() {
    return subjectIsPrivate;
  }

  void subjectIsPrivate(boolean isPrivate) {
    subjectIsPrivate = isPrivate;
  }
}
