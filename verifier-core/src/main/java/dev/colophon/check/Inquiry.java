package dev.colophon.check;

import dev.colophon.RegistryLookup;
import dev.colophon.text.Printable;
import dev.colophon.web.Page;
import dev.colophon.web.Response;
import dev.colophon.web.Robots;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One check in progress, as its protocols see it. */
public final class Inquiry {
  private static final int MAX_EMBEDDED_CLAIMS = 32;
  private static final int MAX_EMBEDDED_BYTES = 2 << 20;

  private final Subject subject;
  private final long now;
  private final Options options;
  private final Requests requests;
  private final Sites sites;
  private final Comparison comparison;

  /** Sorted, since answers may come in any order, and the report must not depend on it. */
  private final Set<String> warnings = new TreeSet<>();

  private final Training training = new Training();
  private @Nullable Later<Robots> robots;
  private @Nullable RegistryLookup lookup;
  private int embeddedClaims;
  private int embeddedBytes;

  private Inquiry(Subject subject, long now, Options options, Requests requests) {
    this.subject = subject;
    this.now = now;
    this.options = options;
    this.requests = requests;
    this.sites = new Sites(subject, requests, options.page());
    this.comparison = new Comparison(subject, requests);
  }

  /** Reads the subject, then lets all the protocols work side by side. */
  public static Later<Outcome> run(
      String address, long now, Options options, Requests requests, List<Protocol> protocols) {
    Url url = Url.parse(address);
    if (url == null) {
      return Later.of(
          Outcome.unread(address, now, "it is not an http or https URL without credentials"));
    }
    if (isOutOfBounds(url, options)) {
      return Later.of(Outcome.unread(address, now, Response.explain("private-address")));
    }
    boolean siteOnly = options.scope() == Options.Scope.SITE;
    Later<Response> answer = siteOnly ? Later.of(Response.NOT_FOUND) : requests.fetchSubject(url);
    return answer.andThen(
        response -> {
          String redirect = response.redirectedTo();
          Url last = redirect == null ? url : Url.parse(redirect);
          String error = response.error();
          if (last == null || last.isFile() != url.isFile() || isOutOfBounds(last, options)) {
            error = "bad-redirect";
          } else if (last.toString().length() > Url.MAX_LENGTH) {
            error = "long-url";
          }
          return error != null
              ? Later.of(Outcome.unread(address, now, Response.explain(error)))
              : new Inquiry(new Subject(url, response, protocols), now, options, requests)
                  .ask(address, protocols);
        });
  }

  /** A public page must not make its reader's browser probe the reader's own network. */
  private static boolean isOutOfBounds(Url url, Options options) {
    Url page = options.page();
    return page != null && !page.isPrivate() && url.isPrivate();
  }

  private Later<Outcome> ask(String address, List<Protocol> protocols) {
    String limit = subject.embedded().limitPassed();
    if (limit != null) {
      warnings.add("The file was not searched to its end: " + limit + ".");
    }
    List<Later<List<Finding>>> work = new ArrayList<>();
    for (Protocol protocol : protocols) {
      work.add(protocol.check(this));
    }
    return Later.all(work)
        .andThen(groups -> withRecovered(groups, protocols))
        .map(
            groups -> {
              List<Verdict> verdicts = new ArrayList<>();
              for (List<Finding> findings : groups) {
                for (Finding finding : findings) {
                  verdicts.add(finding.verdict(subject, options));
                }
              }
              if (requests.hasCutChains()) {
                warnings.add(
                    "Not all of a chain was looked up: "
                        + Response.explain("chain-size-limit")
                        + ".");
              }
              if (training.overridesARefusal()) {
                warnings.add(
                    "The site's ATPE policy allows AI training here, but one of its other signals"
                        + " refuses it.");
              }
              return new Outcome(
                  address,
                  now,
                  subject.isPage(),
                  training.result(),
                  verdicts,
                  List.copyOf(warnings),
                  unreadBecause(),
                  training.signals(),
                  subject.hasContentCredentials()
                      ? "The file has C2PA Content Credentials, which were not checked."
                      : null,
                  lookup,
                  options.has(Options.Flag.RAW));
            });
  }

  /** A registry is not asked about a file that is known to be altered, so it cannot soften that. */
  private Later<List<List<Finding>>> withRecovered(
      List<List<Finding>> groups, List<Protocol> protocols) {
    Url registry = options.registry();
    boolean lacksClaim = subject.isRead() && !subject.isMarkup();
    for (List<Finding> findings : groups) {
      for (Finding finding : findings) {
        lacksClaim &= !finding.isAboutContent();
      }
    }
    if (registry == null || !lacksClaim) {
      return Later.of(groups);
    }
    List<Later<List<Finding>>> work = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      work.add(Later.of(groups.get(i)));
      work.add(protocols.get(i).recover(this, registry));
    }
    return Later.all(work);
  }

  private @Nullable String unreadBecause() {
    if (subject.isRead() || options.scope() == Options.Scope.SITE) {
      return null;
    }
    return Outcome.unreadSentence(
        subject.url().isFile() ? Response.explain("no-file") : subject.response().trouble());
  }

  public Subject subject() {
    return subject;
  }

  /** The instant of the check, in milliseconds since 1970. */
  public long now() {
    return now;
  }

  public Options options() {
    return options;
  }

  public Requests requests() {
    return requests;
  }

  public Sites sites() {
    return sites;
  }

  public Training training() {
    return training;
  }

  public Comparison comparison() {
    return comparison;
  }

  /** The serving site's robots.txt, which is empty if it has none. It is read once. */
  public Later<Robots> robots() {
    if (robots == null) {
      Url site = subject.site();
      robots =
          (site == null ? Later.of(Response.NOT_FOUND) : probe(site.at(Robots.PATH)))
              .map(
                  response ->
                      new Robots(
                          Probe.isText(response) ? response.body() : Response.NOT_FOUND.body()));
    }
    return robots;
  }

  /** Adds a warning to the report. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Puts what came of asking the registry in the report. */
  public void record(RegistryLookup result) {
    lookup = result;
  }

  /** Looks for a sidecar or a well-known file. A failure to look is a warning on the report. */
  public Later<Response> probe(Url url) {
    return sites
        .probe(url)
        .map(
            response -> {
              if (response.isFailure()) {
                warnings.add(
                    "Could not look for a claim at "
                        + Printable.line(url.toString())
                        + ": "
                        + response.trouble()
                        + ".");
              }
              return response;
            });
  }

  /** Whether the reader's page holds other claims of the protocol than the copy that was read. */
  boolean differsFromLivePage(ContentProtocol protocol) {
    Page copy = subject.page();
    List<String> live = options.liveScripts();
    return copy != null && live != null && LivePage.differs(copy, live, protocol);
  }

  /** Sidecars and the site's claims are not counted, so a stuffed file cannot crowd them out. */
  public boolean admitClaim(int bytes) {
    embeddedBytes += bytes;
    return ++embeddedClaims <= MAX_EMBEDDED_CLAIMS && embeddedBytes <= MAX_EMBEDDED_BYTES;
  }
}
