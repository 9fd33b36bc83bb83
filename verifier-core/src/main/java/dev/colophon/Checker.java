package dev.colophon;

import dev.colophon.aioschema.AioSchema;
import dev.colophon.arp.Arp;
import dev.colophon.arr.Arr;
import dev.colophon.atpe.Atpe;
import dev.colophon.check.ContentProtocol;
import dev.colophon.check.Evidence;
import dev.colophon.check.EvidenceFile;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Need;
import dev.colophon.check.Options;
import dev.colophon.check.Outcome;
import dev.colophon.check.Protocol;
import dev.colophon.check.Requests;
import dev.colophon.peac.Peac;
import dev.colophon.signals.Signals;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * One check, with no I/O of its own. A host answers {@link #needs()} until there are none, then
 * takes the {@link #report()}. For one thread.
 *
 * <p>This is the seam between the core and Colophon's own hosts, and may change in any release.
 * Programs use {@link Verifier}.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know this one of Javadoc's own.
public final class Checker {
  private static final List<Protocol> PROTOCOLS =
      List.of(new Arr(), new AioSchema(), new Arp(), new Peac(), new Atpe(), new Signals());

  private final Evidence evidence;
  private final boolean replays;
  private final Requests requests = new Requests();
  private final Later<Outcome> outcome;

  private Checker(Evidence evidence, boolean replays) {
    this.evidence = evidence;
    this.replays = replays;
    this.outcome =
        Inquiry.run(evidence.subject(), evidence.at(), evidence.options(), requests, PROTOCOLS);
  }

  /** Checks a URL at an instant, given in milliseconds since 1970. */
  public static Checker of(String subject, long at, Options options) {
    return new Checker(new Evidence(subject, at, options), false);
  }

  /**
   * Repeats a saved check. It never needs the network.
   *
   * @throws BadInputException if the text is not an evidence file
   */
  public static Checker replaying(String evidence) {
    return replaying(EvidenceFile.read(evidence));
  }

  public static Checker replaying(Evidence evidence) {
    return new Checker(evidence, true);
  }

  /** What each protocol adds to a file's name to name its sidecar. */
  public static List<String> sidecarSuffixes() {
    List<String> suffixes = new ArrayList<>();
    for (Protocol protocol : PROTOCOLS) {
      if (protocol instanceof ContentProtocol carried) {
        suffixes.add(carried.carriers().sidecarSuffix());
      }
    }
    return List.copyOf(suffixes);
  }

  static List<Protocol> protocols() {
    return PROTOCOLS;
  }

  /** All that the check can already tell it needs. Each must be answered before the next call. */
  public List<Need<?>> needs() {
    List<Need<?>> open = new ArrayList<>();
    while (open.isEmpty() && requests.hasPending()) {
      for (Need<?> need : requests.takePending()) {
        if (!(replays && evidence.answer(need))) {
          open.add(need);
        }
      }
    }
    return open;
  }

  public Report report() {
    return new Report(outcome.get());
  }

  /**
   * What the finished check saw, as an evidence file.
   *
   * @throws BadInputException if the subject is too large to save
   */
  public String evidence() {
    return EvidenceFile.write(seen());
  }

  /** What the finished check saw. */
  public Evidence seen() {
    requests.recordIn(evidence);
    return evidence;
  }
}
