package dev.colophon.aioschema;

import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Options;
import dev.colophon.json.JsonObject;
import dev.colophon.web.Url;
import org.jspecify.annotations.Nullable;

/** An RFC 3161 token beside the file, as the host read it. It is empty if there is none. */
record TimestampToken(JsonObject record) {
  private static final int MAX_BYTES = 1 << 17;

  static Later<TimestampToken> beside(Inquiry inquiry, String suffix) {
    Url url = inquiry.subject().url();
    if (!inquiry.options().has(Options.Flag.TIMESTAMPS)) {
      return Later.of(new TimestampToken(JsonObject.EMPTY));
    }
    return inquiry
        .probe(url.at(url.path() + suffix))
        .andThen(
            response -> {
              // A token is a DER sequence. A site's catch-all page is not.
              if (!response.isSuccess() || !response.body().chars(0, 1).equals("0")) {
                return Later.of(JsonObject.EMPTY);
              }
              return response.body().length() > MAX_BYTES
                  ? Later.of(
                      JsonObject.EMPTY.with("error", "it is larger than the limit of 128 KiB"))
                  : inquiry.requests().timestamp(response.body());
            })
        .map(TimestampToken::new);
  }

  String imprint() {
    return record.text("imprint");
  }

  String timestamp() {
    return record.text("timestamp");
  }

  /**
   * Why it cannot be relied on, as a phrase; null only if its signature and its chain both hold.
   */
  @Nullable String doubt() {
    if (!record.isTrue("signature")) {
      return record.has("signature")
          ? "its signature does not verify"
          : "its authority's certificate is missing";
    }
    if (!record.isTrue("chain")) {
      return record.has("chain")
          ? "its certificate does not lead to a root that you gave"
          : "no root was given to check its certificate against";
    }
    return null;
  }
}
