package dev.colophon.javalin.log;

import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.text.Unicode;
import java.util.Arrays;

/**
 * Something that an entry can be found by.
 *
 * @param value a number that a search can weigh without reading the entry
 */
public record Term(String name, long value) {
  private static Term of(String kind, String what) {
    return new Term(kind + ' ' + what, 0);
  }

  /** The permissions for one scope: those in the site's own settings, or the registered ones. */
  public static Term scope(String scope, boolean isOwn) {
    return of(isOwn ? "own" : "scope", scope);
  }

  /** Each change to the policies in the site's settings. */
  public static final Term SETTINGS = of("settings", "");

  public static final Term STAMPS = of("stamps", "");

  /** Each registration with an AIOSchema manifest. */
  public static final Term MANIFESTS = of("manifests", "");

  /** An id is its site's to give, so no other site can take it first. */
  public static Term permission(String origin, String id) {
    return of("permission", origin + ' ' + id);
  }

  public static Term decisions(String url) {
    return of("decisions", url);
  }

  public static Term chain(String contentId) {
    return of("chain", contentId);
  }

  public static Term uses(String domain) {
    return of("uses", domain);
  }

  public static Term identifier(String urlOrOther) {
    return of("identifier", urlOrOther);
  }

  public static Term hash(String normal) {
    return of("hash", normal);
  }

  public static Term chunk(String hash) {
    return of("chunk", hash);
  }

  public static Term anchor(String asset, String fingerprint) {
    return of("anchor", fingerprint + ' ' + asset);
  }

  public Term with(long other) {
    return new Term(name, other);
  }

  /** As it is stored: short, and of one length. */
  byte[] key() {
    return Arrays.copyOf(HashAlgorithm.SHA256.digest(Unicode.utf8(name)), 16);
  }
}
