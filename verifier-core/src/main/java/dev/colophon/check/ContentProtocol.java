package dev.colophon.check;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A protocol whose claims describe a file, and travel in it or beside it. */
public interface ContentProtocol extends Protocol {
  /**
   * Where claims are kept.
   *
   * @param namespaces the XMP namespaces; every property in them counts as part of a claim
   * @param property the one that holds the claim's JSON
   * @param tag the name of the ID3 TXXX frame, Vorbis comment or Matroska tag that holds it
   * @param members a sidecar with none of these top-level members is some other JSON
   */
  record Carriers(
      String sidecarSuffix,
      List<String> namespaces,
      String property,
      @Nullable String pngKeyword,
      @Nullable String tag,
      List<String> members) {}

  Carriers carriers();

  /** Whether JSON from a place that is not reserved for claims is unmistakably one. */
  boolean recognises(JsonObject json);

  /** Whether a sidecar may be YAML. */
  default boolean readsYaml() {
    return false;
  }

  /** Whether a page's JSON-LD text, which may be broken, is meant as a claim. */
  default boolean claimsScript(String text) {
    return false;
  }

  /** Whether a page's JSON-LD holds a claim and nothing else. */
  default boolean isWholeScript(JsonObject json) {
    return false;
  }

  /** Lets a partial embedded claim take the rest from the sidecar. */
  default JsonObject complete(JsonObject embedded, JsonObject sidecar) {
    return embedded;
  }

  /** Checks one claim. It may throw or fail with {@link BadInputException}. */
  Later<?> examine(Inquiry inquiry, Found claim, Finding finding);

  /** Adds the protocol's own result fields, however the check ended. */
  default void conclude(Finding finding) {}

  @Override
  default Later<List<Finding>> check(Inquiry inquiry) {
    return new ClaimFinder(inquiry, this)
        .find()
        .andThen(
            claims -> {
              List<Later<Finding>> findings = new ArrayList<>();
              if (inquiry.differsFromLivePage(this)) {
                // Whatever the copy says, good or bad, is not about the page that the reader sees.
                Finding finding = new Finding(name(), Source.JSON_LD, Binding.UNBOUND);
                finding.fail(
                    "page",
                    Status.UNVERIFIED,
                    "The copy of the page that was read holds a different claim from the page that"
                        + " is shown.");
                conclude(finding);
                return Later.of(List.of(finding));
              }
              for (Found claim : claims) {
                claim.neighbours = claims;
                findings.add(check(inquiry, claim));
              }
              return Later.all(findings);
            });
  }

  /** Checks one claim. Bad input becomes the finding's fault. */
  default Later<Finding> check(Inquiry inquiry, Found claim) {
    Finding finding = new Finding(name(), claim.source(), Binding.UNBOUND);
    if (claim.isReadable()) {
      finding.raw(claim.json()::toString);
    }
    return finding
        .after(() -> examine(inquiry, claim, finding))
        .map(
            done -> {
              conclude(done);
              return done;
            });
  }
}
