package dev.colophon.e2e.publisher;

/** The databases that the server runs on. */
public enum Engine {
  SQLITE,
  POSTGRESQL;

  /** The URL of a new database, or null for the one in the home folder. */
  public String newDatabase() throws Exception {
    return this == SQLITE ? null : Postgres.get().newDatabase();
  }
}
