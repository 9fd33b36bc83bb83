package dev.colophon.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.AnchorResolver;
import dev.colophon.ReceiptResolver;
import dev.colophon.check.Need;
import dev.colophon.json.JsonObject;
import dev.colophon.media.Content;
import dev.colophon.web.Response;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Asks the caller's own resolvers. Whatever they throw is an answer. */
public record Resolvers(
    @Nullable AnchorResolver anchors,
    @Nullable ReceiptResolver receipts,
    List<X509Certificate> timestampRoots) {
  static final Resolvers NONE = new Resolvers(null, null, List.of());

  JsonObject anchor(Need.Anchor need) {
    if (need.token != null) {
      return TimestampAuthority.read(need.token.bytes(), timestampRoots);
    }
    try {
      return anchors == null
          ? JsonObject.EMPTY
          : anchors.resolve(need.reference).map(Resolvers::toJson).orElse(JsonObject.EMPTY);
    } catch (IOException | RuntimeException e) {
      return JsonObject.EMPTY.with("error", "failed");
    }
  }

  private static JsonObject toJson(AnchorResolver.Anchor anchor) {
    return JsonObject.EMPTY
        .with("asset_id", anchor.assetId())
        .with("core_fingerprint", anchor.coreFingerprint())
        .with("timestamp", anchor.timestamp().toString())
        .withOptional("signature", anchor.signature())
        .withOptional("previous_version_anchor", anchor.previousVersionAnchor());
  }

  Response receipt(Need.Receipt need, ExecutorService threads) {
    Future<Optional<String>> answer =
        threads.submit(
            () -> receipts == null ? Optional.empty() : receipts.resolve(need.reference));
    try {
      return answer
          .get(need.patience, TimeUnit.MILLISECONDS)
          .map(text -> Response.of(Content.of(text.getBytes(UTF_8))))
          .orElse(Response.NOT_FOUND);
    } catch (ExecutionException e) {
      return Response.failed(
          e.getCause() instanceof InterruptedIOException ? "timeout" : "resolver");
    } catch (TimeoutException e) {
      answer.cancel(true);
      return Response.failed("timeout");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Response.failed("resolver");
    }
  }
}
