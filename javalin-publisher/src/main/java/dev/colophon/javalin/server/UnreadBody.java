package dev.colophon.javalin.server;

import io.javalin.http.Context;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;

/**
 * What is left of a request that was answered without its body. Jetty would close the connection: a
 * client that is still sending would lose the answer, and one that reuses it, its next request.
 */
final class UnreadBody {
  private static final long PATIENCE = Duration.ofSeconds(2).toNanos();
  private static final long PAUSE = Duration.ofMillis(2).toNanos();

  private UnreadBody() {}

  /** Drops what arrives within two seconds. A client that waits to be asked is not asked. */
  static void discard(Context http) {
    boolean hasBody =
        http.req().getContentLengthLong() > 0 || http.header("Transfer-Encoding") != null;
    // The servlet's stream would block for as long as the client stays silent.
    Request request = ServletContextRequest.getServletContextRequest(http.req());
    boolean isHeldBack = http.header("Expect") != null && Request.getContentBytesRead(request) == 0;
    if (!hasBody || isHeldBack) {
      return;
    }
    for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE; ) {
      Content.Chunk chunk = request.read();
      if (chunk == null) {
        LockSupport.parkNanos(PAUSE);
        continue;
      }
      chunk.release();
      if (chunk.isLast() || Content.Chunk.isFailure(chunk)) {
        return;
      }
    }
  }
}
