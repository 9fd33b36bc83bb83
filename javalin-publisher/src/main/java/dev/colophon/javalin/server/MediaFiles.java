package dev.colophon.javalin.server;

import dev.colophon.Checker;
import dev.colophon.arr.Arr;
import dev.colophon.javalin.publishing.FileType;
import dev.colophon.javalin.publishing.MediaFolder;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Visit;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Rendition;
import dev.colophon.javalin.store.Renditions;
import dev.colophon.servlet.ByteRange;
import dev.colophon.servlet.SiteAccess;
import dev.colophon.site.Etags;
import dev.colophon.text.Unicode;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/** Serves media files and their sidecars. What is not public looks missing to all but its owner. */
record MediaFiles(Workshop workshop) {

  /** A file, or with a suffix its sidecar, whoever may see it. */
  record Found(Rendition file, Post item, String suffix) {
    boolean isPublic() {
      return item.status().isPublic();
    }
  }

  static boolean has(String path) {
    return path.startsWith(MediaFolder.URL_PATH + '/');
  }

  Optional<Found> find(String path) {
    if (!has(path)) {
      return Optional.empty();
    }
    String suffix =
        Checker.sidecarSuffixes().stream().filter(path::endsWith).findFirst().orElse("");
    return workshop
        .database()
        .read(
            handle ->
                new Renditions(handle)
                    .at(path.substring(0, path.length() - suffix.length()))
                    .flatMap(
                        file ->
                            new Posts(handle)
                                .find(file.post())
                                .map(item -> new Found(file, item, suffix))));
  }

  /**
   * Takes what was found at the path. Returns false, having done nothing, if it is not for the
   * caller.
   */
  boolean serve(Visit visit, String path, Optional<Found> there) throws IOException {
    Found found =
        there.filter(known -> known.item().isVisibleTo(visit.caller().user())).orElse(null);
    if (found == null) {
      return false;
    }
    Context http = visit.http();
    Rendition file = found.file();
    if (!path.equals(file.path() + found.suffix())) {
      Answers.redirect(http, file.path() + found.suffix());
    } else if (!found.suffix().isEmpty()) {
      byte[] sidecar =
          Unicode.utf8(
              found.suffix().equals(Arr.SIDECAR_SUFFIX) ? file.attestation() : file.manifest());
      Answers.send(http.contentType("application/json"), sidecar, Etags.of(sidecar));
      keepFromCaches(http, found);
    } else {
      try {
        send(visit, found);
      } catch (NoSuchFileException e) {
        // Unless it was signed again or deleted meanwhile, the media folder has lost it.
        Optional<Found> now = find(path);
        if (now.filter(known -> known.file().storedAs().equals(file.storedAs())).isPresent()) {
          throw e;
        }
        return serve(visit, path, now);
      }
    }
    return true;
  }

  private static void keepFromCaches(Context http, Found found) {
    if (!found.isPublic()) {
      http.header("Cache-Control", "private, no-store");
    }
  }

  private void send(Visit visit, Found found) throws IOException {
    Context http = visit.http();
    Rendition file = found.file();
    try (FileChannel channel = FileChannel.open(workshop.media().resolve(file.storedAs()))) {
      String etag = Etags.of(Unicode.utf8(file.storedAs()));
      SiteAccess.allowAnyOrigin(http.res());
      http.header("ETag", etag)
          .header("Cache-Control", "no-cache")
          .header("Accept-Ranges", "bytes")
          .header("Content-Security-Policy", "script-src 'none'; form-action 'none'");
      keepFromCaches(http, found);
      Checker.sidecarSuffixes()
          .forEach(
              suffix ->
                  http.res()
                      .addHeader(
                          "Link", '<' + visit.link(file.path() + suffix) + ">; rel=describedby"));
      http.contentType(
          file.mimeType().equals(FileType.TEXT.mimeType)
              ? "text/plain; charset=utf-8"
              : file.mimeType());
      if (SiteAccess.isUnchanged(http.req(), etag)) {
        http.status(304);
      } else {
        sendRange(http, channel);
      }
    }
  }

  private static void sendRange(Context http, FileChannel channel) throws IOException {
    ByteRange range = ByteRange.answer(http.req(), http.res(), channel.size());
    WritableByteChannel out = Channels.newChannel(http.res().getOutputStream());
    for (long at = range.from(); at < range.to() && !http.method().equals(HandlerType.HEAD); ) {
      at += channel.transferTo(at, range.to() - at, out);
    }
  }
}
