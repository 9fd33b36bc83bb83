package dev.colophon.peac;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Options;
import dev.colophon.check.Source;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.text.Tokens;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Section 5's resolver mode. It first resolves each reference once, a level at a time, and then
 * looks for cycles and for depth in what it found. A shared ancestor is no cycle.
 */
final class Chain {
  private static final int MAX_REFERENCES = 800;

  /**
   * What a reference stands for.
   *
   * @param status {@code receipt}, {@code unresolved}, or the status of the attribution found there
   * @param attribution null unless one was found whose signature holds
   */
  private record Node(
      String reference,
      int depth,
      String status,
      @Nullable Attestation attribution,
      Problem.@Nullable Fault fault) {}

  private final Inquiry inquiry;
  private final Finding finding;
  private final int maxDepth;
  private final Set<String> asked = new HashSet<>();
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Integer> heights = new HashMap<>();
  private final Set<String> path = new HashSet<>();
  private @Nullable String cycle;
  private boolean isCutShort;

  private Chain(Inquiry inquiry, Finding finding) {
    this.inquiry = inquiry;
    this.finding = finding;
    this.maxDepth = inquiry.options().peac().maxDepth();
  }

  static Later<Finding> check(Inquiry inquiry, Attestation attestation, Finding finding) {
    if (!inquiry.options().has(Options.Flag.RESOLVE_CHAINS)) {
      finding.skip("sources", "Its sources were not looked up.");
      return Later.of(finding);
    }
    Chain chain = new Chain(inquiry, finding);
    return chain.resolveLevel(List.of(attestation), 1).map(done -> chain.conclude(attestation));
  }

  /** One URL can be written in several ways, and is still one reference. */
  private static String referenceOf(JsonObject source) {
    Url url = Url.parse(source.text("receipt_ref"));
    return url == null ? source.text("receipt_ref") : url.toString();
  }

  private Later<Boolean> resolveLevel(List<Attestation> citing, int depth) {
    List<Later<Node>> level = new ArrayList<>();
    for (Attestation attestation : citing) {
      for (JsonObject source : attestation.sources()) {
        String reference = referenceOf(source);
        isCutShort |= asked.size() == MAX_REFERENCES && !asked.contains(reference);
        if (asked.size() < MAX_REFERENCES && asked.add(reference)) {
          level.add(
              resolve(reference, depth)
                  .recover(e -> failed(reference, depth, Problem.RESOLUTION_FAILED, e.reason())));
        }
      }
    }
    return Later.all(level)
        .andThen(
            resolved -> {
              List<Attestation> next = new ArrayList<>();
              for (Node node : resolved) {
                nodes.put(node.reference(), node);
                if (node.attribution() != null) {
                  next.add(node.attribution());
                }
              }
              return next.isEmpty() || depth > maxDepth
                  ? Later.of(true)
                  : resolveLevel(next, depth + 1);
            });
  }

  private Later<Node> resolve(String reference, int depth) {
    Node unresolved = new Node(reference, depth, "unresolved", null, null);
    if (reference.startsWith("jti:") || reference.startsWith("urn:")) {
      return inquiry.options().has(Options.Flag.RESOLVE_RECEIPTS)
          ? inquiry
              .requests()
              .receipt(reference, inquiry.options().peac().timeout())
              .andThen(response -> read(reference, depth, response))
          : Later.of(unresolved);
    }
    Url url = Url.parse(reference);
    return url == null
        ? Later.of(
            failed(
                reference,
                depth,
                Problem.RESOLUTION_FAILED,
                "it is not an address that can be fetched"))
        : inquiry
            .sites()
            .fetchNamed(url, inquiry.options().peac().timeout(), true)
            .andThen(response -> read(reference, depth, response));
  }

