package dev.colophon.check;

import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.media.Content;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import dev.colophon.web.Url;
import org.jspecify.annotations.Nullable;

/** Something that only a host can supply, or supplies much faster. */
public abstract sealed class Need<T> {
  final Later<T> answer = new Later<>();

  private Need() {}

  /** Hands the answer to the check, which goes on as far as it can. */
  public final void answer(T value) {
    answer.complete(value);
  }

  /** An HTTP GET, or the reading of a local file. */
  public static final class Fetch extends Need<Response> {
    public final Url url;

    /**
     * Whether this is the thing being checked, which is read whole. Any other body is cut after
     * {@link #DOCUMENT_BYTES}.
     */
    public final boolean isSubject;

    /** One more than the largest document, so that the core can tell when one is too large. */
    public static final int DOCUMENT_BYTES = JsonReader.MAX_BYTES + 1;

    public static final int USUAL_PATIENCE = 5000;

    /** For how many milliseconds to wait without progress. */
    public final int patience;

    /** Whether the caller chose its origin, which may then be on the caller's own network. */
    public final boolean isCallers;

    /** A document with the usual patience, at an origin that the caller did not choose. */
    public static Fetch document(Url url) {
      return new Fetch(url, false, USUAL_PATIENCE, false);
    }

    Fetch(Url url, boolean isSubject, int patience, boolean isCallers) {
      this.url = url;
      this.isSubject = isSubject;
      this.patience = patience;
      this.isCallers = isCallers;
    }
  }

  /** A name's TXT records. */
  public static final class Txt extends Need<TxtAnswer> {
    public final String name;

    /** The site's own DNS-over-HTTPS endpoint, for a name under {@code .localhost}. */
    public final @Nullable Url resolver;

    Txt(String name, @Nullable Url resolver) {
      this.name = name;
      this.resolver = resolver;
    }
  }

  /** A digest of the content. */
  public static final class Digest extends Need<Hash> {
    public final HashAlgorithm algorithm;
    public final Content content;

    Digest(HashAlgorithm algorithm, Content content) {
      this.algorithm = algorithm;
      this.content = content;
    }
  }

  /** The pixels of a JPEG, PNG or WebP file that has no metadata and a bounded size. */
  public static final class Decode extends Need<Decoded> {
    public final Content content;

    Decode(Content content) {
      this.content = content;
    }
  }

  /** A domain name as A-labels; the empty string if it has no such form. */
  public static final class AsciiName extends Need<String> {
    public final String name;

    AsciiName(String name) {
      this.name = name;
    }
  }

  /** A text in Unicode's normal form C. */
  public static final class Composed extends Need<String> {
    public final String text;

    Composed(String text) {
      this.text = text;
    }
  }

  /** What a PEAC reference that is not a URL stands for: 200 with a body, or 404 if unknown. */
  public static final class Receipt extends Need<Response> {
    public final String reference;

    /** For how many milliseconds to wait. */
    public final int patience;

    Receipt(String reference, int patience) {
      this.reference = reference;
      this.patience = patience;
    }
  }

  /** An anchor's record: empty if there is none, and with {@code error} if its service failed. */
  public static final class Anchor extends Need<JsonObject> {
    public final String reference;

    /** An RFC 3161 token to read the record from, instead of asking a resolver. */
    public final @Nullable Content token;

    Anchor(String reference, @Nullable Content token) {
      this.reference = reference;
      this.token = token;
    }
  }
}
