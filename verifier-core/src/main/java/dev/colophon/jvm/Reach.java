package dev.colophon.jvm;

import org.jspecify.annotations.Nullable;

/** Which addresses one check may connect to. It is settled while the subject is fetched. */
final class Reach {
  /** Whether the caller lets the subject be on a private address. */
  final boolean allowsPrivateSubject;

  /** Present if the check is one of many. */
  final @Nullable Conduct conduct;

  private volatile boolean subjectIsPrivate;

  Reach(boolean allowsPrivateSubject) {
    this.allowsPrivateSubject = allowsPrivateSubject;
    this.conduct = null;
  }

  Reach(Conduct conduct) {
    this.allowsPrivateSubject = conduct.allowsPrivateSubject();
    this.conduct = conduct;
  }

  boolean mayBePrivate() {
    return subjectIsPrivate;
  }

  void subjectIsPrivate(boolean isPrivate) {
    subjectIsPrivate = isPrivate;
  }
}
