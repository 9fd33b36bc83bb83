package dev.colophon.crypto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.testing.Samples;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyTextTest {
  private static final PublicKey KEY = new PrivateKey(Samples.seed(1)).publicKey();
  private static final String SPKI =
      Base64Codec.standard(Hex.decode("302a300506032b6570032100" + Hex.encode(KEY.raw())));

  static Stream<String> forms() {
    return Stream.of(
        "-----BEGIN PUBLIC KEY-----\r\n" + SPKI + "\r\n-----END PUBLIC KEY-----\r\n",
        "\uFEFF" + KEY.toJwk(),
        SPKI,
        Base64Codec.url(KEY.raw()) + "\n",
        HexFormat.of().withUpperCase().formatHex(KEY.raw()));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameKey(String text) {
    assertThat(KeyText.parse(text)).isEqualTo(KEY);
  }

  @Test
  void aPrivateKeyIsRefusedAndNotQuoted() {
    assertThatThrownBy(() -> KeyText.parse(KEY.toJwk().with("d", "secret").toString()))
        .hasMessageContaining("private key")
        .hasMessageNotContaining("secret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0100000000000000000000000000000000000000000000000000000000000000",
            "ecffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
        "0000000000000000000000000000000000000000000000000000000000000000",
            "0000000000000000000000000000000000000000000000000000000000000080",
        "26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05",
            "c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac03fa",
        "eeffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"
      })
  void keysOfSmallOrderAreRefused(String hex) {
    assertThat(PublicKey.fromBytes(Hex.decode(hex))).isNull();
  }
}
