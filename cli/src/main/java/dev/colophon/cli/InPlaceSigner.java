package dev.colophon.cli;

import static java.util.Objects.requireNonNull;

import dev.colophon.Binding;
import dev.colophon.Claim;
import dev.colophon.FileSigner;
import dev.colophon.SignedFile;
import dev.colophon.Statement;
import dev.colophon.Status;
import dev.colophon.aioschema.AioSchema;
import dev.colophon.aioschema.AnchorUri;
import dev.colophon.arr.Arr;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.FileContent;
import dev.colophon.jvm.Host;
import dev.colophon.jvm.Locations;
import dev.colophon.media.MediaFile;
import dev.colophon.site.Ledger;
import dev.colophon.site.SiteState;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings a file's claims up to date, and leaves alone what is current or somebody else's. */
final class InPlaceSigner implements AutoCloseable {
  /** A claim that would not last this much longer is replaced, unless its expiry was chosen. */
  private static final Duration MARGIN = Duration.ofDays(365);

  /** How to sign, beside what to state. */
  record Manner(
      boolean sidecarOnly,
      boolean freshKey,
      boolean again,
      @Nullable URI authority,
      @Nullable AnchorAccount account) {}

  private final Host host = new Host(null, null, null);
  private final Set<String> attestationIds = new TreeSet<>();
  private final SiteState site;
  private final Set<String> revoked;
  private final StatementOptions flags;
  private final Manner manner;
  private final Instant now;

  InPlaceSigner(
      SiteState site, Set<String> revoked, StatementOptions flags, Manner manner, Instant now) {
    this.site = site;
    this.revoked = revoked;
    this.flags = flags;
    this.manner = manner;
    this.now = now;
  }

  /** The ids of the site's attestations on the files that were seen, but for unlinkable ones. */
  Set<String> attestationIds() {
    return attestationIds;
  }

  /** Returns whether anything was written. */
  boolean sign(Path file, Consumer<String> notes) throws IOException {
    FileClaims found = new FileClaims(host, file, signer(false, false), now);
    boolean embeds = mayEmbed(file, found, notes);
    // Signing again with the site's key would undo what a fresh key was for.
    boolean wasUnlinkable = found.own().stream().anyMatch(this::isUnlinkable);
    boolean unlinkable = manner.freshKey() || wasUnlinkable;
    boolean changesKey = unlinkable && !found.own().stream().allMatch(this::isUnlinkable);
    if (changesKey) {
      requireUnlinkable(file, found, embeds);
    }
    if (unlinkable && manner.account() != null) {
      throw new IOException("it has keys of its own, and an anchor would link it to your account");
    }
    List<Claim> exact = found.exact();
    // Renewals and --sidecar-only change the sidecars alone, so those have the last word.
    Stated latest = new Stated(exact);
    String ended = manner.again() ? null : whyEnded(exact, latest);
    if (ended != null) {
      notes.accept(ended);
      return false;
    }
    boolean isAskedFor =
        manner.again()
            || changesKey
            || saysMore(latest.all())
            || (embeds && saysMore(saidInside(found, latest)));
    boolean isStale =
        isAskedFor || (!latest.hasChosenExpiry() && latest.expiresBy(now.plus(MARGIN)));
    Set<String> due = sidecarsDue(file, found, isStale);
    Statement statement =
        flags.applyTo(
            exact.isEmpty()
                ? (unlinkable ? Statement.NONE : site.statement())
                : latest.toRepeat(now));
    boolean embedsAnew =
        embeds
            && (isStale
                || found.embedded().isEmpty()
                || !found.embedded().stream().allMatch(InPlaceSigner::isCurrent));
    if (due.isEmpty()
        && !(embedsAnew && signer(unlinkable, false).signAgain(file, statement).isChanged())) {
      for (JsonObject envelope : FileClaims.attestationsOf(unlinkable ? List.of() : exact)) {
        remember(envelope);
      }
      return false;
    }
    statement = changesKey ? statement : linkedToEarlier(statement, found);
    FileSigner signer = signer(unlinkable, embedsAnew || due.contains(AioSchema.SIDECAR_SUFFIX));
    SignedFile signed =
        embedsAnew ? signer.signAgain(file, statement) : signer.signBeside(file, statement);
    Set<String> written = signed.isChanged() ? signed.sidecars().keySet() : due;
    signed.writeTo(file, written);
    if (!unlinkable && written.contains(Arr.SIDECAR_SUFFIX)) {
      remember(JsonReader.readObject(requireNonNull(signed.sidecars().get(Arr.SIDECAR_SUFFIX))));
    }
    if (exact.isEmpty() && dropsSomething(found, statement)) {
      notes.accept(
          "It has changed, so what its earlier claim stated was not repeated. Give those flags"
              + " again if they still hold.");
    }
    if (embedsAnew && mayHoldClaims(file)) {
      signed.notes().forEach(notes);
    }
    if (!signed.isChanged() && !exact.containsAll(found.embedded())) {
      notes.accept("The earlier claim inside it was not taken out, and does not fit it any more.");
    }
    if (written.contains(AioSchema.SIDECAR_SUFFIX)
        && manner.authority() == null
        && manner.account() == null
        && found.isAnchored()) {
      notes.accept(
          found.isStamped()
              ? "Its new manifest has no timestamp, as the earlier one had. Add --tsa for one."
              : "Its new manifest has no anchor, as the earlier one had. Add --anchor for one.");
    }
    return true;
  }

