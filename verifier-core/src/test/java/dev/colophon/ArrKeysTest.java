package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.arr.Arr;
import dev.colophon.crypto.KeyText;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.text.Base64Codec;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ARR's algorithms, and its forms of creator. */
class ArrKeysTest {
  private static final byte[] WORK = "A poem.".getBytes(UTF_8);

  private static java.security.KeyPair generate(String algorithm, int bits) throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
    generator.initialize(bits);
    return generator.generateKeyPair();
  }

  private static String base64(java.security.Key key) {
    return Base64Codec.standard(key.getEncoded());
  }

  private static Scenario signedBy(FileSigner signer) {
    return Scenario.ofFile(WORK).sidecars(signer.signBeside(WORK, Statement.NONE));
  }

  private static FileSigner.Builder signer(SigningKey key) {
    return FileSigner.builder().arr(key).clock(Samples.at(Samples.NOW));
  }

  @ParameterizedTest
  @CsvSource({
    "EC, 256, SHA256withECDSA, did:key:zDn",
    "RSA, 2048, SHA256withRSA, did:key:z4MX",
    "RSA, 3072, SHA256withRSA, did:key:z"
  })
  void theJdkVerifiesWhatWeSignAndSoDoWe(String algorithm, int bits, String scheme, String creator)
      throws Exception {
    java.security.KeyPair pair = generate(algorithm, bits);
    FileSigner signer = signer(SigningKey.fromPem(base64(pair.getPrivate()))).build();
    JsonObject envelope =
        JsonReader.readObject(signer.signBeside(WORK, Statement.NONE).sidecars().get(".arr"));
    Signature jdk = Signature.getInstance(scheme);
    jdk.initVerify(pair.getPublic());
    jdk.update(Canonical.JCS.bytes(envelope.object("attestation")));
    assertThat(jdk.verify(Base64Codec.decode(envelope.text("signature").replaceFirst(".*:", ""))))
        .isTrue();
    assertThat(envelope.object("attestation").text("creator")).startsWith(creator);

    assertThat(signedBy(signer).claim().signer().level()).isEqualTo(Signer.Level.KEY);
    assertThat(signedBy(signer).keysAt(Samples.SITE, signer).claim().badge())
        .isEqualTo(Badge.VERIFIED);
    assertThat(signedBy(signer).trust(base64(pair.getPublic())).claim().signer().level())
        .isEqualTo(Signer.Level.PINNED);
    JsonObject edited =
        envelope.with("attestation", envelope.object("attestation").with("intent", "Prose"));
    assertThat(Scenario.ofFile(WORK).sidecar(".arr", edited).claim().status())
        .isEqualTo(Status.INVALID);
    Scenario revoked =
        Scenario.ofFile(WORK)
            .sidecar(".arr", envelope)
            .serve(
                Samples.SITE + Arr.REVOCATIONS_PATH,
                "[" + signer.revoke(envelope.toString(), null) + "]");
    assertThat(revoked.claim().status()).isEqualTo(Status.REVOKED);
  }

  @Test
  void weakAndForeignKeysAreRefused() throws Exception {
    for (java.security.KeyPair pair : List.of(generate("RSA", 1024), generate("EC", 384))) {
      assertThatThrownBy(() -> Verifier.builder().trustKey(base64(pair.getPublic())))
          .hasMessageContaining("2,048");
      assertThatThrownBy(() -> SigningKey.fromPem(base64(pair.getPrivate())))
          .hasMessageContaining("2,048");
    }
    SigningKey p256 = SigningKey.fromPem(base64(generate("EC", 256).getPrivate()));
    assertThatThrownBy(() -> FileSigner.builder().aioSchema(p256).build())
        .hasMessageContaining("only ARR");
  }

  @Test
  void rsaTakesOnlyPkcs1OverSha256() throws Exception {
    java.security.KeyPair pair = generate("RSA", 2048);
    VerifyingKey key = KeyText.parse(base64(pair.getPublic()));
    for (String scheme : List.of("SHA256withRSA", "SHA1withRSA", "SHA512/256withRSA")) {
      Signature jdk = Signature.getInstance(scheme);
      jdk.initSign(pair.getPrivate());
      jdk.update(WORK);
      assertThat(key.verifies(WORK, jdk.sign())).isEqualTo(scheme.equals("SHA256withRSA"));
    }
    for (int filler : List.of(0, 1, 255)) {
      byte[] signature = new byte[256];
      Arrays.fill(signature, (byte) filler);
      assertThat(key.verifies(WORK, signature)).isFalse();
    }
    assertThat(
            KeyText.parse(
                "-----BEGIN RSA PUBLIC KEY-----\n"
                    + Base64Codec.standard(key.raw())
                    + "\n-----END RSA PUBLIC KEY-----"))
        .isEqualTo(key)
        .isEqualTo(KeyText.parse(key.toJwk().toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "did:web:maker.example, https://maker.example, maker.example",
    "did:web:maker.example%3A8443, https://maker.example:8443, maker.example",
    "did:web:maker.example:users:kiln, https://maker.example, maker.example/users/kiln",
    "https://maker.example/@kiln, https://maker.example, maker.example",
    "email:sha256:00ff, https://studio.example, studio.example",
    "hash:sha256:00ff, https://studio.example, studio.example"
  })
  void eachCreatorIsVouchedForOnlyByItsOwnAuthority(String creator, String origin, String name) {
    FileSigner signer = signer(Samples.ARR_KEY).creator(creator).build();
    assertThat(signedBy(signer).keysAt(origin, signer).claim().headline())
        .isEqualTo("Signed by " + name);
    String other = origin.equals(Samples.SITE) ? "https://maker.example" : Samples.SITE;
    assertThat(
            signedBy(signer)
                .keysAt(other, signer)
                .keysAt(other, signer(Samples.ARR_KEY).build())
                .claim()
                .status())
        .isEqualTo(Status.UNVERIFIED);
  }

  @Test
  void aDidDocumentMustBeItsOwnAndAllowTheKeyToAssert() {
    FileSigner signer = signer(Samples.ARR_KEY).creator("did:web:maker.example").build();
    String document = signer.keyDocuments().get("/.well-known/did.json");
    for (String wrong :
        List.of(
            document.replace("assertionMethod", "authentication"),
            document.replace("\"did:web:maker.example\"", "\"did:web:else.example\""))) {
      assertThat(
              signedBy(signer)
                  .serve("https://maker.example/.well-known/did.json", wrong)
                  .claim()
                  .status())
          .isEqualTo(Status.UNVERIFIED);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "did:web:maker.example:..:x",
        "did:web:maker.example:a%2Fb",
        "did:plc:abc",
        "did:key:zQ3shokFTS3brHcDQrn82RUDfCZESWL1ZdCEJwekUDPQiYBme",
        "did:key:0"
      })
  void aDidThatCannotBeResolvedAsksNobodyForKeys(String creator) {
    Scenario scenario = signedBy(signer(Samples.ARR_KEY).creator(creator).build());
    assertThat(scenario.claim().status()).isEqualTo(Status.UNVERIFIED);
    assertThat(scenario.fetched())
        .noneMatch(url -> url.contains("did.json") || url.contains("arr-keys"));
  }
}
