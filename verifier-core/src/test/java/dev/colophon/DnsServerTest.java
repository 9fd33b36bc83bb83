package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.arp.Arp;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ARP against dnsmasq on loopback. */
class DnsServerTest {
  @TempDir Path folder;

  @Test
  void aKeyIsFoundThroughACnameInARecordOfTwoStrings() throws Exception {
    ReasoningSigner signer = new ReasoningSigner(Samples.ARP_KEY, "spring.2027");
    String value = signer.recordValue();
    InetSocketAddress address = freeAddress();
    Process dnsmasq =
        start(
            address,
            "--local=/test/",
            "--host-record=studio.test,127.0.0.1",
            "--cname=" + signer.recordName("studio.test") + ",key.agency.test",
            "--txt-record=key.agency.test," + value.substring(0, 30) + "," + value.substring(30),
            "--txt-record=key.agency.test,unrelated " + "x".repeat(240) + "," + "y".repeat(250),
            "--txt-record=_arp.strict.test,v=ARP1; p=reject");
    Verifier.Builder builder = Verifier.builder().clock(Samples.at(Samples.NOW)).dns(address);
    try (LoopbackSite site = new LoopbackSite();
        Verifier verifier = builder.build()) {
      site.serve("/", "text/html", "<p>Home")
          .serve(
              Arp.PATH,
              "application/json",
              signer.sign(Samples.reasoning("studio.test").getBytes(UTF_8), Samples.NOW));
      Claim claim = verifier.verify(URI.create(site.origin("studio.test"))).claims().get(0);

      assertThat(claim.code()).as(claim.summary()).contains("PASS");
      assertThat(claim.signer())
          .isEqualTo(new Signer(Signer.Level.DNS, "studio.test", Samples.ARP_KEY.fingerprint()));
      assertThat(claim.details().get("dns"))
          .isEqualTo(
              Map.of(
                  "name",
                  "spring.2027._arp.studio.test",
                  "lookup",
                  "found",
                  "cname",
                  "key.agency.test",
                  "dnssec",
                  false));

      assertThat(checkLocal(builder, "strict.test", Samples.reasoning("strict.test")).code())
          .contains("FAIL_UNSIGNED_POLICY");
      String keyless = signer.sign(Samples.reasoning("keyless.test").getBytes(UTF_8), Samples.NOW);
      assertThat(checkLocal(builder, "keyless.test", keyless).code()).contains("FAIL_NO_DNS");
      assertThat(
              checkLocal(builder, "refused.example", Samples.reasoning("refused.example"))
                  .summary())
          .contains("the resolver failed");
    } finally {
      dnsmasq.destroy();
    }
  }

  private Claim checkLocal(Verifier.Builder builder, String domain, String json)
      throws IOException {
    try (Verifier verifier = builder.domain(domain).build()) {
      return verifier
          .verify(Files.writeString(folder.resolve("reasoning.json"), json))
          .claims()
          .get(0);
    }
  }

  private static InetSocketAddress freeAddress() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return (InetSocketAddress) socket.getLocalSocketAddress();
    }
  }

  /** It has no upstream server, so it can answer only from these records. */
  private static Process start(InetSocketAddress address, String... records) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Shared.program("dnsmasq"),
                "--no-daemon",
                "--conf-file=/dev/null",
                "--no-resolv",
                "--no-hosts",
                "--bind-interfaces",
                "--listen-address=127.0.0.1",
                "--port=" + address.getPort()));
    command.addAll(List.of(records));
    Process process = new ProcessBuilder(command).start();
    assertThat(process.errorReader().readLine()).contains("started");
    return process;
  }
}
