package dev.colophon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** Parses the command line, and turns a wrong call into one sentence and exit code 2. */
@Command(
    name = "colophon",
    description = "Checks and publishes claims about who stands behind a page or a file.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      VerifyCommand.class,
      InitCommand.class,
      ServeCommand.class,
      SignCommand.class,
      RenewCommand.class,
      RevokeCommand.class,
      ExportCommand.class,
      DoctorCommand.class,
      RecordsCommand.class,
      RotateCommand.class,
      UserCommand.class,
      AuditCommand.class
    })
public final class Main {
  static final int WRONG_CALL = 2;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.setProperty("java.util.logging.SimpleFormatter.format", "colophon: %5$s%6$s%n");
    // The JVM would exit with 1, which here means that a claim failed.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, error) -> {
              System.err.println("colophon: Stopped by " + Printable.line(error.toString()));
              System.exit(WRONG_CALL);
            });
    CommandLine command = new CommandLine(new Main());
    command
        .getCommandSpec()
        .version("Colophon " + Main.class.getPackage().getImplementationVersion());
    System.exit(
        command
            .setOut(new PrintWriter(System.out, true, UTF_8))
            .setErr(new PrintWriter(System.err, true, UTF_8))
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> refuse(e))
            .setExecutionExceptionHandler(
                (e, failed, parsed) -> {
                  // Picocli's own code for this is 1, which here would mean that a claim failed.
                  complain(
                      failed,
                      e instanceof FileSystemException file
                          ? file.getFile() + ": " + cause(e) + "."
                          : Objects.toString(e.getMessage(), e.toString()));
                  return WRONG_CALL;
                })
            .execute(args));
  }

  private static int refuse(ParameterException e) {
    CommandLine command = e.getCommandLine();
    complain(command, String.valueOf(e.getMessage()));
    if (command.getParent() == null) {
      command.usage(command.getErr());
    } else {
      command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    }
    return WRONG_CALL;
  }

  static void complain(CommandLine command, String message) {
    command.getErr().println("colophon: " + Printable.line(message));
  }

  /** Why a file could not be used, as a phrase. The JDK's messages are often only its name. */
  static String cause(Exception e) {
    if (e instanceof IllegalArgumentException && e.getCause() instanceof BadInputException bad) {
      return bad.reason();
    }
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (e instanceof FileSystemException file && file.getReason() != null) {
      return Ascii.lower(file.getReason());
    }
    return e instanceof AccessDeniedException
        ? "permission was denied"
        : String.valueOf(e.getMessage());
  }
}
