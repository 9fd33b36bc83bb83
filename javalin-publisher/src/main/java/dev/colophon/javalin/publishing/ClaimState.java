package dev.colophon.javalin.publishing;

import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Signings;
import dev.colophon.site.SiteState;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** How a media item's claims stand. */
public enum ClaimState {
  CURRENT,
  /** The item was signed again, or deleted. Copies of the file still carry the claims. */
  REPLACED,
  EXPIRED,
  REVOKED;

  /** Takes null for an item that was deleted. */
  public static ClaimState of(
      Signings.Signing signing, @Nullable Post item, SiteState site, Instant now) {
    if (site.hasRevoked(signing.id())) {
      return REVOKED;
    }
    if (!signing.expires().isAfter(LocalDate.ofInstant(now, ZoneOffset.UTC))) {
      return EXPIRED;
    }
    return item != null && item.details().text("signing").equals(signing.id()) ? CURRENT : REPLACED;
  }
}
