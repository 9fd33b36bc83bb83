package dev.colophon.check;

import dev.colophon.json.Json;
import dev.colophon.text.Unicode;
import dev.colophon.web.Page;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Holds the copy of a page that was read against the page that the reader sees. */
final class LivePage {
  private LivePage() {}

  /** Whether the two hold different claims. A broken one counts as a claim without content. */
  static boolean differs(Page copy, List<String> liveScripts, ContentProtocol protocol) {
    Set<Json> read = new HashSet<>();
    for (Page.Script script : copy.scripts()) {
      if (protocol.claimsScript(script.json())) {
        read.add(contentOf(Found.read(Source.JSON_LD, () -> copy.json(script))));
      }
    }
    Set<Json> live = new HashSet<>();
    for (String script : liveScripts) {
      if (protocol.claimsScript(script)) {
        live.add(contentOf(Found.read(Source.JSON_LD, () -> Unicode.utf8(script))));
      }
    }
    return !read.equals(live);
  }

  private static Json contentOf(Found claim) {
    return claim.isReadable() ? claim.json() : Json.Literal.NULL;
  }
}
