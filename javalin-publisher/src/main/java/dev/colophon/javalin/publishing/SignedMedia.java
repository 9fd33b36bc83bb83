package dev.colophon.javalin.publishing;

import static java.util.Objects.requireNonNull;

import dev.colophon.ArrEvent;
import dev.colophon.Claim;
import dev.colophon.FileSigner;
import dev.colophon.SignedFile;
import dev.colophon.Statement;
import dev.colophon.aioschema.AioSchema;
import dev.colophon.arr.Arr;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.log.TermIndex;
import dev.colophon.javalin.store.EventLog;
import dev.colophon.javalin.store.PlainText;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Rendition;
import dev.colophon.javalin.store.Renditions;
import dev.colophon.javalin.store.Signings;
import dev.colophon.json.Json;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Digests;
import dev.colophon.jvm.FileContent;
import dev.colophon.site.Ledger;
import dev.colophon.site.Observation;
import dev.colophon.site.SiteState;
import dev.colophon.web.Url;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** One signing of an upload in all its sizes. The files are on disk, but nothing names them yet. */
public final class SignedMedia {
  /** Decoding a picture takes far more memory than its file does. */
  private static final Semaphore SIGNING =
      new Semaphore(Runtime.getRuntime().availableProcessors(), true);

  private record Signed(
      Resizer.Copy copy,
      long bytes,
      String sha256,
      String attestation,
      @Nullable String embedded,
      String manifest) {}

  private final List<Signed> files = new ArrayList<>();
  private final List<ArrEvent> events = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final String folder;
  private final Terms terms;

  private SignedMedia(String folder, Terms terms) {
    this.folder = folder;
    this.terms = terms;
  }

  /** Throws {@link IllegalArgumentException} for a picture that cannot be read. */
  public static SignedMedia sign(
      Workshop workshop, SiteState site, Url origin, String item, FileType type, Terms terms)
      throws IOException {
    MediaFolder media = workshop.media();
    SignedMedia signed = new SignedMedia(item + '/' + UUID.randomUUID(), terms);
    Path target = Files.createDirectory(media.resolve(signed.folder));
    FileSigner signer =
        site.fileSigner(origin).clock(workshop.clock()).listener(signed.events::add).build();
    SIGNING.acquireUninterruptibly();
    try {
      Path upload = media.uploadOf(item);
      Statement statement = terms.statement(site.statement());
      for (Resizer.Copy copy :
          type.isResizable()
              ? Resizer.resize(upload, type, target)
              : List.of(new Resizer.Copy(Rendition.FULL, upload, type, 0, 0))) {
        signed.add(
            workshop,
            signer,
            copy,
            signed.files.isEmpty() ? statement : statement.withUpstream(List.of(signed.id())));
      }
      media.markInUse(terms.training());
      return signed;
    } catch (IOException | RuntimeException e) {
      media.discard(signed.folder);
      throw e;
    } finally {
      SIGNING.release();
    }
  }

  private void add(Workshop workshop, FileSigner signer, Resizer.Copy copy, Statement statement)
      throws IOException {
    Path file = workshop.media().resolve(storedAs(copy));
    SignedFile signed =
        replacesClaims(workshop, signer, copy)
            ? signer.signAgain(copy.file(), statement)
            : signer.sign(copy.file(), statement);
    signed.writeTo(file, Set.of());
    String embedded =
        !signed.isChanged()
            ? null
            : Observation.offline(workshop.host(), file, Map.of(), workshop.clock().instant())
                .claims("arr")
                .stream()
                .filter(signer::hasSigned)
                .findFirst()
                .flatMap(Claim::raw)
                .orElse(null);
    files.add(
        new Signed(
            copy,
            Files.size(file),
            Digests.hash(HashAlgorithm.SHA256, FileContent.open(file)).hex(),
            requireNonNull(signed.sidecars().get(Arr.SIDECAR_SUFFIX)),
            embedded,
            requireNonNull(signed.sidecars().get(AioSchema.SIDECAR_SUFFIX))));
    signed.notes().stream().filter(note -> !notes.contains(note)).forEach(notes::add);
  }

  /** The site's own earlier claims in an upload would contradict its terms. Anyone else's stay. */
  private boolean replacesClaims(Workshop workshop, FileSigner signer, Resizer.Copy copy)
      throws IOException {
    if (terms.json().isEmpty() || !copy.size().equals(Rendition.FULL)) {
      return false;
    }
    List<Claim> earlier =
        Observation.offline(workshop.host(), copy.file(), Map.of(), workshop.clock().instant())
            .claims("arr", "aioschema");
    return !earlier.isEmpty() && earlier.stream().allMatch(signer::hasSigned);
  }

  private String storedAs(Resizer.Copy copy) {
    return folder + '/' + copy.size() + '.' + copy.type().extension;
  }

  private String id() {
    return Ledger.idOf(JsonReader.readObject(files.get(0).attestation()));
  }

  /** Its folder in the media store. */
  public String folder() {
    return folder;
  }

  /** Stores the item with these as its files and claims, within a write. */
  public Post publish(Handle handle, Post unsigned, Instant now) {
    Renditions renditions = new Renditions(handle);
    String month =
        MediaFolder.pathFor(terms.training()) + '/' + unsigned.details().text("month") + '/';
    String name =
        Slugs.free(
            unsigned.details().text("name"),
            unsigned.id(),
            candidate ->
                files.stream()
                    .anyMatch(
                        file ->
                            renditions.isTaken(
                                path(month + candidate, file.copy()), unsigned.id())));
    Post item =
        unsigned.withDetails(
            unsigned
                .details()
                .with("name", name)
                .with("signing", id())
                .with("signed_in", folder)
                .with("notes", Json.strings(notes)));
    new Posts(handle).save(item);
    List<Rendition> sizes =
        files.stream()
            .map(
                file ->
                    new Rendition(
                        path(month + name, file.copy()),
                        item.id(),
                        file.copy().size(),
                        storedAs(file.copy()),
                        file.copy().type().mimeType,
                        file.copy().width(),
                        file.copy().height(),
                        file.bytes(),
                        file.attestation(),
                        file.manifest()))
            .toList();
    renditions.replace(item.id(), sizes);
    Set<Term> marks = new HashSet<>();
    for (int i = 0; i < sizes.size(); i++) {
      marks.addAll(UploadTerms.of(sizes.get(i), files.get(i).sha256()));
    }
    TermIndex.ofMedia(handle).replace(item.id(), marks);
    Signings signings = new Signings(handle);
    LocalDate expires =
        LocalDate.parse(
            JsonReader.readObject(files.get(0).attestation())
                .object("attestation")
                .text("expires"));
    signings.add(
        new Signings.Signing(
            id(), item.id(), item.author(), PlainText.of(item.title().html()), now, expires));
    for (Signed file : files) {
      signings.add(
          id(),
          new Signings.Attestation(
              Ledger.idOf(JsonReader.readObject(file.attestation())),
              file.copy().size(),
              null,
              file.attestation(),
              file.embedded()));
    }
    new EventLog(handle).add(events);
    return item;
  }

  private static String path(String stem, Resizer.Copy copy) {
    String size =
        switch (copy.size()) {
          case Rendition.FULL -> "";
          // Two sizes can come to the same pixels, so the pixels alone do not name a file.
          default -> '-' + copy.size().replace('_', '-') + '-' + copy.width() + 'x' + copy.height();
        };
    return stem + size + '.' + copy.type().extension;
  }
}
