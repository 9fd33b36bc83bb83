package dev.colophon.cli;

import dev.colophon.Binding;
import dev.colophon.Claim;
import dev.colophon.FileSigner;
import dev.colophon.aioschema.AioSchema;
import dev.colophon.aioschema.AnchorUri;
import dev.colophon.arr.Arr;
import dev.colophon.check.Need;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.FileContent;
import dev.colophon.jvm.Host;
import dev.colophon.site.Observation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The claims that a local file already has, told apart into the site's own and other people's. */
final class FileClaims {
  private final List<Claim> embedded = new ArrayList<>();
  private final Map<String, Claim> sidecars = new TreeMap<>();
  private final Set<String> foreignSidecars = new HashSet<>();
  private boolean hasForeignEmbedded;

  FileClaims(Host host, Path file, FileSigner signer, Instant now) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(
          Files.exists(file) ? "it is not a regular file" : "there is no such file");
    }
    Map<String, byte[]> beside = new HashMap<>();
    for (String suffix : Target.SIDECAR_SUFFIXES) {
      if (Files.exists(Path.of(file + suffix))) {
        beside.put(
            suffix, FileContent.open(Path.of(file + suffix)).bytes(0, Need.Fetch.DOCUMENT_BYTES));
      }
    }
    for (Claim claim : Observation.offline(host, file, beside, now).claims("arr", "aioschema")) {
      boolean isOurs = signer.hasSigned(claim) && claim.raw().isPresent();
      if (claim.source().equals("sidecar")) {
        if (isOurs) {
          sidecars.put(
              claim.protocol().equals("arr") ? Arr.SIDECAR_SUFFIX : AioSchema.SIDECAR_SUFFIX,
              claim);
        }
      } else if (isOurs) {
        embedded.add(claim);
      } else {
        hasForeignEmbedded = true;
      }
    }
    beside.keySet().stream()
        .filter(suffix -> !sidecars.containsKey(suffix))
        .forEach(foreignSidecars::add);
  }

  boolean hasForeign() {
    return hasForeignEmbedded || !foreignSidecars.isEmpty();
  }

  boolean isForeign(String sidecarSuffix) {
    return foreignSidecars.contains(sidecarSuffix);
  }

  List<Claim> embedded() {
    return embedded;
  }

  Optional<Claim> sidecar(String suffix) {
    return Optional.ofNullable(sidecars.get(suffix));
  }

  /** Whether the site's own manifest beside the file names an anchor. */
  boolean isAnchored() {
    return sidecar(AioSchema.SIDECAR_SUFFIX)
        .filter(manifest -> json(manifest).object("core").has("anchor_reference"))
        .isPresent();
  }

  /** Whether that anchor is a timestamp, whose token belongs beside the file. */
  boolean isStamped() {
    return sidecar(AioSchema.SIDECAR_SUFFIX)
        .flatMap(FileClaims::anchorOf)
        .filter(AnchorUri::isTimestamp)
        .isPresent();
  }

  static Optional<AnchorUri> anchorOf(Claim manifest) {
    return Optional.ofNullable(
        AnchorUri.parse(json(manifest).object("core").text("anchor_reference")));
  }

  /** The site's own, sidecars first. */
  List<Claim> own() {
    return Stream.concat(sidecars.values().stream(), embedded.stream()).toList();
  }

  /** The site's own that describe the file as it is. */
  List<Claim> exact() {
    return own().stream().filter(claim -> claim.binding() == Binding.EXACT).toList();
  }

  static List<JsonObject> attestationsOf(List<Claim> claims) {
    return claims.stream()
        .filter(claim -> claim.protocol().equals("arr"))
        .map(FileClaims::json)
        .toList();
  }

  static JsonObject json(Claim claim) {
    return JsonReader.readObject(claim.raw().orElseThrow());
  }
}
