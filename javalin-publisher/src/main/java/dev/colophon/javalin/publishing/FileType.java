package dev.colophon.javalin.publishing;

import dev.colophon.jvm.FileContent;
import dev.colophon.text.Ascii;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tika.Tika;

/** The kinds of file that may be uploaded. None of them can run script on the site's origin. */
public enum FileType {
  JPEG("image/jpeg", "jpg"),
  PNG("image/png", "png"),
  WEBP("image/webp", "webp"),
  GIF("image/gif", "gif"),
  AVIF("image/avif", "avif"),
  MP3("audio/mpeg", "mp3"),
  WAV("audio/wav", "wav"),
  FLAC("audio/flac", "flac"),
  OGG("audio/ogg", "ogg"),
  M4A("audio/mp4", "m4a"),
  MP4("video/mp4", "mp4"),
  MOV("video/quicktime", "mov"),
  WEBM("video/webm", "webm"),
  PDF("application/pdf", "pdf"),
  TEXT("text/plain", "txt");

  private static final Tika DETECTOR = new Tika();
  private static final int SNIFFED = 1 << 16;

  public final String mimeType;
  final String extension;

  FileType(String mimeType, String extension) {
    this.mimeType = mimeType;
    this.extension = extension;
  }

  /** By its content alone: its name and its stated type count for nothing. */
  public static Optional<FileType> of(Path file) throws IOException {
    byte[] start = FileContent.open(file).bytes(0, SNIFFED);
    String detected = DETECTOR.detect(start);
    String head = Ascii.ofBytes(start, 0, Math.min(64, start.length));
    return named(
        switch (detected) {
          case "audio/vnd.wave" -> WAV.mimeType;
          case "audio/x-flac" -> FLAC.mimeType;
          case "audio/vorbis", "audio/opus", "audio/x-oggflac" -> OGG.mimeType;
          case "application/ogg" ->
              head.contains("OpusHead") || head.contains("FLAC") ? OGG.mimeType : detected;
          case "application/mp4", "video/x-m4v" -> MP4.mimeType;
          // Tika takes each brand that it does not know for QuickTime's.
          case "video/quicktime" ->
              head.startsWith("ftyp", 4) && !head.startsWith("qt", 8) ? MP4.mimeType : detected;
          case "application/x-matroska" -> head.contains("webm") ? WEBM.mimeType : detected;
          default -> detected;
        });
  }

  public static Optional<FileType> named(String mimeType) {
    return Stream.of(values()).filter(type -> type.mimeType.equals(mimeType)).findFirst();
  }

  public static String all() {
    return Stream.of(values()).map(type -> type.extension).collect(Collectors.joining(", "));
  }

  boolean isResizable() {
    return this == JPEG || this == PNG || this == WEBP;
  }
}
