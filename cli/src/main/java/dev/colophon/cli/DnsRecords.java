package dev.colophon.cli;

import dev.colophon.ReasoningSigner;
import dev.colophon.site.Domain;
import dev.colophon.site.Rotation;
import dev.colophon.site.SiteState;
import dev.colophon.text.Printable;
import java.io.PrintWriter;
import java.util.List;

/** Prints DNS records as a zone file has them. */
final class DnsRecords {
  private DnsRecords() {}

  static void print(PrintWriter out, List<Domain> domains, ReasoningSigner signer) {
    domains.stream()
        .map(Domain::name)
        .distinct()
        .forEach(
            name ->
                out.println(
                    "  " + signer.recordName(name) + ".  TXT  \"" + signer.recordValue() + '"'));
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

  /** The records of a site as it stands, and what each is for. */
  static void explain(PrintWriter out, SiteState site) {
    List<Domain> domains = site.settings().domains();
    out.println(
        domains.stream().allMatch(Domain::isLocal)
            ? "A name under .localhost needs no DNS: the filter itself answers for this record."
            : "Publish this DNS record:");
    out.println();
    print(out, domains, site.reasoningSigner());
    out.println();
    List<String> names =
        domains.stream().filter(domain -> !domain.isLocal()).map(Domain::name).distinct().toList();
    if (!names.isEmpty()) {
      out.println(
          "Optionally, once all works, tell checkers to reject an unsigned reasoning.json:");
      out.println();
      names.forEach(name -> out.println("  _arp." + name + ".  TXT  \"v=ARP1; p=reject\""));
      out.println();
    }
  }
}
