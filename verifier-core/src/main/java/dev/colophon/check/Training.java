package dev.colophon.check;

import dev.colophon.AiTraining;
import dev.colophon.Signal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Weighs what a site says about AI training. The result does not depend on the order of votes. */
public final class Training {
  /** Who speaks. An earlier voice overrides a later one. */
  public enum Voice {
    /** robots.txt's rule for this path. */
    PATH,
    /** The response's headers, or the page's head. */
    RESOURCE,
    /** robots.txt's declaration. */
    SITE,
    /** The unsigned signals, together. */
    SIGNAL,
    /** A site's statement that is mainly about something else. */
    FALLBACK,
    /** A page's body, where a visitor may have put it. It can restrict, but not grant. */
    BODY
  }

  private final Map<Voice, AiTraining> votes = new HashMap<>();
  private final List<Signal> signals = new ArrayList<>();
  private boolean withheld;

  /**
   * A declaration that does not apply here votes {@code UNSTATED}. Among equals the stricter
   * stands.
   */
  public void vote(Voice voice, AiTraining value) {
    votes.put(voice, stricter(votes.getOrDefault(voice, AiTraining.UNSTATED), value));
  }

  /**
   * Records that the resource's own permission is for other types, so the site's cannot grant more.
   */
  public void withhold() {
    withheld = true;
  }

  /** Lists a signal in the report. It votes separately. */
  public void list(Signal signal) {
    signals.add(signal);
  }

  List<Signal> signals() {
    return List.copyOf(signals);
  }

  public static AiTraining stricter(AiTraining a, AiTraining b) {
    return a == AiTraining.UNSTATED ? b : b == AiTraining.UNSTATED || a.compareTo(b) > 0 ? a : b;
  }

  AiTraining result() {
    AiTraining result = AiTraining.UNSTATED;
    boolean spoken = false;
    for (Voice voice : List.of(Voice.PATH, Voice.RESOURCE, Voice.SITE)) {
      spoken |= votes.containsKey(voice);
      boolean counts = !(withheld && voice == Voice.SITE) || of(voice) == AiTraining.DISALLOWED;
      result = result == AiTraining.UNSTATED && counts ? of(voice) : result;
    }
    // Where a policy chose not to cover this, a general statement must not grant it after all.
    for (Voice voice : List.of(Voice.SIGNAL, Voice.FALLBACK)) {
      if (result == AiTraining.UNSTATED && (!spoken || of(voice) == AiTraining.DISALLOWED)) {
        result = of(voice);
      }
    }
    boolean bodyRestricts =
        result != AiTraining.UNSTATED || of(Voice.BODY) == AiTraining.DISALLOWED;
    return bodyRestricts ? stricter(result, of(Voice.BODY)) : result;
  }

  /** Whether a signal refuses what the result plainly allows. */
  boolean overridesARefusal() {
    return of(Voice.SIGNAL) == AiTraining.DISALLOWED && result() == AiTraining.ALLOWED;
  }

  private AiTraining of(Voice voice) {
    return votes.getOrDefault(voice, AiTraining.UNSTATED);
  }
}
