package dev.colophon.check;

import dev.colophon.Statement;
import dev.colophon.media.Pixels;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a claim is to say, whatever its protocol.
 *
 * @param id a file's embedded and sidecar claims share it, so one revocation covers both
 * @param stable whether the id comes from the content, and so must not be mixed with the time
 * @param site the origin that publishes the key
 * @param pixels the picture, if the file is one
 * @param dateInXmp whether the time is also written as the file's own date, where it has none
 */
public record Draft(
    UUID id,
    boolean stable,
    long now,
    @Nullable String site,
    Statement statement,
    @Nullable Pixels pixels,
    boolean dateInXmp) {
  public Draft(
      UUID id, long now, @Nullable String site, Statement statement, @Nullable Pixels pixels) {
    this(id, false, now, site, statement, pixels, false);
  }
}
