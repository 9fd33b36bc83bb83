package dev.colophon.testing.fuzz;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** A parser: where its inputs start, the evidence that leads a check to it, and what must hold. */
public enum Target {
  JSON(Seeds::json, Carriers::json, TextRules::json),
  YAML(Seeds::yaml, Carriers::yaml, TextRules::yaml),
  XMP(Seeds::xmp, Carriers::xmp, input -> FileRules.file(Carriers.jpegWith(input))),
  JPEG(Seeds::jpeg),
  PNG(Seeds::png, Checksums::png),
  WEBP(() -> Seeds.pictures("lossy.webp", "lossy-alpha.webp", "lossless.webp")),
  MP3(() -> Seeds.works("mp3")),
  WAV(() -> Seeds.works("wav")),
  FLAC(() -> Seeds.works("flac")),
  OGG(() -> Seeds.works("ogg", "opus", "oga"), Checksums::ogg),
  MP4(() -> Seeds.works("mp4", "m4a", "mov")),
  WEBM(Seeds::webm),
  PDF(Seeds::pdf),
  HTML(Seeds::html, Carriers::html, FileRules::page),
  ROBOTS(Seeds::robots, Carriers::robots, TextRules::robots),
  LINK(Seeds::link, Carriers::link, TextRules::link),
  DNS(Seeds::dns, Carriers::dns, TextRules::dns),
  JWS(Seeds::jws, Carriers::jws, input -> {}),
  EVIDENCE(Seeds::evidence, Carriers::text, TextRules::evidence);

  /** All that one input of a few kilobytes may allocate, garbage included. */
  private static final long MAX_ALLOCATED = 64 << 20;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final Parts parts;

  private record Parts(
      Supplier<List<byte[]>> seeds, Function<byte[], String> evidence, Consumer<byte[]> rules) {}

  Target(Supplier<List<byte[]>> seeds) {
    this(seeds, input -> input);
  }

  Target(Supplier<List<byte[]>> seeds, Function<byte[], byte[]> file) {
    this(seeds, file.andThen(Carriers::file), input -> FileRules.file(file.apply(input)));
  }

  Target(Supplier<List<byte[]>> seeds, Function<byte[], String> evidence, Consumer<byte[]> rules) {
    parts = new Parts(seeds, evidence, rules);
  }

  /** Its name in commands and folders. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<byte[]> seeds() {
    return parts.seeds().get();
  }

  /** An evidence file that holds the input, for any host to replay. */
  public String evidence(byte[] input) {
    return parts.evidence().apply(input);
  }

  /** Throws at a fault. */
  public void run(byte[] input) {
    // A first run may also pay for loading classes.
    boolean isSuspect = allocatedBy(input) > MAX_ALLOCATED;
    if (isSuspect && allocatedBy(input) > MAX_ALLOCATED) {
      throw new AssertionError(input.length + " bytes made it allocate more than 64 MiB.");
    }
  }

  private long allocatedBy(byte[] input) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    parts.rules().accept(input);
    if (this != EVIDENCE) {
      Replay.report(evidence(input));
    }
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }
}
