package dev.colophon.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An RFC 3161 authority on loopback. OpenSSL makes its certificates and its tokens. */
public final class LoopbackAuthority implements AutoCloseable {
  private static final String CONFIGURATION =
      """
      [tsa]
      default_tsa = own
      [own]
      serial = serial
      signer_cert = tsa.pem
      signer_key = tsa.key
      signer_digest = sha256
      default_policy = 1.2.3.4
      digests = sha256, sha384
      ess_cert_id_alg = sha256
      [stamping]
      extendedKeyUsage = critical,timeStamping
      """;

  private final Path folder;
  private final LoopbackSite site = new LoopbackSite();

  public LoopbackAuthority(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    Files.writeString(folder.resolve("tsa.cnf"), CONFIGURATION);
    Files.writeString(folder.resolve("serial"), "01\n");
    String key = " -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";
    openssl("req -x509 -subj /CN=Root -keyout root.key -out root.pem" + key);
    openssl("req -subj /CN=Stamper -keyout tsa.key -out tsa.csr" + key);
    openssl(
        "x509 -req -in tsa.csr -CA root.pem -CAkey root.key -set_serial 2 -extfile tsa.cnf"
            + " -extensions stamping -out tsa.pem");
    site.on(
        "/",
        exchange -> {
          Files.write(folder.resolve("query"), exchange.getRequestBody().readAllBytes());
          byte[] reply = reply();
          exchange.sendResponseHeaders(200, reply.length);
          exchange.getResponseBody().write(reply);
        });
  }

  public String url() {
    return site.origin("127.0.0.1") + "/";
  }

  public Path root() {
    return folder.resolve("root.pem");
  }

  /** A response for a digest in hexadecimal, which is SHA-256 or SHA-384. */
  public byte[] stamp(String digest) throws IOException {
    openssl("ts -query -cert -sha" + digest.length() * 4 + " -digest " + digest + " -out query");
    return reply();
  }

  /** Fails unless OpenSSL accepts the response for the digest. */
  public void confirm(Path response, String digest) throws IOException {
    Files.write(folder.resolve("given"), Files.readAllBytes(response));
    openssl("ts -verify -CAfile root.pem -in given -digest " + digest);
  }

  private byte[] reply() throws IOException {
    openssl("ts -reply -config tsa.cnf -queryfile query -out reply");
    return Files.readAllBytes(folder.resolve("reply"));
  }

  private void openssl(String arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(Shared.program("openssl")));
    command.addAll(List.of(arguments.split(" ")));
    try {
      Run run = Run.of(folder, command);
      assertThat(run.exit()).as(run.err()).isZero();
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() {
    site.close();
  }
}
