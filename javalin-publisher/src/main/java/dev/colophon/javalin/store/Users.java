package dev.colophon.javalin.store;

import dev.colophon.text.Ascii;
import dev.colophon.text.Tokens;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** Users and their application passwords. Names are kept in lower case. */
public record Users(Handle handle) {
  private static final int MAX_PASSWORDS = 100;

  /** An application password. Only its hash is stored. */
  public record Password(String id, String name, Instant created) {}

  /** A new password, with the secret that is shown this once. */
  public record Issued(Password password, String secret) {
    @Override
    public String toString() {
      return password.toString();
    }
  }

  /** Who a request is from, and with which password. */
  public record Login(User user, String passwordId) {}

  /** Throws {@link IllegalArgumentException} if the name is taken, or cannot be one. */
  public User add(String name, User.Role role, Instant now) {
    if (name.length() > 60 || !Ascii.isWord(name, "._@-")) {
      throw new IllegalArgumentException(
          "A user's name has up to 60 letters, digits and the signs . _ @ -.");
    }
    if (named(name).isPresent()) {
      throw new IllegalArgumentException(
          "There is already a user "
              + Ascii.lower(name)
              + ". For another password, run colophon user password.");
    }
    User user = new User(Database.next(handle, "users"), Ascii.lower(name), role, now);
    handle.execute(
        "INSERT INTO users VALUES (?, ?, ?, ?)",
        user.id(),
        user.name(),
        Tokens.of(role),
        now.getEpochSecond());
    return user;
  }

  public Optional<User> find(long id) {
    return handle
        .select("SELECT * FROM users WHERE id = ?", id)
        .map((row, context) -> user(row))
        .findOne();
  }

  public Optional<User> named(String name) {
    return handle
        .select("SELECT * FROM users WHERE name = ?", Ascii.lower(name))
        .map((row, context) -> user(row))
        .findOne();
  }

  public List<User> all() {
    return handle
        .select("SELECT * FROM users ORDER BY name")
        .map((row, context) -> user(row))
        .list();
  }

  /** Throws {@link IllegalArgumentException} if the user has too many. */
  public Issued issue(User user, String name, Instant now) {
    if (passwordsOf(user).size() >= MAX_PASSWORDS) {
      throw new IllegalArgumentException("A user may have 100 passwords. Revoke some first.");
    }
    Issued issued =
        new Issued(new Password(UUID.randomUUID().toString(), name, now), Secrets.generate());
    handle.execute(
        "INSERT INTO passwords VALUES (?, ?, ?, ?, ?)",
        issued.password().id(),
        user.id(),
        name,
        Secrets.hash(issued.secret()),
        now.getEpochSecond());
    return issued;
  }

  public List<Password> passwordsOf(User user) {
    return handle
        .select("SELECT * FROM passwords WHERE user_id = ? ORDER BY created_at, id", user.id())
        .map(
            (row, context) ->
                new Password(
                    row.getString("id"), row.getString("name"), Sql.instant(row, "created_at")))
        .list();
  }

  /** Its sessions end with it. */
  public void revoke(Password password) {
    handle.execute("DELETE FROM passwords WHERE id = ?", password.id());
  }

  /** One look-up by hash, so the time that it takes tells nothing of which names exist. */
  public Optional<Login> logIn(String name, String secret) {
    return handle
        .select(
            "SELECT users.*, passwords.id AS password_id FROM passwords JOIN users ON users.id ="
                + " user_id WHERE hash = ?",
            Secrets.hash(secret))
        .map((row, context) -> login(row))
        .findOne()
        .filter(login -> login.user().name().equals(Ascii.lower(name.strip())));
  }

  static Login login(ResultSet row) throws SQLException {
    return new Login(user(row), row.getString("password_id"));
  }

  private static User user(ResultSet row) throws SQLException {
    return new User(
        row.getLong("id"),
        row.getString("name"),
        Sql.token(User.Role.class, row, "role"),
        Sql.instant(row, "created_at"));
  }
}
