package dev.colophon.check;

import dev.colophon.Binding;
import dev.colophon.Check;
import dev.colophon.Signer;
import dev.colophon.Status;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of a check have found about one claim. The rules that hold for every protocol are
 * applied here, so that no checker can forget them.
 */
public final class Finding {
  private static final Signer NOBODY = new Signer(Signer.Level.NONE, null, null);
  private static final int MAX_WARNINGS = 20;
  private static final int MAX_STATEMENT = 300;
  public static final long ALLOWED_SKEW = 5 * Timestamps.MINUTE;

  private record Fault(Status status, String summary, String detail) {}

  private final String protocol;
  private final Source source;
  private final List<Check> checks = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, String> statements = new LinkedHashMap<>();
  private Binding binding;
  private Signer signer = NOBODY;
  private String topic = "Site statement";
  private JsonObject fields = JsonObject.EMPTY;
  private JsonObject results = JsonObject.EMPTY;
  private @Nullable String code;
  private @Nullable Supplier<String> raw;
  private String covered = "content";
  private boolean unsigned;
  private boolean hasUnsignedPart;
  private boolean isSubject;

  public Finding(String protocol, Source source, Binding binding) {
    this.protocol = protocol;
    this.source = source;
    this.binding = binding;
  }

  /** Runs a claim's steps. Bad input ends them, and becomes this finding's fault. */
  public Later<Finding> after(Supplier<Later<?>> steps) {
    return Later.attempt(() -> steps.get().map(done -> this))
        .recover(
            e -> {
              if (e.isOverLimit()) {
                fail("format", Status.UNVERIFIED, "The claim was not checked: " + e.reason() + ".");
              } else {
                fail("format", Status.INVALID, "The claim is malformed: " + e.reason() + ".");
              }
              return this;
            });
  }

  public void pass(String check, String detail) {
    checks.add(new Check(check, Check.Outcome.PASSED, detail));
  }

  public void skip(String check, String detail) {
    checks.add(new Check(check, Check.Outcome.SKIPPED, detail));
  }

  public void fail(String check, Status status, String summary) {
    fail(check, status, summary, summary);
  }

  /**
   * Records a step that lowers the status. The summary is for a reader, the detail for an expert.
   */
  public void fail(String check, Status status, String summary, String detail) {
    boolean accuses = status.compareTo(Status.UNVERIFIED) > 0;
    checks.add(new Check(check, accuses ? Check.Outcome.FAILED : Check.Outcome.SKIPPED, detail));
    faults.add(new Fault(status, summary, detail));
    unsigned |= status == Status.UNSIGNED;
  }

  /** Records that the key which the claim identifies did not make its signature. */
  public void failSignature() {
    fail(
        "signature",
        Status.INVALID,
        "The signature does not match: the claim was forged, or changed after it was signed.");
  }

  public void failForLackOfKey() {
    fail(
        "signature",
        Status.UNVERIFIED,
        "No key was found that fits the signature, so it was not checked.");
  }

  public void warn(String warning) {
    if (!warnings.contains(warning) && warnings.size() < MAX_WARNINGS) {
      warnings.add(warning);
    }
  }

  /** The first code stands, as in a specification's order of steps. */
  public void code(String first) {
    code = code == null ? first : code;
  }

  public void bind(Binding to) {
    binding = to;
  }

  /** Records a verified signature. The strongest voucher stands, and the first site named. */
  public void signedBy(String fingerprint, Signer.Level level, @Nullable String name) {
    Signer.Level best = level.compareTo(signer.level()) > 0 ? level : signer.level();
    signer = new Signer(best, signer.name() != null ? signer.name() : name, fingerprint);
  }

  /** Records a verified signature by a key that, so far, only the caller may vouch for. */
  public void signedWith(VerifyingKey key, Options options) {
    signedBy(
        key.fingerprint(),
        options.keys().contains(key) ? Signer.Level.PINNED : Signer.Level.KEY,
        null);
  }

  /**
   * Records that a site lists the key. Over plain HTTP anyone on the path could have said so. A
   * path becomes part of the name, since whoever controls only that path may have put the key
   * there.
   */
  public void listedBy(String fingerprint, Url site) {
    if (site.isSecure()) {
      signedBy(
          fingerprint,
          Signer.Level.SITE,
          site.domain() + (site.path().equals("/") ? "" : site.path()));
    } else {
      warn(site.authority() + " lists the key, but over plain HTTP, so that does not count.");
    }
  }

  /** Adds the step that says who vouches for the key, once all who do are recorded. */
  public void reportVoucher() {
    switch (signer.level()) {
      case PINNED -> pass("key", "It is one of the keys that you supplied.");
      case SITE, DNS -> pass("key", signer.name() + " publishes the key.");
      case NONE, KEY -> skip("key", "No site that was asked publishes the key.");
    }
  }

