package dev.colophon.testing.fuzz;

import dev.colophon.Checker;
import dev.colophon.Report;
import dev.colophon.check.Decoded;
import dev.colophon.check.Need;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Digests;
import dev.colophon.jvm.Host;
import dev.colophon.text.BadInputException;
import java.util.Iterator;
import java.util.List;

/**
 * A host with no network and no decoder. Decoders are not ours, and no two agree on a damaged
 * picture.
 */
public final class Replay {
  /** The Wasm module's words in Node, which has no decoder either. */
  private static final String NO_DECODER =
      "this runtime has no image decoder, so the perceptual hash was not compared";

  private static final Host HOST = new Host(null, null, null);

  private Replay() {}

  /**
   * Replays an evidence file.
   *
   * @throws BadInputException only if the text is not one
   */
  public static Report report(String evidence) {
    return finish(Checker.replaying(evidence));
  }

  /** Does all the work on the calling thread. */
  public static Report finish(Checker checker) {
    try {
      for (List<Need<?>> needs = checker.needs(); !needs.isEmpty(); needs = checker.needs()) {
        needs.forEach(Replay::answer);
      }
      Report report = checker.report();
      JsonReader.readReport(report.toJson());
      return report;
    } catch (BadInputException e) {
      throw new AssertionError("A check must give a report that can be read.", e);
    }
  }

  private static void answer(Need<?> need) {
    if (need instanceof Need.Digest digest) {
      digest.answer(Digests.hash(digest.algorithm, digest.content));
    } else if (need instanceof Need.Decode decode) {
      decode.content.bytes();
      decode.answer(Decoded.prevented(NO_DECODER));
    } else if (need instanceof Need.AsciiName || need instanceof Need.Composed) {
      Iterator<List<Need<?>>> rounds = List.<List<Need<?>>>of(List.of(need), List.of()).iterator();
      HOST.serve(rounds::next);
    } else {
      throw new AssertionError("A replay asked for the network.");
    }
  }
}
