package dev.colophon.arr;

import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.web.Url;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Section 7.1: what the form of a creator's identifier says about its key.
 *
 * @param key the key that the identifier itself holds
 * @param url the identifier, if it is a URL
 * @param isForeign whether it names an authority that we cannot ask, and no other may speak for
 */
record Creator(
    @Nullable VerifyingKey key, @Nullable Url url, @Nullable DidWeb did, boolean isForeign) {
  private static final String SELF_CONTAINED = "pubkey:ed25519:";

  static Creator parse(String text) {
    VerifyingKey key = null;
    if (text.startsWith(SELF_CONTAINED)) {
      key = PublicKey.fromBase64(text.substring(SELF_CONTAINED.length()));
      if (key == null) {
        throw BadInputException.malformed("its creator does not hold a usable Ed25519 key");
      }
    } else if (text.startsWith(DidKey.PREFIX)) {
      key = DidKey.fromMultibase(Ascii.split(text.substring(DidKey.PREFIX.length()), '#').get(0));
    }
    Url url = Url.parse(text);
    url = url == null || url.isFile() ? null : url;
    DidWeb did = DidWeb.parse(text);
    String scheme = Ascii.lower(Ascii.split(text, ':').get(0));
    boolean namesAuthority = List.of("did", "http", "https").contains(scheme);
    return new Creator(key, url, did, namesAuthority && key == null && url == null && did == null);
  }

  /** The identifier that holds the key. */
  static String holding(VerifyingKey key) {
    return key instanceof PublicKey ? SELF_CONTAINED + Base64Codec.url(key.raw()) : DidKey.of(key);
  }

  /** The origin that the identifier names. */
  @Nullable Url site() {
    return url != null ? url.at("/") : did != null ? did.home().at("/") : null;
  }
}
