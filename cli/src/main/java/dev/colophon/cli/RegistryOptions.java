package dev.colophon.cli;

import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.registry.Shard;
import dev.colophon.web.Url;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags of {@code serve} for its registry. A wrong one throws with a sentence that names it.
 */
final class RegistryOptions {
  private static final Pattern SHARD = Pattern.compile("([1-9]\\d{0,3})/([1-9]\\d{0,3})");

  @Option(
      names = "--tsa",
      paramLabel = "URL",
      description = "An RFC 3161 authority that stamps the registry's log each hour.")
  @Nullable String authority;

  @Option(
      names = "--replica",
      paramLabel = "JDBC-URL",
      description =
          "A PostgreSQL replica for the registry's reads without a login. Default:"
              + " COLOPHON_REPLICA.")
  @Nullable String replica;

  @Option(
      names = "--shard",
      paramLabel = "N/COUNT",
      description = "Keep only this share of all domains in the registry, such as 1/4.")
  @Nullable String shard;

  boolean isEmpty() {
    return authority == null && replica == null && shard == null;
  }

  Registry.Setup setup(boolean allowsPrivate) {
    Url url = authority == null ? null : Url.parse(authority.strip());
    if (authority != null && (url == null || url.isFile())) {
      throw new IllegalArgumentException("--tsa must be an http or https URL.");
    }
    Matcher share = SHARD.matcher(shard == null ? "1/1" : shard.strip());
    if (!share.matches() || Integer.parseInt(share.group(1)) > Integer.parseInt(share.group(2))) {
      throw new IllegalArgumentException(
          "--shard must be a number and a count that is no smaller, such as 1/4.");
    }
    String copy =
        Objects.toString(replica != null ? replica : System.getenv("COLOPHON_REPLICA"), "").strip();
    return new Registry.Setup(
        copy.isEmpty() ? null : copy,
        url,
        new Shard(Integer.parseInt(share.group(1)), Integer.parseInt(share.group(2))),
        allowsPrivate);
  }
}
