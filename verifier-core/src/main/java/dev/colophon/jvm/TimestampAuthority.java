package dev.colophon.jvm;

import dev.colophon.json.JsonObject;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.io.IOException;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.util.List;
import org.bouncycastle.tsp.TSPAlgorithms;
import org.bouncycastle.tsp.TSPException;
import org.bouncycastle.tsp.TimeStampRequest;
import org.bouncycastle.tsp.TimeStampRequestGenerator;
import org.bouncycastle.tsp.TimeStampResponse;

/** Asks an RFC 3161 authority for tokens. Plain HTTP is usual, since the answer is signed. */
public record TimestampAuthority(Url url) {
  /** The service id of its anchors, which may hold only letters, digits and hyphens. */
  public String serviceId() {
    return "rfc3161-" + url.domain().replaceAll("[^a-z0-9]+", "-");
  }

  /**
   * The authority's response for a SHA-256 digest.
   *
   * @throws IOException with a phrase for the cause
   */
  public byte[] stamp(byte[] digest) throws IOException {
    if (!hasLibrary()) {
      throw new IOException(TimestampTokens.NO_LIBRARY);
    }
    return Exchange.run(url, digest);
  }

  /** What a token says, and whether its signature and its chain to these roots hold. */
  public static JsonObject read(byte[] token, List<X509Certificate> roots) {
    return hasLibrary()
        ? TimestampTokens.read(token, roots)
        : JsonObject.EMPTY.with("error", TimestampTokens.NO_LIBRARY);
  }

  private static boolean hasLibrary() {
    return Network.isPresent("org.bouncycastle.tsp.TimeStampToken");
  }

  /** A class of its own, which is loaded only when the library is there. */
  private static final class Exchange {
    static byte[] run(Url url, byte[] digest) throws IOException {
      TimeStampRequestGenerator generator = new TimeStampRequestGenerator();
      generator.setCertReq(true);
      TimeStampRequest request =
          generator.generate(TSPAlgorithms.SHA256, digest, new BigInteger(64, new SecureRandom()));
      Response answer;
      try (Network network = new Network(null, null)) {
        answer = network.post(url, "application/timestamp-query", request.getEncoded(), null);
      }
      if (!answer.isSuccess()) {
        throw new IOException(
            "timeout".equals(answer.error()) ? "it did not answer in time" : answer.trouble());
      }
      byte[] bytes = answer.body().bytes();
      TimeStampResponse response;
      try {
        response = new TimeStampResponse(bytes);
        response.validate(request);
      } catch (IOException | TSPException | RuntimeException e) {
        throw new IOException("its answer is not a token for this request", e);
      }
      if (response.getTimeStampToken() == null) {
        throw new IOException("it refused, with the status " + response.getStatus());
      }
      if (!TimestampTokens.read(bytes, List.of()).isTrue("signature")) {
        throw new IOException("the signature of its token does not verify");
      }
      return bytes;
    }
  }
}