  /** Any change to the file would break what somebody else has said of its bytes. */
  private boolean mayEmbed(Path file, FileClaims found, Consumer<String> notes) throws IOException {
    if (found.hasForeign()) {
      notes.accept("It has a claim that is not this site's, which was left as it is.");
    }
    Path token = Path.of(file + AnchorUri.TOKEN_SUFFIX);
    boolean isStampedByOthers =
        Files.exists(token) && !found.isStamped() && !found.isForeign(AioSchema.SIDECAR_SUFFIX);
    if (isStampedByOthers && manner.authority() != null) {
      throw new IOException(
          "its timestamp would replace " + token.getFileName() + ", which no manifest names");
    }
    if (isStampedByOthers) {
      notes.accept(
          "It was left as it is, since a change could break "
              + token.getFileName()
              + ", which no manifest names.");
    }
    return !manner.sidecarOnly() && !found.hasForeign() && !isStampedByOthers;
  }

  /** Throws if something that leads to the site would stay in the file, or beside it. */
  private void requireUnlinkable(Path file, FileClaims found, boolean embeds) throws IOException {
    List<Claim> inside = found.embedded();
    MediaFile media = mediaOf(file);
    // A PDF keeps its earlier revisions.
    boolean stays =
        !embeds || (media != null && (media.isPdf() || !found.exact().containsAll(inside)));
    if (stays && !inside.stream().allMatch(this::isUnlinkable)) {
      throw new IOException(
          "it holds a claim that names this site, so a fresh key would hide nothing");
    }
    if (found.isAnchored() || new Stated(found.own()).all().previousVersion().isPresent()) {
      throw new IOException("its timestamps lead to this site, so a fresh key would hide nothing");
    }
  }

  private boolean saysMore(Statement said) {
    return !flags.applyTo(said).equals(said);
  }

  /** What the embedded claims say. A renewal has not changed their expiry, but stands for it. */
  private static Statement saidInside(FileClaims found, Stated latest) {
    List<Claim> exact = found.exact();
    Statement said =
        new Stated(
                Stream.concat(found.embedded().stream().filter(exact::contains), exact.stream())
                    .toList())
            .all();
    return latest.all().expiry().map(said::withExpiry).orElse(said);
  }

