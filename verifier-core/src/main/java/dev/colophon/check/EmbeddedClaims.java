package dev.colophon.check;

import dev.colophon.crypto.Hash;
import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.MediaFile;
import dev.colophon.media.Slot;
import dev.colophon.media.Splice;
import dev.colophon.web.Page;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The claims inside a media file or a page, and what the file is without them. */
public final class EmbeddedClaims {
  private final Content content;
  private final List<ContentProtocol> protocols = new ArrayList<>();
  private final Set<String> namespaces = new HashSet<>();
  private final @Nullable MediaFile media;
  private final @Nullable Page page;
  private @Nullable List<Content> withoutAll;

  /** A media file is never read as a page, whatever its server calls it. */
  public EmbeddedClaims(Content content, boolean isHtml, List<Protocol> all) {
    this.content = content;
    Set<String> keywords = new HashSet<>();
    Set<String> tags = new HashSet<>();
    for (Protocol protocol : all) {
      if (protocol instanceof ContentProtocol carried) {
        protocols.add(carried);
        namespaces.addAll(carried.carriers().namespaces());
        keywords.addAll(listOf(carried.carriers().pngKeyword()));
        tags.addAll(listOf(carried.carriers().tag()));
      }
    }
    media = MediaFile.read(content, keywords, tags);
    page = media == null && isHtml ? new Page(content) : null;
  }

  private static List<String> listOf(@Nullable String name) {
    return name == null ? List.of() : List.of(name);
  }

  public @Nullable MediaFile media() {
    return media;
  }

  /** The XMP namespaces whose properties are claims. */
  public Set<String> namespaces() {
    return Set.copyOf(namespaces);
  }

  public @Nullable Page page() {
    return page;
  }

  @Nullable String limitPassed() {
    return media != null ? media.limitPassed() : page != null ? page.limitPassed() : null;
  }

  public boolean isEmpty() {
    for (ContentProtocol protocol : protocols) {
      if (!of(protocol).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Each is parsed only when asked for, since a file may hold more than we check. */
  List<Supplier<Found>> of(ContentProtocol protocol) {
    List<Supplier<Found>> claims = new ArrayList<>();
    if (media != null) {
      ContentProtocol.Carriers carriers = protocol.carriers();
      List<Slot> slots =
          new ArrayList<>(media.properties(carriers.namespaces(), carriers.property()));
      for (String name : listOf(media.usesTags() ? carriers.tag() : carriers.pngKeyword())) {
        slots.addAll(media.texts(name));
      }
      for (Slot slot : slots) {
        claims.add(() -> read(slot));
      }
    }
    Page html = page;
    if (html != null) {
      for (Page.Script script : html.scripts()) {
        if (protocol.claimsScript(script.json())) {
          claims.add(() -> read(protocol, html, script));
        }
      }
    }
    return claims;
  }

  private static Found read(Slot slot) {
    Found claim = Found.read(Source.EMBEDDED, slot::value);
    claim.slots.add(slot);
    return claim;
  }

  private static Found read(ContentProtocol protocol, Page page, Page.Script script) {
    Found claim = Found.read(Source.JSON_LD, () -> page.json(script));
    if (script.removable() && claim.isReadable() && protocol.isWholeScript(claim.json())) {
      claim.scripts.add(script.removal());
    }
    return claim;
  }

  /** What the file may have been before any claim went in; nothing if none can be taken out. */
  public List<Content> withoutAll() {
    if (withoutAll == null) {
      withoutAll = media != null ? media.without(namespaces) : withoutScripts(allScripts());
    }
    return withoutAll;
  }

  /**
   * The file before any claim went in: the candidate whose hash a claim states, if there is one.
   */
  public Content original(Function<Content, Hash> hasher) {
    for (Content candidate : withoutAll()) {
      String hash = hasher.apply(candidate).hex();
      for (Supplier<Found> unread : all()) {
        Found claim = unread.get();
        if (claim.isReadable() && claim.json().toString().contains(hash)) {
          return candidate;
        }
      }
    }
    return withoutAll().isEmpty() ? content : withoutAll().get(0);
  }

  List<Content> withoutOnly(Found claim) {
    List<Content> own =
        media != null ? media.without(namespaces, claim.slots) : withoutScripts(claim.scripts);
    boolean isAll =
        !own.isEmpty()
            && !withoutAll().isEmpty()
            && own.get(0).length() == withoutAll().get(0).length();
    return isAll ? List.of() : own;
  }

  private List<Supplier<Found>> all() {
    List<Supplier<Found>> all = new ArrayList<>();
    for (ContentProtocol protocol : protocols) {
      all.addAll(of(protocol));
    }
    return all;
  }

  private List<Edit> allScripts() {
    List<Edit> scripts = new ArrayList<>();
    for (Supplier<Found> claim : all()) {
      scripts.addAll(claim.get().scripts);
    }
    return scripts;
  }

  private List<Content> withoutScripts(List<Edit> scripts) {
    return scripts.isEmpty() ? List.of() : List.of(new Splice(content, scripts));
  }
}
