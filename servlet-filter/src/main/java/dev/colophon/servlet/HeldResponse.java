package dev.colophon.servlet;

import dev.colophon.text.Ascii;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A response whose first bytes wait, as they would in the container's own buffer. So its status,
 * type and length may still be set late, and are final when {@link #choose} looks at them.
 *
 * <p>Nothing tells us when an asynchronous response ends, or a forward that the filter is not
 * mapped for. Such a response is never left holding bytes, unless its length is known.
 */
abstract class HeldResponse extends HttpServletResponseWrapper {
  /** The request attribute by which a forward finds the response that it is part of. */
  static final String ATTRIBUTE = HeldResponse.class.getName();

  private static final String CONTENT_LENGTH = "Content-Length";

  /** Tomcat keeps this many characters before its byte buffer. */
  private static final int WRITER_BUFFER = 8192;

  final Exchange exchange;
  final Sink straight;

  private final ByteArrayOutputStream held = new ByteArrayOutputStream(0);
  private @Nullable Sink sink;
  private @Nullable Capture capture;
  private @Nullable ServletOutputStream stream;
  private @Nullable PrintWriter writer;
  private @Nullable String writerCharset;
  private long declared = -1;
  private long written;
  private boolean bypassed;
  private boolean finished;
  private volatile boolean async;
  private boolean inBlindForward;
  private boolean hearsOfForwards;
  private BooleanSupplier isForwarded = () -> false;

  HeldResponse(Exchange exchange) {
    super(exchange.response);
    this.exchange = exchange;
    this.straight = Sink.straightTo(exchange.response);
  }

  /** Decides where the body goes. Called at most once for each body, before anything is sent. */
  abstract Sink choose();

  /** If not, the application gets the container's own stream for a body of this type. */
  boolean mayChange(String contentType) {
    return true;
  }

  /** Whether to treat {@code sendError} as an empty body with that status. */
  boolean takesError(int status) {
    return false;
  }

  final long declaredLength() {
    return declared;
  }

  final boolean isAsync() {
    return async;
  }

  final boolean canCapture() {
    return mayHold() || declared > 0 || finished;
  }

  final boolean hasWriter() {
    return writer != null;
  }

  final boolean mayHold() {
    return !async && !inBlindForward;
  }

  final void answers(AppRequest request) {
    request.answeredBy(this);
    isForwarded = () -> request.getDispatcherType() == DispatcherType.FORWARD;
  }

  /** Jetty empties only its own buffer for a forward. */
  final void beginForward(boolean willHearOfItsEnd) {
    hearsOfForwards |= willHearOfItsEnd;
    if (written > 0 && !isCommitted()) {
      resetBuffer();
    }
  }

  /** Tomcat drops whatever is written after a forward has returned. */
  final void endForward() throws IOException {
    if (written > 0 && !async) {
      finish();
    }
  }

  final Capture capture(int limit, Supplier<Sink> instead, Capture.Completion completion) {
    capture = new Capture(limit, declared, instead, completion);
    return capture;
  }

  final void releaseMemory() {
    if (capture != null) {
      capture.releaseMemory();
    }
  }

  /** What has been written goes out as it is, since the rest may bypass this wrapper. */
  final void goAsync() {
    async = true;
    try {
      if (sink == null && held.size() > 0) {
        decide();
      }
      if (sink != null && !finished) {
        sink.letGo();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  final void write(byte[] bytes, int offset, int length) throws IOException {
    written += length;
    inBlindForward |= !hearsOfForwards && isForwarded.getAsBoolean();
    if (sink == null
        && mayHold()
        && held.size() + length <= getBufferSize() + (writer != null ? WRITER_BUFFER : 0)) {
      held.write(bytes, offset, length);
    } else {
      decide().write(bytes, offset, length);
    }
    finishIfWhole();
  }

  /**
   * A container ends the response when the stated length is reached, and applications rely on it.
   */
  private void finishIfWhole() throws IOException {
    if (declared > 0 && written >= declared) {
      finish();
    }
  }

  private Sink decide() throws IOException {
    if (sink != null) {
      return sink;
    }
    // Servlet 6.1 has redirects that pass us by. They discard what was written.
    Sink chosen = !isCommitted() ? choose() : getStatus() / 100 == 3 ? Sink.NOWHERE : straight;
    sink = chosen;
    if (held.size() > 0) {
      chosen.write(held.toByteArray(), 0, held.size());
      held.reset();
    }
    return chosen;
  }

  final void finish() throws IOException {
    if (!finished && !bypassed) {
      finished = true;
      decide().finish();
      sink = Sink.NOWHERE;
    }
  }

  @Override
  public void flushBuffer() throws IOException {
    if (finished && !holdsOpen()) {
      super.flushBuffer();
    } else {
      decide().flush();
    }
  }

  final void close() throws IOException {
    finish();
    if (!holdsOpen()) {
      super.getOutputStream().close();
    }
  }

  /** Whether the filter still has something to send after the application's body has ended. */
  boolean holdsOpen() {
    return false;
  }

  private boolean bypasses() {
    String type = getContentType();
    if (sink == null && written == 0 && type != null && !mayChange(type)) {
      bypassed = true;
      sink = straight;
    }
    return bypassed;
  }

  @Override
  public ServletOutputStream getOutputStream() throws IOException {
    if (writer != null) {
      throw new IllegalStateException("getWriter() has already been called for this response");
    }
    if (stream == null && bypasses()) {
      return super.getOutputStream();
    }
    stream = stream != null ? stream : new HeldStream(this);
    return stream;
  }

  @Override
  public PrintWriter getWriter() throws IOException {
    if (stream != null) {
      throw new IllegalStateException(
          "getOutputStream() has already been called for this response");
    }
    if (writer == null && bypasses()) {
      return super.getWriter();
    }
    if (writer == null) {
      String charset = getCharacterEncoding();
      if (!Charset.isSupported(charset)) {
        throw new UnsupportedEncodingException(charset);
      }
      super.setCharacterEncoding(charset);
      writerCharset = charset;
      writer = new PrintWriter(new HeldWriter(this, Charset.forName(charset)));
    }
    return writer;
  }

  @Override
  public void setContentType(String type) {
    super.setContentType(type);
    keepWriterCharset();
  }

  @Override
  public void setCharacterEncoding(String charset) {
    super.setCharacterEncoding(charset);
    keepWriterCharset();
  }

  /** The charset is fixed once there is a writer, but the container does not know that there is. */
  private void keepWriterCharset() {
    if (writerCharset != null && getContentType() != null) {
      super.setCharacterEncoding(writerCharset);
    }
  }

  @Override
  public void setContentLength(int length) {
    setContentLengthLong(length);
  }

  @Override
  public void setContentLengthLong(long length) {
    declared = length;
    (sink == null ? straight : sink).declare(length);
  }

  @Override
  public void setHeader(String name, @Nullable String value) {
    if (!takesLength(name, value)) {
      super.setHeader(name, value);
      afterHeader(name);
    }
  }

  @Override
  public void addHeader(String name, @Nullable String value) {
    if (!takesLength(name, value)) {
      super.addHeader(name, value);
      afterHeader(name);
    }
  }

  @Override
  public void setIntHeader(String name, int value) {
    setHeader(name, Integer.toString(value));
  }

  @Override
  public void addIntHeader(String name, int value) {
    addHeader(name, Integer.toString(value));
  }

  private boolean takesLength(String name, @Nullable String value) {
    boolean isLength =
        CONTENT_LENGTH.equalsIgnoreCase(name) && (value == null || isNumber(value.strip()));
    if (isLength) {
      setContentLengthLong(value == null ? -1 : Long.parseLong(value.strip()));
    }
    return isLength;
  }

  private static boolean isNumber(String text) {
    return text.equals("-1") || (text.length() <= 18 && Ascii.isDigits(text));
  }

  private void afterHeader(String name) {
    if ("Content-Type".equalsIgnoreCase(name)) {
      keepWriterCharset();
    }
  }

  @Override
  public void resetBuffer() {
    super.resetBuffer();
    discard();
    if (!bypassed) {
      sink = null;
      finished = false;
    }
  }

  @Override
  public void reset() {
    discard();
    super.reset();
    sink = null;
    writerCharset = null;
    declared = -1;
    bypassed = false;
    finished = false;
    exchange.addPolicyHeaders();
  }

  private void discard() {
    if (isCommitted()) {
      throw new IllegalStateException("The response has already been committed");
    }
    if (sink != null) {
      sink.undo();
    }
    held.reset();
    written = 0;
    stream = null;
    writer = null;
  }

  @Override
  public void sendError(int status) throws IOException {
    if (!endsWithError(status)) {
      super.sendError(status);
    }
  }

  @Override
  public void sendError(int status, String message) throws IOException {
    if (!endsWithError(status)) {
      super.sendError(status, message);
    }
  }

  /** Returns whether the error has been dealt with here. */
  private boolean endsWithError(int status) throws IOException {
    discard();
    if (takesError(status)) {
      setStatus(status);
      sink = null;
      finished = false;
      declared = -1;
      finish();
      return true;
    }
    abandon();
    return false;
  }

  @Override
  public void sendRedirect(String location) throws IOException {
    discard();
    abandon();
    super.sendRedirect(location);
  }

  /** The container writes the rest, perhaps through this wrapper. */
  private void abandon() {
    sink = straight;
    bypassed = true;
  }
}
