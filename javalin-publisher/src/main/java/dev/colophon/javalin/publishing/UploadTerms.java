package dev.colophon.javalin.publishing;

import dev.colophon.audit.ContentHashes;
import dev.colophon.javalin.log.Fingerprint;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.store.Rendition;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import java.util.ArrayList;
import java.util.List;

/** What a look-up can find one size of an upload by. */
public final class UploadTerms {
  private UploadTerms() {}

  /** The file as it is served, and as it would be with its claims stripped. */
  static List<Term> of(Rendition file, String sha256) {
    JsonObject manifest = JsonReader.readObject(file.manifest());
    List<Term> terms =
        new ArrayList<>(Fingerprint.in(manifest).map(Fingerprint::buckets).orElse(List.of()));
    for (String hash :
        List.of(sha256, manifest.object("core").text("hash_original").replace('-', ':'))) {
      terms.add(Term.hash(ContentHashes.normal(hash)).with(markOf(file)));
    }
    return terms;
  }

  /** Tells the sizes of one item apart, since the index names only the item. */
  public static long markOf(Rendition file) {
    return file.size().hashCode();
  }
}
