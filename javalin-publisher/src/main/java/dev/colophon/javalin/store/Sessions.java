package dev.colophon.javalin.store;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The admin page's logins. Each stands on an application password, and ends with it. */
public record Sessions(Handle handle) {
  public static final Duration LIFETIME = Duration.ofHours(12);

  /** The nonce has to come with the cookie, and only a page of the site can know it. */
  public record Session(Users.Login login, String nonce) {}

  /** Returns the secret for the cookie. */
  public String start(Users.Login login, Instant now) {
    String token = Secrets.generate();
    handle.execute("DELETE FROM sessions WHERE expires_at <= ?", now.getEpochSecond());
    handle.execute(
        "INSERT INTO sessions VALUES (?, ?, ?, ?)",
        Secrets.hash(token),
        login.passwordId(),
        Secrets.generate(),
        now.plus(LIFETIME).getEpochSecond());
    return token;
  }

  public Optional<Session> find(String token, Instant now) {
    return handle
        .select(
            "SELECT users.*, password_id, nonce FROM sessions JOIN passwords ON passwords.id ="
                + " password_id JOIN users ON users.id = user_id WHERE sessions.hash = ? AND"
                + " expires_at > ?",
            Secrets.hash(token),
            now.getEpochSecond())
        .map((row, context) -> new Session(Users.login(row), row.getString("nonce")))
        .findOne();
  }

  public void end(String token) {
    handle.execute("DELETE FROM sessions WHERE hash = ?", Secrets.hash(token));
  }
}
