package dev.colophon.site;

import dev.colophon.text.Printable;

/** Something in a site's set-up that its owner must mend. The message says where, and how. */
public final class SiteException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public SiteException(String message) {
    super(Printable.line(message));
  }
}
