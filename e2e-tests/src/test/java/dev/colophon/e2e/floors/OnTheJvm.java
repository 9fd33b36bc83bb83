package dev.colophon.e2e.floors;

import dev.colophon.Binding;
import dev.colophon.Checker;
import dev.colophon.Claim;
import dev.colophon.Report;
import dev.colophon.Status;
import dev.colophon.Verifier;
import dev.colophon.aioschema.PerceptualHash;
import dev.colophon.check.Need;
import dev.colophon.check.Options;
import dev.colophon.jvm.Digests;
import dev.colophon.jvm.Images;
import dev.colophon.media.Content;
import dev.colophon.web.Response;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** JMH's benchmarks. Each has a floor, which has its input in memory and parses nothing. */
@State(Scope.Thread)
public class OnTheJvm {

  private final Verifier verifier = Verifier.create();
  private Path folder;
  private Inputs.Signed small;
  private Inputs.Signed photo;
  private Path smallFile;
  private Path photoFile;

  @Setup
  public void sign() throws IOException {
    folder = Files.createTempDirectory("floors");
    small = Inputs.small(1);
    photo = Inputs.photo(1);
    smallFile = small.writeTo(folder);
    photoFile = photo.writeTo(folder);
  }

  @TearDown
  public void removeFiles() throws IOException {
    verifier.close();
    for (Path path : List.of(smallFile, photoFile, folder)) {
      Files.delete(path);
    }
  }

  @Benchmark
  public Report small() {
    return proved(verifier.verify(smallFile), 1);
  }

  @Benchmark
  public Report smallInMemory() {
    return proved(checkInMemory(small), 1);
  }

  @Benchmark
  public void smallFloor() {
    checkSignatures(small);
  }

  @Benchmark
  public Report photo() {
    return proved(verifier.verify(photoFile), 2);
  }

  @Benchmark
  public Report photoInMemory() {
    return proved(checkInMemory(photo), 2);
  }

  @Benchmark
  public byte[] photoFloor() throws NoSuchAlgorithmException {
    checkSignatures(photo);
    return MessageDigest.getInstance("SHA-256").digest(photo.bytes());
  }

  @Benchmark
  public long perceptual() {
    return PerceptualHash.of(Images.decode(Content.of(photo.bytes())).pixels());
  }

  @Benchmark
  public BufferedImage perceptualFloor() throws IOException {
    return ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(photo.bytes())));
  }

  /** The whole check but for the file system, as the filter and the server run it. */
  private static Report checkInMemory(Inputs.Signed file) {
    Checker checker =
        Checker.of("file:///" + file.name(), System.currentTimeMillis(), Options.DEFAULT);
    for (List<Need<?>> needs = checker.needs(); !needs.isEmpty(); needs = checker.needs()) {
      for (Need<?> need : needs) {
        if (need instanceof Need.Digest digest) {
          digest.answer(Digests.hash(digest.algorithm, digest.content));
        } else if (need instanceof Need.Fetch fetch) {
          fetch.answer(
              fetch.isSubject ? Response.of(Content.of(file.bytes())) : Response.NOT_FOUND);
        }
      }
    }
    return checker.report();
  }

  private static Report proved(Report report, int claims) {
    int exact = 0;
    for (Claim claim : report.claims()) {
      exact += claim.status() == Status.VALID && claim.binding() == Binding.EXACT ? 1 : 0;
    }
    if (exact != claims) {
      throw new IllegalStateException("The file is not proved: " + report);
    }
    return report;
  }

  private static void checkSignatures(Inputs.Signed file) {
    for (Inputs.Signature signature : file.signatures()) {
      byte[] message = signature.message();
      if (!Ed25519.verify(signature.value(), 0, signature.key(), 0, message, 0, message.length)) {
        throw new IllegalStateException("The floor's signature does not verify.");
      }
    }
  }
}
