package dev.colophon.cli;

import dev.colophon.jvm.Host;
import dev.colophon.site.ArpKeys;
import dev.colophon.site.Home;
import dev.colophon.site.RecordState;
import dev.colophon.site.Rotation;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code colophon rotate}, by section 10 of the ARP draft. */
@Command(
    name = "rotate",
    description =
        "Replaces the ARP key. Run it, publish the record that it prints, and run it again.")
final class RotateCommand extends Subcommand {
  @Mixin HomeOption home = new HomeOption();
  @Mixin ResolverOptions resolver = new ResolverOptions();

  @Override
  public Integer call() throws IOException {
    Home folder = home.home();
    ArpKeys keys = folder.arpKeys(folder.load().settings());
    ArpKeys.Step step;
    try (Host host = resolver.host()) {
      step = keys.rotate(host, Instant.now());
    }
    if (step.awaited().isEmpty()) {
      Rotation done = keys.rotation();
      out()
          .println(
              "The key "
                  + done.active()
                  + " now signs. A running filter takes it up within seconds.");
      DnsRecords.printRetired(out(), done);
    } else {
      printAwaited(step);
    }
    return 0;
  }

  private void printAwaited(ArpKeys.Step step) {
    step.awaited()
        .forEach(
            (domain, state) -> {
              if (state == RecordState.DIFFERENT) {
                complain(domain.name() + ": DNS has another key under the new name.");
              } else if (state == RecordState.UNKNOWN) {
                complain(domain.name() + ": DNS did not answer.");
              }
            });
    PrintWriter out = out();
    out.println(
        step.isNew()
            ? "Made a new key. Publish this record beside the old one:"
            : "This record was not seen in DNS yet:");
    out.println();
    DnsRecords.print(out, List.copyOf(step.awaited().keySet()), step.next());
    out.println();
    out.println(
        "The old key goes on signing. When the record is there, run colophon rotate"
            + home.repeated()
            + " again.");
  }
}
