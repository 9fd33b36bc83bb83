package dev.colophon.javalin.store;

import java.time.Instant;

/** Somebody who can log in. */
public record User(long id, String name, Role role, Instant created) {
  /** An author manages only their own posts, media and claims. */
  public enum Role {
    ADMINISTRATOR,
    AUTHOR
  }

  public boolean isAdministrator() {
    return role == Role.ADMINISTRATOR;
  }

  public boolean mayManage(long author) {
    return isAdministrator() || author == id;
  }
}
