package dev.colophon.cli;

import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.User;
import dev.colophon.javalin.store.Users;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code colophon user}. A new password goes alone to standard output, so that scripts can take it.
 */
@Command(
    name = "user",
    description = "Manages who can log in to the publishing server.",
    subcommands = {
      UserCommand.Add.class,
      UserCommand.Another.class,
      UserCommand.Revoke.class,
      UserCommand.Show.class
    })
final class UserCommand {
  private UserCommand() {}

  /** What each of them needs. */
  abstract static class WithUsers extends Subcommand {
    @Mixin HomeOption home = new HomeOption();
    @Mixin DatabaseOption database = new DatabaseOption();

    /** Gives the lines to print, which happens once any change is stored. */
    abstract List<String> run(Users users);

    /** A command that only reads neither waits for the servers' writes nor holds them up. */
    boolean changes() {
      return true;
    }

    @Override
    public final Integer call() throws IOException {
      home.home().load();
      try (Database opened = Database.open(home.home().folder(), database.url())) {
        Function<Handle, List<String>> work = handle -> run(new Users(handle));
        List<String> lines = changes() ? opened.write(work) : opened.snapshot(work);
        lines.forEach(line -> out().println(Printable.line(line)));
      }
      return 0;
    }

    static User named(Users users, String name) {
      return users
          .named(name.strip())
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "There is no user " + name + ". See colophon user list."));
    }
  }

  @Command(name = "add", description = "Adds a user, and prints their first application password.")
  static final class Add extends WithUsers {
    @Parameters(paramLabel = "NAME", description = "Up to 60 letters, digits and the signs . _ @ -")
    String name = "";

    @Option(
        names = "--role",
        paramLabel = "ROLE",
        description = "administrator or author. Default: administrator.")
    User.Role role = User.Role.ADMINISTRATOR;

    @Override
    List<String> run(Users users) {
      return List.of(
          users
              .issue(users.add(name.strip(), role, Instant.now()), "first", Instant.now())
              .secret());
    }
  }

  @Command(name = "password", description = "Prints another application password for a user.")
  static final class Another extends WithUsers {
    @Parameters(paramLabel = "NAME", description = "The user.")
    String name = "";

    @Option(
        names = "--for",
        paramLabel = "TEXT",
        description = "What it is for, such as the name of an application.")
    String purpose = "another";

    @Override
    List<String> run(Users users) {
      return List.of(users.issue(named(users, name), purpose, Instant.now()).secret());
    }
  }

  @Command(
      name = "revoke",
      description = "Revokes one of a user's application passwords, or all of them.")
  static final class Revoke extends WithUsers {
    @Parameters(index = "0", paramLabel = "NAME", description = "The user.")
    String name = "";

    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "ID",
        description = "The password's id, as colophon user list shows it. Default: all.")
    @Nullable String id;

    @Override
    List<String> run(Users users) {
      List<Users.Password> chosen =
          users.passwordsOf(named(users, name)).stream()
              .filter(password -> id == null || password.id().equalsIgnoreCase(id.strip()))
              .toList();
      refuseIf(
          id != null && chosen.isEmpty(),
          "The user has no password with that id. See colophon user list.");
      chosen.forEach(users::revoke);
      return List.of(
          "Revoked " + chosen.size() + (chosen.size() == 1 ? " password." : " passwords."));
    }
  }

  @Command(
      name = "list",
      description = "Lists the users, and the ids of their application passwords.")
  static final class Show extends WithUsers {
    @Override
    boolean changes() {
      return false;
    }

    @Override
    List<String> run(Users users) {
      List<String> lines = new ArrayList<>();
      for (User user : users.all()) {
        lines.add(user.name() + " (" + Tokens.of(user.role()) + ")");
        users
            .passwordsOf(user)
            .forEach(
                password ->
                    lines.add(
                        "  "
                            + password.id()
                            + "  "
                            + Timestamps.date(password.created().toEpochMilli())
                            + "  "
                            + password.name()));
      }
      return lines.isEmpty() ? List.of("There are no users. Run colophon user add NAME.") : lines;
    }
  }
}
