package dev.colophon.check;

import dev.colophon.crypto.Hash;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Content;
import dev.colophon.media.Insertion;
import dev.colophon.media.MediaFile;
import dev.colophon.media.Splice;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Page;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One file being signed. An embedding stands only if taking it out gives back what was hashed. */
public final class Signing {
  private final Map<ClaimWriter, Function<Hash, JsonObject>> claims = new LinkedHashMap<>();
  private final List<Protocol> protocols;
  private final Function<Content, Hash> hasher;
  private final List<String> notes = new ArrayList<>();
  private final IdentityHashMap<Content, Hash> hashes = new IdentityHashMap<>();
  private final Draft draft;
  private Content content;

  public Signing(
      Content content,
      List<ClaimWriter> writers,
      Draft draft,
      List<Protocol> protocols,
      Function<Content, Hash> hasher) {
    this.content = content;
    this.protocols = protocols;
    this.draft = draft;
    this.hasher = hasher;
    for (ClaimWriter writer : writers) {
      claims.put(writer, writer.prepare(draft));
    }
  }

  public void embedInFile() {
    tryTo(
        () -> {
          Insertion descriptions = new Insertion(unclaimedMedia(content));
          claims.keySet().forEach(writer -> writer.describe(descriptions, draft));
          Content described = descriptions.result();
          Hash hash = hashOf(described);
          Insertion insertion = new Insertion(unclaimedMedia(described));
          claims.forEach((writer, claim) -> writer.embed(insertion, claim.apply(hash)));
          adopt(insertion.result(), described);
        });
  }

  public void embedInPage() {
    tryTo(
        () -> {
          Hash hash = hashOf(content);
          Page page = unclaimed(content, true).page();
          for (Map.Entry<ClaimWriter, Function<Hash, JsonObject>> claim : claims.entrySet()) {
            JsonObject script = claim.getKey().forPage(claim.getValue().apply(hash));
            if (page != null && script != null) {
              adopt(page.withScript(JsonWriter.inert(script)), content);
              return;
            }
          }
          throw BadInputException.malformed(
              page == null ? "it is not a page" : "only AIOSchema has a form for pages");
        });
  }

  private void tryTo(Runnable embed) {
    try {
      embed.run();
    } catch (BadInputException e) {
      notes.add("The claims are in sidecars only: " + e.reason() + ".");
    }
  }

  private MediaFile unclaimedMedia(Content file) {
    MediaFile media = unclaimed(file, false).media();
    if (media == null) {
      throw BadInputException.malformed("claims are not embedded in its format");
    }
    return media;
  }

  private EmbeddedClaims unclaimed(Content file, boolean isHtml) {
    EmbeddedClaims embedded = new EmbeddedClaims(file, isHtml, protocols);
    if (!embedded.isEmpty()) {
      throw BadInputException.malformed("it already holds claims, which a change could break");
    }
    return embedded;
  }

  /** A large file takes seconds to hash, so no view is hashed twice. */
  private Hash hashOf(Content view) {
    return hashes.computeIfAbsent(view, hasher);
  }

  private void adopt(Content signed, Content covered) {
    if (signed.length() == covered.length()) {
      throw BadInputException.malformed("its format has a place only for ARR");
    }
    for (Content candidate : new EmbeddedClaims(signed, true, protocols).withoutAll()) {
      if (Splice.haveSameBytes(candidate, covered)) {
        content = signed;
        return;
      }
    }
    throw BadInputException.malformed("they could not be taken out of it again");
  }

  public Content content() {
    return content;
  }

  /** Sidecars describe the bytes after embedding, since other verifiers hash the file as it is. */
  public Map<ClaimWriter, JsonObject> sidecars() {
    Hash hash = hashOf(content);
    Map<ClaimWriter, JsonObject> sidecars = new LinkedHashMap<>();
    claims.forEach((writer, claim) -> sidecars.put(writer, claim.apply(hash)));
    return sidecars;
  }

  public List<String> notes() {
    return notes;
  }
}
