package dev.colophon.cli;

import dev.colophon.AiTraining;
import dev.colophon.Badge;
import dev.colophon.Binding;
import dev.colophon.Claim;
import dev.colophon.RegistryLookup;
import dev.colophon.Report;
import dev.colophon.Signal;
import dev.colophon.Signer;
import dev.colophon.cli.dataset.Outcome;
import dev.colophon.text.Printable;
import dev.colophon.text.Tokens;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Prints reports for people. Everything from a claim or a file's name is made printable first. */
final class ReportPrinter {

  private static final int STATUS_WIDTH = 12;
  private static final String INDENT = " ".repeat(2 + STATUS_WIDTH);
  private static final Map<String, String> PROTOCOLS =
      Map.of("arr", "ARR", "arp", "ARP", "atpe", "ATPE", "aioschema", "AIOSchema", "peac", "PEAC");

  private static final Map<String, String> PLACES =
      Map.of(
          "header",
          "a header",
          "meta",
          "a meta tag",
          "robots",
          "robots.txt",
          "well-known",
          "its well-known file",
          "embedded",
          "the file");

  private final PrintWriter terminal;

  /** A report goes out in one write, not in one for each line. */
  private final StringWriter pending = new StringWriter();

  private final PrintWriter out = new PrintWriter(pending);
  private final boolean colours;
  private final boolean hasPinnedKeys;
  private boolean first = true;

  ReportPrinter(PrintWriter terminal, boolean colours, boolean hasPinnedKeys) {
    this.hasPinnedKeys = hasPinnedKeys;
    this.terminal = terminal;
    this.colours = colours;
  }

  void print(String label, Report report) {
    if (!first) {
      out.println();
    }
    first = false;
    out.println(styled("1", Printable.line(label)));
    Set<String> said = new HashSet<>();
    boolean underSite = false;
    for (Claim claim : report.claims()) {
      if (!underSite
          && !report.subject().startsWith("file:")
          && claim.binding() == Binding.SITE
          && !claim.source().equals("body")) {
        underSite = true;
        out.println(
            report.lead().isEmpty() && report.error().isEmpty()
                ? "  It has no claim of its own. Its site:"
                : "  Its site:");
      }
      print(claim, said);
    }
    if (hasPinnedKeys
        && report.claims().stream()
            .noneMatch(claim -> claim.signer().level() == Signer.Level.PINNED)) {
      out.println("  Warning: No claim was signed with a key that you supplied.");
    }
    for (String warning : report.warnings()) {
      wrap("  ", "Warning: " + warning);
    }
    report
        .registry()
        .map(RegistryLookup::summary)
        .filter(sentence -> !report.warnings().contains(sentence))
        .ifPresent(sentence -> wrap("  ", sentence));
    report.contentCredentials().ifPresent(sentence -> wrap("  ", sentence));
    if (report.aiTraining() != AiTraining.UNSTATED) {
      out.println(
          "  AI training"
              + (report.subject().startsWith("file:") ? "" : " at this address")
              + ": "
              + Tokens.of(report.aiTraining()));
    }
    for (Signal signal : report.signals()) {
      wrap(
          "    ",
          "Unsigned signal: "
              + signal.name()
              + " in "
              + PLACES.getOrDefault(signal.source(), signal.source())
              + ", \""
              + signal.value()
              + '"');
    }
    wrap("  ", conclusion(report));
    terminal.print(pending);
    terminal.flush();
    pending.getBuffer().setLength(0);
  }

  /** A file often has the same words embedded and beside it, so each paragraph is printed once. */
  private void print(Claim claim, Set<String> said) {
    String word = Tokens.of(claim.status());
    String status = word + " ".repeat(STATUS_WIDTH - word.length());
    String origin =
        PROTOCOLS.getOrDefault(claim.protocol(), claim.protocol())
            + ", "
            + claim.source()
            + claim.code().map(code -> ", " + code).orElse("");
    out.println(
        "  "
            + styled(colour(claim.badge()), status)
            + Printable.line(claim.headline())
            + " ("
            + origin
            + ")");
    List<String> lines = new ArrayList<>(List.of(claim.summary()));
    claim.statements().forEach((label, value) -> lines.add(label + ": \"" + value + '"'));
    claim.warnings().forEach(warning -> lines.add("Warning: " + warning));
    if (said.add(claim.protocol() + lines)) {
      lines.forEach(line -> wrap(INDENT, line));
    }
  }

  private static String conclusion(Report report) {
    if (Outcome.hasFailed(report)) {
      return "Failed: a claim does not hold.";
    }
    if (report.isProved()) {
      Optional<Claim> exact = report.lead().filter(claim -> claim.binding() == Binding.EXACT);
      return exact.isEmpty()
          ? "Proved: there is a valid claim, though none covers these exact bytes."
          : "Proved: a valid claim covers "
              + (exact.get().protocol().equals("peac")
                  ? "the output that it names"
                  : "these exact bytes")
              + (exact.get().signer().level() == Signer.Level.KEY
                  ? ", but nobody vouches for its key."
                  : ".");
    }
    return report.claims().isEmpty()
        ? "Not proved: no claim was found."
        : "Not proved: no valid claim covers it.";
  }

  private static String colour(Badge badge) {
    return switch (badge) {
      case VERIFIED -> "32";
      case SIGNED, SITE, SIMILAR -> "34";
      case EXPIRED -> "33";
      case REVOKED, INVALID -> "31";
      case UNBOUND, UNSIGNED, UNVERIFIED, ALTERED -> "0";
    };
  }

  private String styled(String code, String text) {
    return colours ? "\033[" + code + 'm' + text + "\033[0m" : text;
  }

  private void wrap(String indent, String text) {
    new Paragraphs(out).print(indent, text);
  }
}
