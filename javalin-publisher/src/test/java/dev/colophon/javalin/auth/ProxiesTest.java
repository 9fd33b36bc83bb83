package dev.colophon.javalin.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxiesTest {
  private final Proxies proxies = new Proxies(List.of("10.0.0.0/8", "2001:db8::1"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
127.0.0.1     | ''                                  | ''    | true  | 7f000001
[::1]         | ''                                  | ''    | true  | 0000000000000000
192.0.2.1     | ''                                  | ''    | false | c0000201
192.0.2.1     | 127.0.0.1                           | https | false | c0000201
127.0.0.1     | 192.0.2.1                           | http  | false | 7f000001
10.1.1.1      | 192.0.2.1                           | https | true  | c0000201
10.1.1.1      | 192.0.2.1                           | http  | false | c0000201
10.1.1.1      | 192.0.2.9, 192.0.2.1:4711, 10.2.2.2 | ''    | true  | c0000201
10.1.1.1      | unknown                             | ''    | true  | 0a010101
[2001:db8::1] | 2001:db8:0:7::9                     | ''    | true  | 20010db800000007
""")
  void onlyLoopbackAndADeclaredProxyAreBelieved(
      String peer, String forwardedFor, String scheme, boolean isProtected, String address) {
    Proxies.Client client = proxies.clientOf(peer, forwardedFor, scheme);

    assertThat(client.isProtected()).isEqualTo(isProtected);
    assertThat(client.address()).isEqualTo(address);
  }

  @Test
  void aNameIsNoProxy() {
    assertThatThrownBy(() -> new Proxies(List.of("proxy.test")))
        .hasMessageContaining("--proxy proxy.test");
  }
}
