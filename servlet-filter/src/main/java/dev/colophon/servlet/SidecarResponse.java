package dev.colophon.servlet;

import dev.colophon.site.SignedBodies;
import java.io.IOException;

/** Answers with a picture's sidecar in place of the picture. Every failure looks the same. */
final class SidecarResponse extends HeldResponse {
  private final String path;
  private final String suffix;

  SidecarResponse(Exchange exchange, String path, String suffix) {
    super(exchange);
    this.path = path;
    this.suffix = suffix;
  }

  @Override
  boolean takesError(int status) {
    return status < 500;
  }

  @Override
  Sink choose() {
    if (getStatus() >= 500) {
      return straight;
    }
    return Publicity.maySign(this) && ContentTypes.isPicture(getContentType()) && canCapture()
        ? capture(exchange.state.settings().maxFileBytes(), this::none, this::answer)
        : none();
  }

  private Sink none() {
    exchange.response.reset();
    Documents.notFound(exchange);
    return Sink.NOWHERE;
  }

  private void answer(byte[] picture) throws IOException {
    SignedBodies.Body body = BodySigning.picture(exchange, path, path, picture);
    String sidecar = body == null ? null : body.sidecars.get(suffix);
    if (sidecar == null) {
      none();
    } else {
      exchange.response.reset();
      Documents.sendJson(exchange, sidecar);
    }
  }
}
