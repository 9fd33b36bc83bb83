package dev.colophon.cli;

import dev.colophon.site.SiteState;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code colophon records}. */
@Command(
    name = "records",
    description = "Checks a site's settings, and prints the DNS records that it needs.")
final class RecordsCommand extends Subcommand {
  @Mixin HomeOption home = new HomeOption();

  @Override
  public Integer call() {
    SiteState site = home.home().load();
    DnsRecords.explain(out(), site);
    DnsRecords.printRetired(out(), home.home().arpKeys(site.settings()).rotation());
    return 0;
  }
}
