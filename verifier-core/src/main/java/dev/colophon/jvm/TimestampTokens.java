package dev.colophon.jvm;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Hex;
import dev.colophon.text.Timestamps;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.tsp.TSPException;
import org.bouncycastle.tsp.TimeStampResponse;
import org.bouncycastle.tsp.TimeStampToken;
import org.bouncycastle.tsp.TimeStampTokenInfo;

/**
 * Reads RFC 3161 tokens. What a token is about, and so what it proves, is for the core to judge.
 */
final class TimestampTokens {
  static final String NO_LIBRARY =
      "timestamps need org.bouncycastle:bcpkix-jdk18on on the class path";

  private static final BouncyCastleProvider PROVIDER = new BouncyCastleProvider();
  private static final Map<ASN1ObjectIdentifier, String> ALGORITHMS =
      Map.of(
          NISTObjectIdentifiers.id_sha256,
          "sha256",
          NISTObjectIdentifiers.id_sha384,
          "sha384",
          NISTObjectIdentifiers.id_sha3_256,
          "sha3-256");

  private TimestampTokens() {}

  /**
   * Takes a response or a bare token. Gives its {@code imprint} and {@code timestamp}, and {@code
   * signature} and {@code chain} as true or false where they could be checked; or else an {@code
   * error}.
   */
  static JsonObject read(byte[] bytes, List<X509Certificate> roots) {
    try {
      TimeStampToken token = parse(bytes);
      TimeStampTokenInfo info = token.getTimeStampInfo();
      JsonObject record =
          JsonObject.EMPTY
              .with(
                  "imprint",
                  ALGORITHMS.getOrDefault(info.getMessageImprintAlgOID(), "other")
                      + '-'
                      + Hex.encode(info.getMessageImprintDigest()))
              .with("timestamp", Timestamps.format(info.getGenTime().toInstant().toEpochMilli()));
      List<X509Certificate> known = new ArrayList<>(roots);
      for (X509CertificateHolder holder : token.getCertificates().getMatches(null)) {
        known.add(new JcaX509CertificateConverter().getCertificate(holder));
      }
      for (X509Certificate certificate : known) {
        if (token.getSID().match(new JcaX509CertificateHolder(certificate))) {
          record =
              record
                  .with("authority", certificate.getSubjectX500Principal().getName())
                  .with("signature", Json.of(isSignedBy(token, certificate)));
          return roots.isEmpty()
              ? record
              : record.with("chain", Json.of(leadsToRoot(certificate, known, roots, info)));
        }
      }
      return record;
    } catch (IOException
        | TSPException
        | CMSException
        | GeneralSecurityException
        | RuntimeException
        | StackOverflowError e) {
      // The ASN.1 parser throws all sorts of things at damaged or deeply nested input.
      return JsonObject.EMPTY.with("error", "it is not an RFC 3161 token");
    }
  }

  private static TimeStampToken parse(byte[] bytes) throws IOException, TSPException, CMSException {
    try {
      TimeStampToken token = new TimeStampResponse(bytes).getTimeStampToken();
      if (token != null) {
        return token;
      }
    } catch (IOException | TSPException | RuntimeException notAResponse) {
      return new TimeStampToken(new CMSSignedData(bytes));
    }
    throw new TSPException("The authority refused.");
  }

  /** Also that the certificate is for timestamps alone, and was in date at the token's time. */
  private static boolean isSignedBy(TimeStampToken token, X509Certificate certificate) {
    try {
      token.validate(
          new JcaSimpleSignerInfoVerifierBuilder().setProvider(PROVIDER).build(certificate));
      return true;
    } catch (TSPException | OperatorCreationException e) {
      return false;
    }
  }

  /**
   * At the token's own time, since tokens outlive certificates. Revocation would need a network.
   */
  private static boolean leadsToRoot(
      X509Certificate certificate,
      List<X509Certificate> known,
      List<X509Certificate> roots,
      TimeStampTokenInfo info) {
    try {
      X509CertSelector target = new X509CertSelector();
      target.setCertificate(certificate);
      PKIXBuilderParameters parameters =
          new PKIXBuilderParameters(
              roots.stream().map(root -> new TrustAnchor(root, null)).collect(Collectors.toSet()),
              target);
      parameters.addCertStore(
          CertStore.getInstance("Collection", new CollectionCertStoreParameters(known)));
      parameters.setDate(info.getGenTime());
      parameters.setRevocationEnabled(false);
      CertPathBuilder.getInstance("PKIX").build(parameters);
      return true;
    } catch (GeneralSecurityException noPath) {
      return false;
    }
  }
}
