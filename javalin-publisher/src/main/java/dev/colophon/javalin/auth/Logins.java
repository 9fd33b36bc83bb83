package dev.colophon.javalin.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.javalin.rest.Caller;
import dev.colophon.javalin.rest.Parameters;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.Sessions;
import dev.colophon.javalin.store.Users;
import dev.colophon.text.Ascii;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Printable;
import io.javalin.http.Context;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/**
 * Tells who a request is from: by an application password, or by the admin page's cookie and nonce.
 */
public final class Logins {
  static final String COOKIE = "colophon_session";

  private static final Duration WINDOW = Duration.ofMinutes(15);
  private static final String TOO_MANY =
      "There were too many failed logins from this address. Try again later.";

  private final Database database;

  /** Never by name alone, or a stranger could lock a user out. */
  private final RateLimit byAddressAndName = new RateLimit(10, WINDOW, TOO_MANY);

  private final RateLimit byAddress = new RateLimit(30, WINDOW, TOO_MANY);

  public Logins(Database database) {
    this.database = database;
  }

  /**
   * Credentials that are wrong are an error even where none are needed, so the client learns of it.
   */
  public Caller identify(Context http, Proxies.Client client, Instant now) {
    String authorization = Objects.toString(http.header("Authorization"), "").strip();
    if (Ascii.lower(authorization).startsWith("basic ")) {
      requireProtected(client);
      return new Caller(
          client.address(),
          byPassword(authorization.substring("basic ".length()).strip(), client.address(), now));
    }
    // Without the nonce, a request with the cookie may have been made by another site.
    String nonce =
        http.header("X-WP-Nonce") != null
            ? http.header("X-WP-Nonce")
            : Parameters.ofQuery(http.queryString()).string("_wpnonce");
    if (nonce == null) {
      return new Caller(client.address(), null);
    }
    requireProtected(client);
    return new Caller(
        client.address(),
        session(http, now)
            .filter(
                session ->
                    MessageDigest.isEqual(session.nonce().getBytes(UTF_8), nonce.getBytes(UTF_8)))
            .orElseThrow(
                () ->
                    new RestError(
                        403, "rest_cookie_invalid_nonce", "Cookie check failed. Log in again."))
            .login());
  }

  Optional<Sessions.Session> session(Context http, Instant now) {
    return Optional.ofNullable(http.cookie(COOKIE))
        .flatMap(token -> database.read(handle -> new Sessions(handle).find(token, now)));
  }

  private static void requireProtected(Proxies.Client client) {
    if (!client.isProtected()) {
      throw new RestError(
          403,
          "application_passwords_disabled",
          "Passwords are refused over plain HTTP. Put the server behind an HTTPS proxy, and name"
              + " that with --proxy.");
    }
  }

  private Users.Login byPassword(String encoded, String address, Instant now) {
    byte[] decoded = Base64Codec.decode(encoded);
    String[] parts = new String(decoded == null ? new byte[0] : decoded, UTF_8).split(":", 2);
    String key = address + ' ' + Printable.line(Ascii.lower(parts[0].strip()), 80);
    byAddress.check(address, now);
    byAddressAndName.check(key, now);
    Optional<Users.Login> login =
        parts.length < 2
            ? Optional.empty()
            : database.read(handle -> new Users(handle).logIn(parts[0], parts[1]));
    if (login.isEmpty()) {
      byAddress.count(address, now, 1);
      byAddressAndName.count(key, now, 1);
    }
    return login.orElseThrow(
        () ->
            new RestError(
                401, "incorrect_password", "The name or the application password is wrong."));
  }
}
