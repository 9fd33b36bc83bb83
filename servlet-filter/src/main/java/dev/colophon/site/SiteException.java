package dev.colophon.site;

import dev.colophon.text.Printable;

/** Something in a site's set-up that its owner must mend. The message says where, and how. */
public final class SiteException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String field;
  private final String advice;

  public SiteException(String message) {
    this(message, "", message);
  }

  SiteException(String message, String field, String advice) {
    super(Printable.line(message));
    this.field = field;
    this.advice = Printable.line(advice);
  }

  /** The last name in the path of the setting, or the empty string. */
  public String field() {
    return field;
  }

  /** The message without the file and the field, to stand beside that field. */
  public String advice() {
    return advice;
  }
}
