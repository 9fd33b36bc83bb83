package dev.colophon.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The portable codecs agree with the JDK's, and are stricter. */
class CodecsTest {
  @Property(seed = "1")
  void base64(@ForAll byte[] bytes) {
    assertThat(Base64Codec.standard(bytes)).isEqualTo(Base64.getEncoder().encodeToString(bytes));
    assertThat(Base64Codec.url(bytes))
        .isEqualTo(Base64.getUrlEncoder().withoutPadding().encodeToString(bytes));
    assertThat(Base64Codec.decode(Base64Codec.standard(bytes))).isEqualTo(bytes);
    assertThat(Base64Codec.decode(Base64Codec.url(bytes))).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "AA=", "AA==AA", "AA A", "AAA!", "===="})
  void brokenBase64(String text) {
    assertThat(Base64Codec.decode(text)).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"c080", "e08080", "eda080", "f4908080", "e282", "80", "ff"})
  void brokenUtf8(String hex) {
    assertThatThrownBy(() -> Unicode.decodeUtf8(Hex.decode(hex))).hasMessageContaining("UTF-8");
  }

  @Property(seed = "2")
  void instants(
      @ForAll @LongRange(min = -2_000_000_000_000L, max = 200_000_000_000_000L) long millis) {
    OffsetDateTime time = Instant.ofEpochMilli(millis).atOffset(ZoneOffset.UTC);
    assertThat(Timestamps.format(millis)).isEqualTo(time.toInstant().toString());
    assertThat(
            Timestamps.parse(
                time.withOffsetSameInstant(ZoneOffset.ofHoursMinutes(-3, -30)).toString()))
        .isEqualTo(millis);
    assertThat(Timestamps.plusYears(millis, 5))
        .isEqualTo(time.plusYears(5).toInstant().toEpochMilli());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2027-02-29",
        "2027-13-01",
        "2027-01-01T24:00:00Z",
        "2027-01-01T",
        "2027-01-01T00:00:00+1",
        "1 May 2027"
      })
  void brokenInstants(String text) {
    assertThat(Timestamps.parse(text)).isNull();
  }
}
