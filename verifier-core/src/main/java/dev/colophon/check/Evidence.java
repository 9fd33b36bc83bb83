package dev.colophon.check;

import dev.colophon.json.JsonObject;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import java.util.LinkedHashMap;
import java.util.Map;

/** A check's inputs and what the network told it. It does not prove that a site served them. */
public record Evidence(
    String subject,
    long at,
    Options options,
    Map<String, Response> http,
    Map<String, TxtAnswer> dns,
    Map<String, JsonObject> anchors) {
  public Evidence(String subject, long at, Options options) {
    this(subject, at, options, new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  /** Answers the need if it is one for the network. What is not listed does not exist. */
  public boolean answer(Need<?> need) {
    if (need instanceof Need.Fetch fetch) {
      fetch.answer(saved(fetch));
    } else if (need instanceof Need.Receipt receipt) {
      receipt.answer(http.getOrDefault(receipt.reference, Response.NOT_FOUND));
    } else if (need instanceof Need.Txt txt) {
      txt.answer(dns.getOrDefault(txt.name, TxtAnswer.NONE));
    } else if (need instanceof Need.Anchor anchor) {
      anchor.answer(anchors.getOrDefault(anchor.reference, JsonObject.EMPTY));
    } else {
      return false;
    }
    return true;
  }

  /**
   * Hosts decode pictures a little differently, or not at all, so a replay may ask a registry with
   * another perceptual hash than the check did. The digest before it names the file.
   */
  private Response saved(Need.Fetch fetch) {
    String url = fetch.url.toString();
    if (fetch.isCallers && !http.containsKey(url)) {
      for (Map.Entry<String, Response> entry : http.entrySet()) {
        if (beforePerceptualHash(entry.getKey()).equals(beforePerceptualHash(url))) {
          return entry.getValue();
        }
      }
    }
    return http.getOrDefault(url, Response.NOT_FOUND);
  }

  private static String beforePerceptualHash(String url) {
    int at = url.indexOf("&phash=");
    return at < 0 ? url : url.substring(0, at);
  }
}
