package dev.colophon.servlet;

import dev.colophon.site.SignedBodies;
import dev.colophon.text.Printable;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Signs a captured body. It returns null, and the original goes out, if it must not or cannot. */
final class BodySigning {
  private BodySigning() {}

  /**
   * Signs a picture.
   *
   * @param target its path and query
   */
  static SignedBodies.@Nullable Body picture(
      Exchange exchange, String path, String target, byte[] original) {
    return attempt(
        exchange,
        () ->
            exchange
                .state
                .bodies()
                .picture(
                    exchange.publication.origin(),
                    target,
                    original,
                    Publicity.isStranger(exchange),
                    () -> hasOwnSidecar(exchange, path),
                    exchange.now()));
  }

  static SignedBodies.@Nullable Body page(
      Exchange exchange, String target, byte[] original, UnaryOperator<byte[]> withTags) {
    return attempt(
        exchange,
        () ->
            Publicity.isStranger(exchange)
                ? exchange
                    .state
                    .bodies()
                    .page(
                        exchange.publication.origin(),
                        target,
                        original,
                        withTags,
                        () -> hasOwnSidecar(exchange, exchange.path),
                        exchange.now())
                : null);
  }

  private static SignedBodies.@Nullable Body attempt(
      Exchange exchange, Supplier<SignedBodies.@Nullable Body> signing) {
    try {
      // A framework may have marked the response as private only when its body was complete.
      return Publicity.maySign(exchange.response) && !Attributions.coverBody(exchange.request)
          ? signing.get()
          : null;
    } catch (RuntimeException | OutOfMemoryError e) {
      Exchange.LOG.log(
          System.Logger.Level.ERROR,
          "Colophon could not sign "
              + Printable.line(exchange.path, 200)
              + ", and sent it unsigned.",
          e);
      return null;
    }
  }

  /** Such a sidecar describes the file as it is, so the file must stay as it is. */
  private static boolean hasOwnSidecar(Exchange exchange, String path) {
    try {
      for (String suffix : Routing.SIDECARS) {
        if (exchange.request.getServletContext().getResource(path + suffix) != null) {
          return true;
        }
      }
      return false;
    } catch (IOException | IllegalArgumentException notAResourcePath) {
      return false;
    }
  }
}
