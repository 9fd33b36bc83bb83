package dev.colophon.servlet;

import dev.colophon.site.Settings;
import dev.colophon.site.SignedBodies;
import dev.colophon.site.SignedPolicy;
import dev.colophon.text.Ascii;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A response that may gain tags as it streams, or be signed. */
final class ContentResponse extends HeldResponse {
  private final Validators validators;
  private final boolean isListedFile;
  private final boolean isListedPage;

  ContentResponse(
      Exchange exchange, Validators validators, boolean isListedFile, boolean isListedPage) {
    super(exchange);
    this.validators = validators;
    this.isListedFile = isListedFile;
    this.isListedPage = isListedPage;
  }

  @Override
  boolean mayChange(String type) {
    return ContentTypes.isPage(type)
        || (isListedFile && ContentTypes.isPicture(type))
        || validators.isInvolved();
  }

  @Override
  Sink choose() {
    Settings settings = exchange.state.settings();
    if ((isListedFile || isListedPage) && canCapture() && Publicity.maySign(this)) {
      if (isListedFile && ContentTypes.isPicture(getContentType())) {
        return capture(settings.maxFileBytes(), this::unsigned, this::sendPicture)
            .expecting(
                exchange
                    .state
                    .bodies()
                    .lastOriginal(exchange.publication.origin(), exchange.target()));
      }
      if (isListedPage && ContentTypes.isPage(getContentType())) {
        return capture(settings.maxPageBytes(), this::unsigned, this::sendPage);
      }
    }
    return unsigned();
  }

  private Sink unsigned() {
    validators.restoreSuffix();
    SignedPolicy policy = exchange.policy;
    boolean takesTags =
        getStatus() == SC_OK
            && ContentTypes.isPage(getContentType())
            && !containsHeader("Content-Encoding")
            && !Attributions.coverBody(exchange.request)
            && !Ascii.lower(String.valueOf(getHeader("Content-Disposition")))
                .startsWith("attachment");
    if (policy == null || !takesTags) {
      return validators.answerIfUnchanged() ? notModified() : restated(straight);
    }
    Runnable undo = validators.markAsTagged();
    if (validators.answerIfUnchanged()) {
      return notModified();
    }
    if (containsHeader("Accept-Ranges")) {
      exchange.response.setHeader("Accept-Ranges", "none");
    }
    return new Tagging(this, policy.tags(), undo);
  }

  /** A length that was stated while the body was being captured has not reached the container. */
  private Sink restated(Sink sink) {
    if (declaredLength() >= 0) {
      sink.declare(declaredLength());
    }
    return sink;
  }

  private Sink notModified() {
    exchange.response.setContentLengthLong(-1);
    return Sink.NOWHERE;
  }

  private void sendPicture(byte[] original) throws IOException {
    SignedBodies.Body body =
        BodySigning.picture(exchange, exchange.path, exchange.target(), original);
    // With a query this may be another rendition than the one that the sidecars describe.
    if (body != null && exchange.request.getQueryString() == null) {
      String name = '<' + exchange.lastSegment();
      exchange.response.addHeader(
          "Link", name + ".arr>; rel=describedby, " + name + ".aios.json>; rel=describedby");
    }
    send(body, original);
  }

  private void sendPage(byte[] original) throws IOException {
    SignedPolicy policy = exchange.policy;
    String charset = getCharacterEncoding();
    send(
        BodySigning.page(
            exchange,
            exchange.request.getRequestURI() + ' ' + exchange.target(),
            original,
            page -> policy == null ? page : Tagging.insert(page, policy.tags(), charset)),
        original);
  }

  private void send(SignedBodies.@Nullable Body body, byte[] original) throws IOException {
    if (body == null) {
      Sink sink = unsigned();
      sink.write(original, 0, original.length);
      sink.finish();
      return;
    }
    validators.markAsSigned(body);
    Cors.allow(exchange.response);
    if (validators.answerIfUnchanged()) {
      exchange.response.setContentLength(body.bytes.length);
    } else {
      Ranges.send(exchange, body, ContentTypes.isPicture(getContentType()));
    }
  }
}
