package dev.colophon.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.testing.LoopbackSite;
import dev.colophon.web.Addresses;
import dev.colophon.web.Url;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fetching rules after name resolution, with a made-up resolver. */
class AddressGuardTest {
  private static AddressGuard guard(AddressGuard.Zone zone, String... answers) {
    return new AddressGuard(
        name -> {
          List<InetAddress> addresses = new ArrayList<>();
          for (String answer : answers) {
            addresses.add(InetAddress.getByAddress(Addresses.parse(answer)));
          }
          return addresses;
        },
        zone);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.0.0.1",
        "100.127.0.1",
        "127.8.0.1",
        "169.254.0.9",
        "172.31.0.1",
        "192.168.0.1",
        "255.255.255.255",
        "[::]",
        "[::1]",
        "[fe80::1]",
        "[fc00::1]",
        "[64:ff9b::a00:1]",
        "[2002:c0a8:1::]"
      })
  void aNameThatResolvesToAPrivateAddressIsRefused(String address) {
    assertThatThrownBy(() -> guard(AddressGuard.Zone.PUBLIC, address).resolve("keys.example"))
        .isInstanceOf(AddressGuard.OutOfZoneException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"203.0.113.5", "172.32.0.1", "100.128.0.1", "[2001:db8::1]"})
  void ofAMixedAnswerOnlyThePublicAddressIsUsed(String address) throws IOException {
    assertThat(guard(AddressGuard.Zone.PUBLIC, "10.0.0.1", address).resolve("keys.example"))
        .containsExactly(InetAddress.getByAddress(Addresses.parse(address)));
  }

  @Test
  void aPublicCheckNeverConnectsToLoopback() throws IOException {
    try (LoopbackSite site = new LoopbackSite();
        Http http = new Http(name -> List.of(InetAddress.getLoopbackAddress()))) {
      for (String host : List.of("keys.example", "127.0.0.1", "a.localhost")) {
        assertThat(
                http.getDocument(Url.parse(site.origin(host)), 5000, false, new Reach(true))
                    .error())
            .isEqualTo("private-address");
      }
      assertThat(site.visits()).isEmpty();
    }
  }
}
