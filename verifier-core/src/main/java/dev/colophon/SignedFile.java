package dev.colophon;

import dev.colophon.aioschema.AioSchema;
import dev.colophon.aioschema.AnchorUri;
import dev.colophon.check.Need;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.Digests;
import dev.colophon.jvm.FileContent;
import dev.colophon.media.Content;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file and its claims, ready to be written or served. */
public final class SignedFile {
  private final Content content;
  private final boolean isChanged;
  private final Map<String, String> sidecars;
  private final byte @Nullable [] timestamp;
  private final List<String> notes;
  private final @Nullable Path source;
  private final Runnable onWritten;

  /** The source is the file that was read, if it was one. */
  SignedFile(
      Content content,
      boolean isChanged,
      @Nullable Path source,
      Map<String, String> sidecars,
      byte @Nullable [] timestamp,
      List<String> notes,
      Runnable onWritten) {
    this.content = content;
    this.isChanged = isChanged;
    this.source = source;
    this.sidecars = Collections.unmodifiableMap(sidecars);
    this.timestamp = timestamp;
    this.notes = List.copyOf(notes);
    this.onWritten = onWritten;
  }

  /** The file, with its claims embedded if that was safe. For a large one, use {@link #writeTo}. */
  public byte[] bytes() {
    return content.bytes();
  }

  /** Whether the file differs from the one that was given. If not, only its sidecars are new. */
  public boolean isChanged() {
    return isChanged;
  }

  /** JSON that describes {@link #bytes()}, by the suffix to add to the file's name. */
  public Map<String, String> sidecars() {
    return sidecars;
  }

  /** The timestamp authority's response, to keep under the file's name plus {@code .tsr}. */
  public Optional<byte[]> timestamp() {
    return Optional.ofNullable(timestamp).map(byte[]::clone);
  }

  /** A sentence for each thing that was left out, such as embedding in a file with C2PA data. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Writes the file, its sidecars and any timestamp, each atomically. It may be the file that was
   * signed. Sidecars that are there are replaced; an earlier timestamp is kept under another name.
   */
  public void writeTo(Path file) throws IOException {
    writeTo(file, sidecars.keySet());
  }

  /** As {@link #writeTo(Path)}, but with only the sidecars that have these suffixes. */
  public void writeTo(Path file, Set<String> suffixes) throws IOException {
    boolean hasManifest =
        suffixes.contains(AioSchema.SIDECAR_SUFFIX)
            && sidecars.containsKey(AioSchema.SIDECAR_SUFFIX);
    if (hasManifest) {
      keepEarlierTimestamp(file);
    }
    if (isChanged || !file.equals(source)) {
      AtomicFiles.write(file, content);
    }
    if (hasManifest && timestamp != null) {
      AtomicFiles.write(Path.of(file + AnchorUri.TOKEN_SUFFIX), timestamp);
    }
    for (Map.Entry<String, String> sidecar : sidecars.entrySet()) {
      if (suffixes.contains(sidecar.getKey())) {
        AtomicFiles.write(Path.of(file + sidecar.getKey()), Unicode.utf8(sidecar.getValue()));
      }
    }
    onWritten.run();
  }

  /**
   * A timestamp cannot be made again, and proves nothing without the manifest that it stamps. One
   * that no manifest names is another tool's, and moves only to make room.
   */
  private void keepEarlierTimestamp(Path file) throws IOException {
    Path token = Path.of(file + AnchorUri.TOKEN_SUFFIX);
    Path manifest = Path.of(file + AioSchema.SIDECAR_SUFFIX);
    if (!Files.isRegularFile(token)) {
      return;
    }
    byte[] json =
        Files.isRegularFile(manifest)
            ? FileContent.open(manifest).bytes(0, Need.Fetch.DOCUMENT_BYTES)
            : new byte[0];
    AnchorUri anchor = AnchorUri.timestampIn(json);
    if (anchor == null && timestamp == null) {
      return;
    }
    String name =
        file
            + (anchor != null
                    ? anchor
                    : new AnchorUri(
                        "", Digests.hash(HashAlgorithm.SHA256, FileContent.open(token)).hex()))
                .earlierTokenSuffix();
    if (anchor != null) {
      AtomicFiles.create(Path.of(name + ".json"), json, false);
    }
    Path kept = Path.of(name);
    for (int n = 2; Files.exists(kept); n++) {
      kept = Path.of(name + '.' + n + AnchorUri.TOKEN_SUFFIX);
    }
    Files.move(token, kept);
  }
}
