package dev.colophon.check;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.Room;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Addresses;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules for what a check may fetch, and for which answers it may use. */
public final class Sites {
  private static final int MAX_KEYS = 100;

  /**
   * A key document, revocation list or other record of a site.
   *
   * @param json JSON's null if the site has none
   * @param trouble why it is not known whether the site has one, as a phrase
   * @param overLimit whether the trouble is one of our limits, which others can make a check reach
   */
  public record Document(Url site, Json json, @Nullable String trouble, boolean overLimit) {
    Document(Url site, Json json, @Nullable String trouble) {
      this(site, json, trouble, false);
    }

    public JsonObject object() {
      return json instanceof JsonObject object ? object : JsonObject.EMPTY;
    }

    /**
     * As many of the document's keys as are tried. Warns of any that are not known or not tried.
     */
    public List<JsonObject> keysToTry(List<JsonObject> entries, Finding finding) {
      if (trouble != null) {
        finding.warn("The keys of " + site.authority() + " could not be read: " + trouble + ".");
      }
      if (entries.size() > MAX_KEYS) {
        finding.warn(
            site.authority() + " lists more than the limit of 100 keys; the rest were not tried.");
      }
      return entries.subList(0, Math.min(entries.size(), MAX_KEYS));
    }
  }

  private final Subject subject;
  private final Requests requests;
  private final @Nullable Url page;
  private final Room room = new Room();

  /** Each is parsed once, however many claims ask for it. */
  private final Map<String, Document> parsed = new HashMap<>();

  Sites(Subject subject, Requests requests, @Nullable Url page) {
    this.subject = subject;
    this.requests = requests;
    this.page = page;
  }

  /** The site that a claim names, if it names one, and then the serving site. */
  public List<Url> named(@Nullable String claimed) {
    List<Url> sites = new ArrayList<>();
    Url home = Url.parse(claimed);
    Url serving = subject.site();
    if (home != null && !home.isFile() && !home.hasOriginOf(serving)) {
      sites.add(home.at("/"));
    }
    if (serving != null) {
      sites.add(serving);
    }
    return sites;
  }

  /** Asks each site for the document at a path. */
  public Later<List<Document>> ask(List<Url> sites, String path) {
    return ask(sites, path, false);
  }

  /** As {@link #ask(List, String)}, within the larger limit on fetches for chains. */
  public Later<List<Document>> askForChain(List<Url> sites, String path) {
    return ask(sites, path, true);
  }

  private Later<List<Document>> ask(List<Url> sites, String path, boolean forChain) {
    List<Later<Document>> documents = new ArrayList<>();
    for (Url site : sites) {
      documents.add(document(site.at(path), forChain));
    }
    return Later.all(documents);
  }

  /** The document at a URL that a claim, or another document, names. */
  public Later<Document> document(Url url, boolean forChain) {
    return fetchNamed(url, Need.Fetch.USUAL_PATIENCE, forChain)
        .map(response -> read(url, response));
  }

  /** The document at an origin that the caller chose, which may be anywhere. */
  public Later<Document> callersDocument(Url url) {
    return requests
        .fetchDocument(new Need.Fetch(url, false, Need.Fetch.USUAL_PATIENCE, true), false)
        .map(response -> read(url, response));
  }

  /** Fetches a URL that a claim names, if the rules allow it. */
  public Later<Response> fetchNamed(Url url, int patience, boolean forChain) {
    String refusal = isOwn(url) ? null : refusal(url);
    return refusal != null
        ? Later.of(Response.failed(refusal))
        : requests
            .fetchDocument(new Need.Fetch(url, false, patience, false), forChain)
            .map(this::unlessPrivate);
  }

  private Document read(Url url, Response response) {
    Url site = url.at("/");
    // A refusal or a rate limit does not say that there is no such document.
    if (!response.isSuccess() && response.status() != 404 && response.status() != 410) {
      return new Document(
          site,
          Json.Literal.NULL,
          response.trouble(),
          String.valueOf(response.error()).endsWith("-limit"));
    }
    String opening = response.isSuccess() ? Probe.opening(response.body()) : "";
    if (!opening.startsWith("{") && !opening.startsWith("[")) {
      return new Document(site, Json.Literal.NULL, null);
    }
    // An open redirect must not let a stranger speak for the site.
    if (response.redirectedTo() != null && !site.hasOriginOf(Url.parse(response.redirectedTo()))) {
      return new Document(site, Json.Literal.NULL, "it redirects to another origin");
    }
    return parsed.computeIfAbsent(url.toString(), key -> parse(site, response));
  }

  private Document parse(Url site, Response response) {
    try {
      return new Document(site, JsonReader.read(Probe.document(response), room), null);
    } catch (BadInputException e) {
      return new Document(site, Json.Literal.NULL, e.reason(), e.isOverLimit());
    }
  }

  /**
   * Fetches from beside the subject. Redirects may leave its origin, but not the public internet.
   */
  Later<Response> probe(Url url) {
    return requests.fetchDocument(url, false).map(this::unlessPrivate);
  }

  private Response unlessPrivate(Response response) {
    Url last = Url.parse(response.redirectedTo());
    return last != null && !isOwn(last) && last.isPrivate() && !mayBePrivate()
        ? Response.failed("private-address")
        : response;
  }

  private boolean isOwn(Url url) {
    return url.hasOriginOf(subject.url().isFile() ? page : subject.url());
  }

  private @Nullable String refusal(Url site) {
    if (!site.scheme().equals("https")) {
      return "insecure";
    }
    return site.isPrivate() && !mayBePrivate() ? "private-address" : null;
  }

  private boolean mayBePrivate() {
    return page != null
        ? page.isPrivate()
        : subject.requested().isPrivate() && subject.url().isPrivate();
  }

  /** A name's TXT records. A site on localhost answers for its own names. */
  public Later<TxtAnswer> txt(String name) {
    Url site = subject.site();
    boolean own =
        site != null && Addresses.isLocalhost(name) && Addresses.isLocalhost(site.domain());
    return requests.txt(name, site != null && own ? site.at("/dns-query") : null);
  }
}