  private Later<Node> read(String reference, int depth, Response response) {
    if (!response.isSuccess()) {
      boolean timedOut = "timeout".equals(response.error()) || "too-slow".equals(response.error());
      return Later.of(
          timedOut
              ? failed(reference, depth, Problem.RESOLUTION_TIMEOUT, "it did not answer in time")
              : failed(reference, depth, Problem.RESOLUTION_FAILED, response.trouble()));
    }
    String text = Carriers.textOf(response);
    if (!Jws.announcesAttribution(text)) {
      return Later.of(new Node(reference, depth, "receipt", null, null));
    }
    Attestation attestation = Attestation.read(text);
    Problem.Fault fault = attestation.fault();
    if (fault != null) {
      boolean isLimit =
          fault.problem() == Problem.SIZE_EXCEEDED || fault.problem() == Problem.TOO_MANY_SOURCES;
      return Later.of(
          failed(
              reference,
              depth,
              isLimit ? fault.problem() : Problem.RESOLUTION_FAILED,
              fault.cause()));
    }
    return Issuer.verify(
            inquiry, attestation, new Finding("peac", Source.LINK, Binding.UNBOUND), true)
        .map(
            own -> {
              if (own.status() != Status.VALID) {
                return new Node(
                    reference,
                    depth,
                    Tokens.of(own.status()),
                    null,
                    Problem.RESOLUTION_FAILED.because(
                        "its own attribution is " + Tokens.of(own.status())));
              }
              return new Node(
                  reference,
                  depth,
                  Tokens.of(attestation.hasExpired(inquiry.now()) ? Status.EXPIRED : Status.VALID),
                  attestation,
                  null);
            });
  }

  private static Node failed(String reference, int depth, Problem problem, String cause) {
    return new Node(reference, depth, Tokens.of(Status.UNVERIFIED), null, problem.because(cause));
  }

  /**
   * How many levels of attribution lie beneath one. It looks no further than one past the limit.
   */
  private int heightOf(Attestation attestation, int depth) {
    int height = 0;
    for (JsonObject source : attestation.sources()) {
      String reference = referenceOf(source);
      Node node = nodes.get(reference);
      Attestation cited = node == null ? null : node.attribution();
      if (cited == null || cycle != null) {
        continue;
      }
      compareHashes(source, cited);
      if (!path.add(reference)) {
        cycle = reference;
        continue;
      }
      Integer known = heights.get(reference);
      int beneath = known != null ? known : depth >= maxDepth ? 0 : heightOf(cited, depth + 1);
      heights.put(reference, beneath);
      path.remove(reference);
      height = Math.max(height, beneath + 1);
    }
    return height;
  }

  private void compareHashes(JsonObject source, Attestation cited) {
    if (source.has("content_hash")
        && cited.evidence().has("output_hash")
        && !source.get("content_hash").equals(cited.evidence().get("output_hash"))) {
      finding.warn(
          "The content cited from "
              + Printable.quote(source.text("receipt_ref"))
              + " is not the output that is attributed there.");
    }
  }

  private Finding conclude(Attestation root) {
    int height = heightOf(root, 0);
    if (cycle != null) {
      fail(
          Problem.CIRCULAR_CHAIN,
          Status.INVALID,
          "Its sources go round in a circle, through " + Printable.quote(cycle) + ".",
          JsonObject.EMPTY.with("receipt_ref", cycle));
    } else if (height > maxDepth) {
      fail(
          Problem.CHAIN_TOO_DEEP,
          Status.INVALID,
          "Its chain of sources is deeper than the " + maxDepth + " levels that are allowed.",
          JsonObject.EMPTY
              .with("max_depth", Json.of(maxDepth))
              .with("actual_depth", Json.of(height)));
    } else {
      reportSources();
    }
    finding.result(
        "source_results",
        Json.array(
            new ArrayList<>(nodes.values()),
            node ->
                JsonObject.EMPTY
                    .with("receipt_ref", node.reference())
                    .with("status", node.status())
                    .with("depth", Json.of(node.depth()))));
    return finding;
  }

  private void reportSources() {
    boolean allResolved = true;
    for (Node node : nodes.values()) {
      Problem.Fault fault = node.fault();
      if (fault != null) {
        fail(
            fault.problem(),
            Status.UNVERIFIED,
            "The source "
                + Printable.quote(node.reference())
                + " could not be confirmed: "
                + fault.cause()
                + ".",
            JsonObject.EMPTY.with("receipt_ref", node.reference()));
        return;
      }
      allResolved &= !node.status().equals("unresolved");
      if (node.status().equals(Tokens.of(Status.EXPIRED))) {
        finding.warn("The attribution at " + Printable.quote(node.reference()) + " has expired.");
      }
    }
    if (isCutShort) {
      fail(
          Problem.RESOLUTION_FAILED,
          Status.UNVERIFIED,
          "Its chain has more than the limit of 800 sources.",
          JsonObject.EMPTY);
    } else if (allResolved) {
      finding.pass("sources", "Every source answers, and none leads in a circle.");
    } else {
      finding.skip("sources", "Sources that are not URLs were not looked up; the others answer.");
    }
  }

  private void fail(Problem problem, Status status, String summary, JsonObject more) {
    finding.fail("sources", status, summary);
    problem.report(finding, summary, more);
  }
}
