package dev.colophon.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Short recordings and documents that FFmpeg, ExifTool and qpdf make when first asked for. */
public final class Works {
  private static final String SOUND = "-f lavfi -i sine=r=8000:d=0.4 ";
  private static final String PICTURES = "-f lavfi -i testsrc=s=32x32:r=5:d=1 ";
  private static final String MOVIE = PICTURES + SOUND + "-c:v mpeg4 -g 2 -c:a aac ";
  private static final String LONG_COMMENT = "-metadata lyrics=" + "la".repeat(50_000);
  private static final String FRAGMENTS = MOVIE + "-movflags frag_keyframe";
  private static final String XMP = "exiftool -XMP-dc:Title=Waves -o OUT ";

  /** The command that makes each. An argument that is another's name stands for that file. */
  private static final Map<String, String> RECIPES = new LinkedHashMap<>();

  private static final Map<String, byte[]> MADE = new HashMap<>();

  static {
    ffmpeg("v4.mp3", SOUND + "-metadata title=Waves");
    ffmpeg("v3.mp3", SOUND + "-ar 44100 -metadata title=Waves -id3v2_version 3 -write_id3v1 1");
    ffmpeg("bare.mp3", SOUND + "-id3v2_version 0");
    ffmpeg("plain.wav", SOUND + "-metadata title=Waves");
    ffmpeg("odd.wav", "-f lavfi -i sine=r=8001:d=1 -c:a pcm_u8");
    ffmpeg("plain.flac", SOUND + "-metadata title=Waves -metadata_header_padding 16");
    ffmpeg("vorbis.ogg", SOUND + "-c:a libvorbis -metadata title=Waves");
    ffmpeg("long-comment.ogg", SOUND + "-c:a libvorbis " + LONG_COMMENT);
    ffmpeg("plain.opus", SOUND + "-c:a libopus -metadata title=Waves");
    ffmpeg("long-comment.opus", SOUND + "-c:a libopus " + LONG_COMMENT);
    ffmpeg("flac.oga", SOUND + "-c:a flac -metadata title=Waves");
    ffmpeg("plain.mp4", MOVIE + "-metadata title=Waves");
    ffmpeg("faststart.mp4", MOVIE + "-movflags faststart");
    ffmpeg("fragmented.mp4", FRAGMENTS);
    ffmpeg("dash.mp4", FRAGMENTS + "+empty_moov+default_base_moof+global_sidx");
    ffmpeg("plain.m4a", SOUND + "-c:a aac");
    ffmpeg("pcm.mov", PICTURES + SOUND + "-c:v mpeg4 -c:a pcm_s16le -movflags faststart");
    RECIPES.put("xmp.mp4", XMP + "plain.mp4");
    RECIPES.put("xmp-faststart.mp4", XMP + "faststart.mp4");
    RECIPES.put("xmp.mov", XMP + "pcm.mov");
    RECIPES.put("table.pdf", "qpdf --static-id page.pdf OUT");
    RECIPES.put("streams.pdf", "qpdf --static-id --object-streams=generate page.pdf OUT");
    RECIPES.put("xmp.pdf", XMP + "table.pdf");
    RECIPES.put("xmp-streams.pdf", XMP + "streams.pdf");
    RECIPES.put("linear.pdf", "qpdf --static-id --linearize --object-streams=generate xmp.pdf OUT");
  }

  private Works() {}

  private static void ffmpeg(String name, String arguments) {
    RECIPES.put(name, encoding(arguments));
  }

  private static String encoding(String arguments) {
    return "ffmpeg -v error " + arguments + " -fflags +bitexact OUT";
  }

  /** The works that can take a claim. */
  public static Set<String> names() {
    return RECIPES.keySet();
  }

  public static synchronized byte[] get(String name) {
    if (!MADE.containsKey(name)) {
      MADE.put(name, name.equals("page.pdf") ? pdf("", "") : make(name, RECIPES.get(name)));
    }
    return MADE.get(name).clone();
  }

  /** A tone in the format that the name's suffix says. */
  public static byte[] sound(String name, String arguments) {
    return make(name, encoding(SOUND + arguments));
  }

  public static byte[] movie(String name, String arguments) {
    return make(name, encoding(PICTURES + SOUND + arguments));
  }

  /** What a command writes to the file that its argument {@code OUT} stands for. */
  public static byte[] make(String name, String command) {
    return inFolder(
        folder -> {
          run(folder, command.replace("OUT", "out-" + name));
          return Files.readAllBytes(folder.resolve("out-" + name));
        });
  }

  /** What a command prints about the file that its argument {@code IN} stands for. */
  public static String inspect(String name, byte[] file, String command) {
    return inFolder(
        folder -> {
          Files.write(folder.resolve("in-" + name), file);
          return run(folder, command.replace(" IN", " in-" + name));
        });
  }

  /** A checksum of each decoded frame. */
  public static String frames(String name, byte[] file) {
    return inspect(name, file, "ffmpeg -v error -xerror -i IN -map 0 -f framemd5 -");
  }

  private static String run(Path folder, String command) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(command.trim().split(" +")));
    words.set(0, Shared.program(words.get(0)));
    for (String word : words) {
      if (RECIPES.containsKey(word) || word.equals("page.pdf")) {
        Files.write(folder.resolve(word), get(word));
      }
    }
    Run run = Run.of(folder, words);
    assertThat(run.err()).as(words.get(0)).isEmpty();
    assertThat(run.exit()).as(run.out()).isZero();
    return run.out();
  }

  private interface Job<T> {
    T in(Path folder) throws IOException, InterruptedException;
  }

  private static <T> T inFolder(Job<T> job) {
    try {
      Path folder = Files.createTempDirectory("works");
      try {
        return job.in(folder);
      } finally {
        try (var files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** One page, with more entries in its catalog and its page, and more objects from number 5 on. */
  public static byte[] pdf(String inCatalog, String inPage, String... more) {
    List<String> objects = new ArrayList<>();
    objects.add("<</Type/Catalog/Pages 2 0 R" + inCatalog + ">>");
    objects.add("<</Type/Pages/Kids[3 0 R]/Count 1>>");
    objects.add("<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99.5]/Contents 4 0 R" + inPage + ">>");
    objects.add(stream("", "9 9 50 50 re f"));
    objects.addAll(List.of(more));
    StringBuilder file = new StringBuilder("%PDF-1.5\n");
    StringBuilder table = new StringBuilder("0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      table.append("%010d 00000 n \n".formatted(file.length()));
      file.append("%d 0 obj\n%s\nendobj\n".formatted(i + 1, objects.get(i)));
    }
    int size = objects.size() + 1;
    return (file
            + "xref\n0 %d\n%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n"
                .formatted(size, table, size, file.length()))
        .getBytes(ISO_8859_1);
  }

  public static String stream(String entries, String data) {
    return "<<%s/Length %d>>\nstream\n%s\nendstream".formatted(entries, data.length(), data);
  }
}
