package dev.colophon.servlet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.colophon.text.Ascii;

/**
 * Finds where a page's head ends, in bytes that arrive in any pieces. Tags at the head's start
 * could push its charset out of the first 1,024 bytes, which is as far as some browsers look.
 */
final class HeadScanner {
  private static final int LONGEST_NAME = 10;

  /** Tags would break the hash of a page that already has an AIOSchema manifest. */
  private static final String MANIFEST = "aioschema.org/v1/Manifest";

  private enum State {
    BETWEEN,
    NAME,
    ATTRIBUTES,
    COMMENT,
    RAW,
    DONE
  }

  private final StringBuilder name = new StringBuilder();
  private State state = State.BETWEEN;
  private boolean wide;
  private boolean bigEndian;
  private boolean isDocument;
  private long position;
  private long tokenStart;
  private int firstByte;
  private String raw = "";
  private boolean rawHasComment;
  private int quote;
  private int previous;
  private int dashes;
  private int manifestSeen;

  HeadScanner(String charset) {
    wide = Ascii.lower(charset).startsWith("utf-16");
    bigEndian = !Ascii.lower(charset).endsWith("le");
  }

  /** Whether it may take tags. A fragment, which has no doctype, html or head, may not. */
  boolean isDocument() {
    return isDocument;
  }

  /** Whether the page so far is a document that could end in its head. */
  boolean mayEndHere() {
    return isDocument && state == State.BETWEEN;
  }

  boolean isDone() {
    return state == State.DONE;
  }

  /** The earliest place at which the head may end; once done, the place at which it does. */
  long undecidedFrom() {
    return state == State.NAME || state == State.DONE
        ? tokenStart
        : position - (wide ? position % 2 : 0);
  }

  byte[] encode(String ascii) {
    return ascii.getBytes(!wide ? US_ASCII : bigEndian ? UTF_16BE : UTF_16LE);
  }

  void scan(byte[] bytes, int offset, int length) {
    for (int i = offset; i < offset + length && state != State.DONE; i++) {
      int next = bytes[i] & 0xff;
      if (state == State.ATTRIBUTES && !wide) {
        // Most of a head is attributes, so they take the short way.
        position++;
        inAttributes(next);
        continue;
      }
      if (position == 0 && next >= 0xfe) {
        wide = true;
        bigEndian = next == 0xfe;
      }
      position++;
      if (!wide) {
        if (position > 3 || next != "\u00ef\u00bb\u00bf".charAt((int) position - 1)) {
          step(next, position - 1);
        }
      } else if (position % 2 == 1) {
        firstByte = next;
      } else if (position > 2 || firstByte < 0xfe) {
        step(bigEndian ? firstByte << 8 | next : next << 8 | firstByte, position - 2);
      }
    }
  }

  private void step(int c, long at) {
    switch (state) {
      case BETWEEN -> {
        tokenStart = at;
        name.setLength(0);
        state = c == '<' ? State.NAME : isSpace(c) ? State.BETWEEN : State.DONE;
      }
      case NAME -> inName(c);
      case ATTRIBUTES -> inAttributes(c);
      case COMMENT -> {
        state = c == '>' && dashes >= 2 ? State.BETWEEN : state;
        dashes = c == '-' ? dashes + 1 : c == '!' && dashes >= 2 ? dashes : 0;
      }
      case RAW -> inRawText(c);
      case DONE -> {}
    }
  }

  private void inName(int c) {
    if (!endsName(c) && name.length() < LONGEST_NAME) {
      name.append(Ascii.lower((char) c));
      if (c == '-' && "!--".contentEquals(name)) {
        state = State.COMMENT;
        dashes = 2;
      }
      return;
    }
    String tag = name.toString();
    switch (tag) {
      case "!doctype", "html", "head" -> {
        isDocument = true;
        beginAttributes("", c);
      }
      case "base", "link", "meta" -> stayIf(isDocument, "", c);
      case "script", "style", "title", "noscript", "noframes" -> stayIf(isDocument, tag, c);
      case "/head", "/body", "/html", "/br" -> state = State.DONE;
      default ->
          stayIf(
              tag.startsWith("!") || tag.startsWith("?") || (isDocument && tag.startsWith("/")),
              "",
              c);
    }
  }

  private void stayIf(boolean inHead, String rawAfter, int c) {
    if (inHead) {
      beginAttributes(rawAfter, c);
    } else {
      state = State.DONE;
    }
  }

  private void beginAttributes(String rawAfter, int c) {
    raw = rawAfter;
    rawHasComment = false;
    quote = 0;
    previous = 0;
    name.setLength(0);
    state = State.ATTRIBUTES;
    inAttributes(c);
  }

  private void inAttributes(int c) {
    if (quote != 0) {
      quote = c == quote ? 0 : quote;
    } else if (c == '>') {
      state = raw.isEmpty() ? State.BETWEEN : State.RAW;
    } else if ((c == '"' || c == '\'') && previous == '=') {
      quote = c;
    }
    previous = isSpace(c) ? previous : c;
  }

  /** Here {@link #name} is empty, or holds what has been seen since a {@code <}. */
  private void inRawText(int c) {
    manifestSeen = c == MANIFEST.charAt(manifestSeen) ? manifestSeen + 1 : 0;
    if (manifestSeen == MANIFEST.length()) {
      giveUp();
    } else if (c == '<') {
      name.setLength(0);
      name.append('<');
    } else if (name.length() == 0) {
      return;
    } else if (name.length() > 1 && (isSpace(c) || c == '/' || c == '>')) {
      String seen = name.toString();
      name.setLength(0);
      if (seen.equals("</" + raw)) {
        beginAttributes("", c);
      } else if (rawHasComment && raw.equals("script") && seen.equals("<script")) {
        // Only a full parser can tell where such a script ends.
        giveUp();
      }
    } else if (name.length() <= LONGEST_NAME) {
      name.append(Ascii.lower((char) c));
      rawHasComment |= c == '-' && "<!--".contentEquals(name);
    }
  }

  private void giveUp() {
    isDocument = false;
    state = State.DONE;
  }

  private boolean endsName(int c) {
    return isSpace(c) || c == '>' || (c == '/' && name.length() > 0);
  }

  private static boolean isSpace(int c) {
    return Ascii.isSpace(c) || c == '\f';
  }
}
