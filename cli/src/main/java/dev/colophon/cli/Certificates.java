package dev.colophon.cli;

import dev.colophon.text.Unicode;
import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** Reads certificates as people save them. */
final class Certificates {
  private static final Pattern PEM =
      Pattern.compile("(?is)-----BEGIN CERTIFICATE-----(.*?)-----END CERTIFICATE-----");

  private Certificates() {}

  /** Takes one in DER, or any number in PEM with any text around them. */
  static List<X509Certificate> in(byte[] file) {
    List<byte[]> blocks =
        PEM.matcher(Unicode.skim(file))
            .results()
            .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
            .toList();
    try {
      List<X509Certificate> certificates = new ArrayList<>();
      for (byte[] der : blocks.isEmpty() ? List.of(file) : blocks) {
        certificates.add(
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(der)));
      }
      return certificates;
    } catch (CertificateException e) {
      throw new IllegalArgumentException("it is not a certificate in PEM or DER", e);
    }
  }
}
