package dev.colophon.aioschema;

import dev.colophon.Binding;
import dev.colophon.RegistryLookup;
import dev.colophon.Signer;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Found;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Source;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.media.Content;
import dev.colophon.text.Unicode;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Asks a registry for the manifests of a file that has lost its own. Anyone can put anything in a
 * registry, so only the manifests are read, and one that does not hold for this file is dropped.
 */
final class Recovery {
  private static final int MAX_MATCHES = 10;

  private final Inquiry inquiry;
  private final AioSchema protocol;
  private final Url registry;

  Recovery(Inquiry inquiry, AioSchema protocol, Url registry) {
    this.inquiry = inquiry;
    this.protocol = protocol;
    this.registry = registry;
  }

  Later<List<Finding>> run() {
    Content content = inquiry.subject().content();
    return inquiry
        .comparison()
        .fingerprint(PerceptualHash::of)
        .andThen(
            look ->
                inquiry
                    .requests()
                    .digest(HashAlgorithm.SHA256, content, content.length())
                    .map(hash -> address(hash, look)))
        .andThen(inquiry.sites()::callersDocument)
        .andThen(
            answer ->
                answer.object().get("matches") instanceof Json.Array matches
                    ? examine(matches.items())
                    : Later.of(failed(answer.trouble())))
        // The file's own claims may have used up a limit.
        .recover(limit -> failed(limit.reason()));
  }

  private Url address(Hash hash, Optional<Long> look) {
    String query = "?sha256=" + hash.hex();
    if (look.isPresent() && look.get() != PerceptualHash.FLAT) {
      query +=
          "&phash="
              + PerceptualHash.format(look.get())
              + "&distance="
              + inquiry.options().threshold();
    }
    return registry.at(registry.path() + "content/lookup" + query);
  }

  private Later<List<Finding>> examine(List<Json> matches) {
    List<Later<Finding>> findings = new ArrayList<>();
    for (Json match : matches.subList(0, Math.min(matches.size(), MAX_MATCHES))) {
      if (match instanceof JsonObject entry && entry.has("manifest")) {
        Found claim = Found.read(Source.REGISTRY, () -> Unicode.utf8(entry.text("manifest")));
        findings.add(protocol.check(inquiry, claim));
      }
    }
    return Later.all(findings)
        .map(Recovery::oneForEachKey)
        .andThen(kept -> kept.isEmpty() ? none(!matches.isEmpty()) : Later.of(found(kept)));
  }

  /** The best vouched for come first, since a copier can always register a nearer match. */
  private static List<Finding> oneForEachKey(List<Finding> findings) {
    List<Finding> kept = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    Signer.Level[] levels = Signer.Level.values();
    for (int i = levels.length - 1; i >= 0; i--) {
      for (Finding finding : findings) {
        Signer signer = finding.signer();
        if (signer.level() == levels[i]
            && holds(finding)
            && keys.add(String.valueOf(signer.key()))) {
          kept.add(finding);
        }
      }
    }
    return kept;
  }

  /** Not even a revocation is kept: anyone could sign a picture and then revoke their own key. */
  private static boolean holds(Finding finding) {
    return finding.status().compareTo(Status.UNSIGNED) <= 0
        && (finding.binding() == Binding.EXACT || finding.binding() == Binding.SIMILAR);
  }

  private List<Finding> found(List<Finding> kept) {
    String where = " found in the registry " + registry.authority() + ", and did not come with";
    conclude(
        RegistryLookup.Outcome.FOUND,
        kept.size() == 1
            ? "The claim was" + where + " the file. Anyone may have registered it."
            : kept.size()
                + " rival claims were"
                + where
                + " the file. Nothing here shows which is the original's.");
    return kept;
  }

  private Later<List<Finding>> none(boolean listsAny) {
    return inquiry
        .comparison()
        .decoded()
        .map(
            decoded -> {
              conclude(
                  RegistryLookup.Outcome.NONE,
                  "The registry "
                      + registry.authority()
                      + (listsAny
                          ? " lists a match, but no claim that could be confirmed for this file."
                          : " has no claim for this file.")
                      + (decoded.obstacle() == null
                          ? ""
                          : " Only these exact bytes were looked for: "
                              + decoded.obstacle()
                              + "."));
              return List.of();
            });
  }

  private List<Finding> failed(@Nullable String trouble) {
    String summary =
        "The registry "
            + registry.authority()
            + " could not be searched: "
            + (trouble == null ? "it does not answer as a registry does" : trouble)
            + ". That says nothing about the file.";
    inquiry.warn(summary);
    conclude(RegistryLookup.Outcome.FAILED, summary);
    return List.of();
  }

  private void conclude(RegistryLookup.Outcome outcome, String summary) {
    inquiry.record(new RegistryLookup(registry.authority(), outcome, summary));
  }
}
