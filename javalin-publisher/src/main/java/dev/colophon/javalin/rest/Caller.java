package dev.colophon.javalin.rest;

import dev.colophon.javalin.store.User;
import dev.colophon.javalin.store.Users;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request.
 *
 * @param address the client's, as far as the declared proxies tell it
 * @param login null for nobody
 */
public record Caller(String address, Users.@Nullable Login login) {
  public @Nullable User user() {
    return login == null ? null : login.user();
  }
}