  /** What the owner has ended comes back only when asked for. */
  private @Nullable String whyEnded(List<Claim> exact, Stated latest) {
    if (FileClaims.attestationsOf(exact).stream().map(Ledger::idOf).anyMatch(revoked::contains)) {
      return "Its claim is revoked, and was left so. Use --again for a new one.";
    }
    return latest.hasChosenExpiry() && latest.expiresBy(now) && flags.expiry.day().isEmpty()
        ? "Its claim ended on the day that was chosen. Use colophon renew, or --again for a new"
            + " one."
        : null;
  }

  private Set<String> sidecarsDue(Path file, FileClaims found, boolean all) {
    return Target.SIDECAR_SUFFIXES.stream()
        .filter(suffix -> !found.isForeign(suffix))
        .filter(
            suffix -> all || found.sidecar(suffix).filter(claim -> stands(file, claim)).isEmpty())
        .collect(Collectors.toSet());
  }

  private boolean stands(Path file, Claim sidecar) {
    boolean lacksStamp =
        manner.authority() != null && !Files.exists(Path.of(file + AnchorUri.TOKEN_SUFFIX));
    boolean lacksAnchor =
        manner.account() != null
            && FileClaims.anchorOf(sidecar).filter(anchor -> !anchor.isTimestamp()).isEmpty();
    return isCurrent(sidecar) && (sidecar.protocol().equals("arr") || !(lacksStamp || lacksAnchor));
  }

  private static boolean isCurrent(Claim claim) {
    return claim.status() == Status.VALID && claim.binding() == Binding.EXACT;
  }

  private boolean isUnlinkable(Claim claim) {
    return !List.of(site.keys().arr().fingerprint(), site.keys().aioSchema().fingerprint())
        .contains(String.valueOf(claim.signer().key()));
  }

  /** A manifest that replaces an anchored one names it as the version before. */
  private Statement linkedToEarlier(Statement statement, FileClaims found) {
    return found
        .sidecar(AioSchema.SIDECAR_SUFFIX)
        .filter(earlier -> flags.previousVersion == null)
        .map(earlier -> FileClaims.json(earlier).object("core").string("anchor_reference"))
        .map(statement::withPreviousVersion)
        .orElse(statement);
  }

  private boolean dropsSomething(FileClaims found, Statement statement) {
    Statement earlier = new Stated(found.own()).toRepeat(now);
    return Stream.<Function<Statement, Object>>of(
            Statement::description,
            Statement::tool,
            Statement::license,
            Statement::expiry,
            Statement::upstream,
            Statement::aiDeclaration)
        .filter(part -> !part.apply(earlier).equals(part.apply(Statement.NONE)))
        .anyMatch(part -> !part.apply(flags.applyTo(earlier)).equals(part.apply(statement)));
  }

  /** That a text file gets only sidecars surprises nobody. */
  private static boolean mayHoldClaims(Path file) throws IOException {
    return Locations.isPage(file) || mediaOf(file) != null;
  }

  private static @Nullable MediaFile mediaOf(Path file) throws IOException {
    return MediaFile.read(FileContent.open(file), Set.of(), Set.of());
  }

  private void remember(JsonObject envelope) throws IOException {
    attestationIds.add(Ledger.idOf(envelope));
    site.ledger().recordIfNew(envelope);
  }

  private FileSigner signer(boolean unlinkable, boolean stamps) {
    FileSigner.Builder builder =
        unlinkable
            ? FileSigner.builder()
                .arr(site.keys().arr())
                .aioSchema(site.keys().aioSchema())
                .unlinkable()
            : site.fileSigner(site.origin());
    if (stamps && manner.authority() != null) {
      builder.timestampAuthority(manner.authority());
    }
    if (stamps && manner.account() != null) {
      manner.account().applyTo(builder);
    }
    return builder.dateInXmp().clock(Clock.fixed(now, ZoneOffset.UTC)).build();
  }

  @Override
  public void close() {
    host.close();
  }
}
