package dev.colophon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.colophon.jvm.FileContent;
import dev.colophon.jvm.Images;
import dev.colophon.testing.limits.CappedHeap;
import dev.colophon.testing.limits.Gist;
import dev.colophon.testing.limits.Misbehaviour;
import dev.colophon.testing.limits.RawSite;
import dev.colophon.testing.limits.Shape;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each limit, just under and far over, in a heap of 256 MB. */
class LimitsTest {
  private static final Map<String, Misbehaviour> BY_URL = new LinkedHashMap<>();
  private static RawSite site;
  private static Map<String, Gist> shapes;
  private static Map<String, Gist> fetched;

  /** The one run mostly waits while the other works. */
  @BeforeAll
  static void check() throws Exception {
    site = new RawSite();
    Misbehaviour.all().forEach(one -> BY_URL.put(site.publish(one), one));
    CompletableFuture<Map<String, Gist>> fetching = CappedHeap.check(List.copyOf(BY_URL.keySet()));
    shapes = CappedHeap.checkShapes().get();
    fetched = fetching.get();
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @TestFactory
  Stream<DynamicTest> justUnderALimitTheClaimIsProved() {
    return Shape.all().stream()
        .map(
            shape ->
                dynamicTest(
                    shape.name(),
                    () -> assertProved(shapes.get(CappedHeap.nameOf(shape, shape.most())))));
  }

  private static void assertProved(Gist gist) {
    assertThat(gist.isProved()).as("%s", gist).isTrue();
    assertThat(gist.words()).as("%s", gist).doesNotContain("limit", "MiB");
  }

  @TestFactory
  Stream<DynamicTest> farOverALimitItIsNamedAndNobodyIsAccused() {
    return Shape.all().stream()
        .filter(shape -> shape.beyond().size() > 0)
        .map(
            shape ->
                dynamicTest(
                    shape.name(),
                    () ->
                        assertNamed(
                            shapes.get(CappedHeap.nameOf(shape, shape.beyond().size())),
                            shape.beyond())));
  }

  private static void assertNamed(Gist gist, Shape.Beyond beyond) {
    assertThat(gist.words()).as("%s", gist).contains(beyond.words());
    List<Badge> others =
        gist.badges().stream().filter(badge -> badge != Badge.UNVERIFIED).distinct().toList();
    assertThat(others)
        .as("%s", gist)
        .isEqualTo(
            switch (beyond.fate()) {
              case UNPROVED -> List.of();
              case SPARED -> List.of(Badge.VERIFIED);
              case EXPIRED -> List.of(Badge.EXPIRED);
            });
  }

  @Test
  void aPictureTooLargeToDecodeIsNotRead(@TempDir Path folder) throws IOException {
    Path picture = folder.resolve("huge.jpg");
    try (RandomAccessFile file = new RandomAccessFile(picture.toFile(), "rw")) {
      file.setLength((512 << 20) + 1);
    }
    assertThat(Images.decode(FileContent.open(picture)).obstacle()).contains("512 MiB");
  }

  @TestFactory
  Stream<DynamicTest> aServerCannotKeepACheckFromEnding() {
    return BY_URL.entrySet().stream()
        .map(
            entry ->
                dynamicTest(
                    entry.getValue().name(),
                    () -> {
                      Gist gist = fetched.get(entry.getKey());
                      assertThat(gist.words())
                          .as(entry.getValue().name())
                          .contains(entry.getValue().words());
                      assertThat(gist.badges()).as("%s", gist).isEqualTo(entry.getValue().badges());
                    }));
  }
}
