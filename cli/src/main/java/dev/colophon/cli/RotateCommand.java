package dev.colophon.cli;

import dev.colophon.ReasoningSigner;
import dev.colophon.jvm.Host;
import dev.colophon.site.Domain;
import dev.colophon.site.Home;
import dev.colophon.site.RecordState;
import dev.colophon.site.Rotation;
import dev.colophon.site.Settings;
import dev.colophon.text.Printable;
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
    Settings settings = folder.load().settings();
    Instant now = Instant.now();
    // Asking for a record before it exists would only make resolvers remember its absence.
    boolean isNew = folder.rotation(settings).pending() == null;
    try (Host host = resolver.host()) {
      ReasoningSigner next = folder.prepareRotation(settings, now);
      List<Domain> waiting =
          settings.domains().stream()
              .filter(
                  domain -> !domain.isLocal() && (isNew || !isPublished(host, next, domain, now)))
              .toList();
      if (!waiting.isEmpty()) {
        out()
            .println(
                isNew
                    ? "Made a new key. Publish this record beside the old one:"
                    : "This record was not seen in DNS yet:");
        out().println();
        DnsRecords.print(out(), waiting, next);
        out().println();
        out()
            .println(
                "The old key goes on signing. When the record is there, run colophon rotate"
                    + home.repeated()
                    + " again.");
        return 0;
      }
    }
    Rotation done = folder.completeRotation(settings, now);
    out()
        .println(
            "The key "
                + done.active()
                + " now signs. A running filter takes it up within seconds.");
    printRetired(out(), done);
    return 0;
  }

  static void printRetired(PrintWriter out, Rotation rotation) {
    for (String selector : rotation.retired().names()) {
      out.println(
          Printable.line(
              "Keep the record "
                  + selector
                  + "._arp until "
                  + rotation.retired().text(selector)
                  + "; after that it may go."));
    }
  }

  private boolean isPublished(Host host, ReasoningSigner signer, Domain domain, Instant now) {
    RecordState state = RecordState.lookUp(host, signer, domain, now);
    if (state == RecordState.DIFFERENT || state == RecordState.UNKNOWN) {
      complain(
          domain.name()
              + ": "
              + (state == RecordState.DIFFERENT
                  ? "DNS has another key under the new name."
                  : "DNS did not answer."));
    }
    return state.isPublished();
  }
}