  /** Records that the claim holds something that no signature covers. */
  public void unsignedPart(String warning) {
    hasUnsignedPart = true;
    warn(warning);
  }

  /** Checks that a claim is not dated in the future, allowing for a wrong clock. */
  public boolean checkNotAhead(long dated, long now) {
    return checkNotAhead(dated, now, ALLOWED_SKEW);
  }

  public boolean checkNotAhead(long dated, long now, long skew) {
    if (dated - now > Timestamps.DAY) {
      fail(
          "date",
          Status.INVALID,
          "The claim is dated " + Timestamps.date(dated) + ", which is in the future.");
    } else if (dated - now > skew) {
      fail(
          "date",
          Status.UNVERIFIED,
          "The claim is dated "
              + Timestamps.formatSeconds(dated)
              + ", ahead of this clock; one of the two is wrong.");
    }
    return dated - now <= skew;
  }

  /** Something that the claim says, for display. */
  public void state(String label, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      statements.put(label, Printable.line(value, MAX_STATEMENT));
    }
  }

  /** The claim as it was found. Few callers ask for it, so it is written only then. */
  public void raw(Supplier<String> text) {
    raw = text;
  }

  /** Records that the content hash covers only this part of the subject, as a noun phrase. */
  public void coversOnly(String part) {
    covered = part;
  }

  public void fields(JsonObject claimed) {
    fields = claimed;
  }

  /** One of the protocol's own result fields. It wins over a claim's field of the same name. */
  public void result(String name, Json value) {
    results = results.with(name, value);
  }

  public JsonObject results() {
    return results;
  }

  /** What to call a claim about the site. */
  public void isAbout(String name) {
    topic = name;
  }

  /** Records that this site claim is the very thing that the caller asked about. */
  public void markAsSubject() {
    isSubject = true;
  }

  public @Nullable String code() {
    return code;
  }

  public Binding binding() {
    return binding;
  }

  public Signer signer() {
    return signer;
  }

  /** Whether the claim was compared with the subject's content, or is itself the subject. */
  boolean isAboutContent() {
    return isSubject
        || source == Source.BODY
        || (binding != Binding.UNBOUND && binding != Binding.SITE);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public Status status() {
    Fault fault = decidingFault();
    return fault == null ? Status.VALID : fault.status();
  }

  /** The detail of the step that decided the status, or null if the claim is valid. */
  public @Nullable String decidingDetail() {
    Fault fault = decidingFault();
    return fault == null ? null : fault.detail();
  }

  private @Nullable Fault decidingFault() {
    boolean signatureUnchecked = signer.level() == Signer.Level.NONE && !unsigned;
    Fault worst = null;
    for (Fault fault : faults) {
      boolean needsSignature = fault.status() == Status.EXPIRED || fault.status() == Status.ALTERED;
      if (!(needsSignature && signatureUnchecked)
          && (worst == null || fault.status().compareTo(worst.status()) > 0)) {
        worst = fault;
      }
    }
    String unchecked = "No signature was verified.";
    return worst == null && signatureUnchecked
        ? new Fault(Status.UNVERIFIED, unchecked, unchecked)
        : worst;
  }

  Verdict verdict(Subject subject, Options options) {
    Fault fault = decidingFault();
    Status status = status();
    boolean invalid = status == Status.INVALID;
    // A server can give us other bytes than it gave the page, so it may vouch only for itself.
    boolean isOwnSigner =
        subject.url().domain().equals(signer.name())
            && subject.requested().domain().equals(signer.name());
    boolean maySeeOtherBytes = options.has(Options.Flag.SECOND_DOWNLOAD) && !isOwnSigner;
    // Whoever has seen a file can register a claim for its very bytes.
    boolean isRecovered = source == Source.REGISTRY;
    Binding reported = isRecovered && binding == Binding.EXACT ? Binding.SIMILAR : binding;
    Wording words =
        new Wording(
            topic,
            covered,
            status,
            binding,
            invalid ? NOBODY : signer,
            unsigned,
            hasUnsignedPart,
            maySeeOtherBytes,
            isRecovered);
    return new Verdict(
        protocol,
        source,
        status,
        reported,
        words.signer(),
        code,
        words.badge(),
        words.headline(),
        words.summary(fault == null ? null : fault.summary()),
        List.copyOf(checks),
        warnings(),
        invalid ? Map.of() : Collections.unmodifiableMap(statements),
        invalid ? results : fields.withAll(results),
        isSubject,
        raw);
  }
}
