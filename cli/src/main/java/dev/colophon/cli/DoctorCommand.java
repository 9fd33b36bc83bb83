package dev.colophon.cli;

import dev.colophon.jvm.Host;
import dev.colophon.jvm.Locations;
import dev.colophon.site.Observation;
import dev.colophon.text.Tokens;
import java.net.URISyntaxException;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code colophon doctor}. */
@Command(
    name = "doctor",
    description = "Checks a live site as a stranger would, and says how to mend each fault.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Nothing needs mending.",
      "1:Something does.",
      "2:The call is wrong, or the site cannot be read."
    })
final class DoctorCommand extends Subcommand {
  @Parameters(paramLabel = "URL", description = "A page of the site, or one of its pictures.")
  String address = "";

  @Mixin ResolverOptions resolver = new ResolverOptions();

  @Override
  public Integer call() throws URISyntaxException {
    String typed = address.strip();
    String url = Locations.of(Locations.typed(typed.contains("://") ? typed : "https://" + typed));
    List<Diagnosis> found;
    try (Host host = resolver.host()) {
      Observation page = Observation.of(host, url, Instant.now());
      if (page.response().error() != null || page.evidence().http().isEmpty()) {
        complain(url + ": " + page.report().error().orElseThrow());
        return Main.WRONG_CALL;
      }
      found = new Doctor(host, page).examine();
    }
    Paragraphs text = new Paragraphs(out());
    for (Diagnosis diagnosis : found) {
      text.print(String.format("%-7s", Tokens.of(diagnosis.level())), diagnosis.what());
      if (!diagnosis.mend().isEmpty()) {
        text.print(" ".repeat(7), "Mend: " + diagnosis.mend());
      }
    }
    long faults =
        found.stream().filter(diagnosis -> diagnosis.level() == Diagnosis.Level.FAULT).count();
    out().println();
    out()
        .println(
            faults == 0
                ? "Nothing needs mending."
                : faults + (faults == 1 ? " fault" : " faults") + " to mend.");
    return faults == 0 ? 0 : 1;
  }
}
