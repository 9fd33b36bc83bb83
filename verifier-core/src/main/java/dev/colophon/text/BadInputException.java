package dev.colophon.text;

/** Input that cannot be read. The message is a phrase that names the cause. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final boolean overLimit;

  private BadInputException(String message, boolean overLimit) {
    super(message);
    this.overLimit = overLimit;
  }

  /** The input breaks its format's rules. */
  public static BadInputException malformed(String cause) {
    return new BadInputException(cause, false);
  }

  /** The input may be sound, but is more than we are willing to read. */
  public static BadInputException overLimit(String limit) {
    return new BadInputException(limit, true);
  }

  public boolean isOverLimit() {
    return overLimit;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
