package dev.colophon.aioschema;

import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Options;
import dev.colophon.check.Sites;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds an anchor's record: through the caller's resolver, or by section 9.3's discovery. */
final class AnchorServices {
  private static final String PATH = "/.well-known/aioschema-anchor.json";

  /**
   * What was found.
   *
   * @param record empty if there is none
   * @param trouble why there is none, as a sentence
   * @param keeper the site that keeps it; null for the caller's resolver
   */
  record Answer(JsonObject record, String trouble, @Nullable Url keeper) {
    static Answer none(String trouble) {
      return new Answer(JsonObject.EMPTY, trouble, null);
    }
  }

  private final Inquiry inquiry;
  private final Options options;
  private final List<Url> ownSites;
  private final List<Url> sitesToAsk;

  AnchorServices(Inquiry inquiry, Manifest manifest) {
    this.inquiry = inquiry;
    this.options = inquiry.options();
    this.ownSites = inquiry.sites().named(manifest.statedSite());
    this.sitesToAsk = inquiry.sites().named(manifest.siteToAsk());
  }

  /** Section 10's {@code verify_anchor}. */
  boolean areAsked() {
    return options.has(Options.Flag.RESOLVE_ANCHORS)
        || options.has(Options.Flag.RESOLVE_CHAINS)
        || !options.anchorServices().isEmpty();
  }

  boolean isOwn(@Nullable Url keeper) {
    for (Url site : ownSites) {
      if (keeper != null && site.domain().equals(keeper.domain())) {
        return true;
      }
    }
    return false;
  }

  /**
   * A service id is not a domain, so only the caller, or the claim's own site, can say where it is.
   */
  Later<Answer> resolve(AnchorUri anchor) {
    Url named = options.anchorServices().get(anchor.service());
    if (named != null) {
      return ask(named, anchor, true);
    }
    if (options.has(Options.Flag.RESOLVE_ANCHORS)) {
      return inquiry
          .requests()
          .anchor(anchor.toString())
          .map(
              record ->
                  record.has("error")
                      ? Answer.none("The anchor service failed.")
                      : new Answer(record, "Its anchor was not found.", null));
    }
    Later<Answer> found =
        Later.of(
            Answer.none(
                "No service is known for the anchor " + Printable.quote(anchor.service()) + "."));
    for (Url site : sitesToAsk) {
      found =
          found.andThen(
              earlier ->
                  earlier.keeper() != null
                      ? Later.of(earlier)
                      : ask(site, anchor, false)
                          .map(answer -> answer.keeper() != null ? answer : earlier));
    }
    return found;
  }

  private Later<Answer> ask(Url site, AnchorUri anchor, boolean isCallers) {
    return fetch(site.at(PATH), isCallers)
        .andThen(
            discovery -> {
              Url endpoint = endpointFor(discovery, anchor);
              if (endpoint == null) {
                return Later.of(
                    Answer.none(
                        site.authority()
                            + " does not offer the anchor service "
                            + Printable.quote(anchor.service())
                            + (discovery.trouble() == null
                                ? "."
                                : ": " + discovery.trouble() + ".")));
              }
              return fetch(endpoint, isCallers)
                  .map(
                      record ->
                          new Answer(
                              record.object(),
                              record.trouble() == null
                                  ? "Its anchor was not found."
                                  : "The anchor service failed: " + record.trouble() + ".",
                              site));
            });
  }

  /** The text names what the document holds, but not its members, so the likely names are read. */
  private static @Nullable Url endpointFor(Sites.Document discovery, AnchorUri anchor) {
    JsonObject json = discovery.object();
    List<String> schemes = json.texts(json.has("schemes") ? "schemes" : "supported_schemes");
    String template = json.text("verification_endpoint");
    if (template.isEmpty()
        || !(schemes.contains(anchor.service())
            || schemes.contains("aios-anchor:" + anchor.service()))) {
      return null;
    }
    Url endpoint =
        discovery
            .site()
            .at(PATH)
            .resolve(
                template.contains("{anchor_id}")
                    ? template.replace("{anchor_id}", escape(anchor.id()))
                    : template
                        + (template.contains("?") ? '&' : '?')
                        + "anchor_ref="
                        + escape(anchor.toString()));
    return discovery.site().hasOriginOf(endpoint) && anchor.isPlain() ? endpoint : null;
  }

  private static String escape(String text) {
    return UrlPaths.escapeText(text, "");
  }

  private Later<Sites.Document> fetch(Url url, boolean isCallers) {
    return isCallers ? inquiry.sites().callersDocument(url) : inquiry.sites().document(url, false);
  }
}
