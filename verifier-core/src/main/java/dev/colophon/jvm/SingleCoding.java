package dev.colophon.jvm;

import java.io.IOException;
import org.apache.hc.core5.http.EntityDetails;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.HttpResponseInterceptor;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a body that was compressed more than once. Each layer can multiply the work by a thousand
 * while giving no byte to count, and closing the connection does not stop what has arrived.
 */
final class SingleCoding implements HttpResponseInterceptor {
  static final class LayersException extends IOException {
    private static final long serialVersionUID = 1L;
  }

  @Override
  public void process(HttpResponse response, @Nullable EntityDetails body, HttpContext context)
      throws LayersException {
    String codings = body == null ? null : body.getContentEncoding();
    if (codings != null && codings.contains(",") && response.getCode() / 100 == 2) {
      throw new LayersException();
    }
  }
}
