package dev.colophon.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.testing.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each test spoils one part of a sound proof from a log of one entry. */
class ProofCheckTest {
  private static final PrivateKey LOG = new PrivateKey(Samples.seed(4));
  private static final Entry ENTRY = entry("permission");
  private static final Entry OTHER = entry("withdrawal");
  private static final Checkpoint HEAD = checkpointOf(ENTRY, LOG);
  private static final JsonObject PAGE =
      JsonObject.EMPTY.with("checkpoint", HEAD.json()).with("entries", listOf(ENTRY));

  private static Entry entry(String type) {
    return new Entry(
        JsonObject.EMPTY.with("format", Entry.FORMAT).with("index", Json.of(0)).with("type", type));
  }

  private static Json listOf(Entry... entries) {
    return Json.array(List.of(entries), Entry::json);
  }

  private static Checkpoint checkpointOf(Entry entry, PrivateKey key) {
    Frontier tree = new Frontier();
    tree.add(entry.leaf());
    return Checkpoint.sign(tree, Samples.NOW.toEpochMilli(), key);
  }

  private static String statusOf(JsonObject document) {
    return ProofCheck.run(document, LOG.publicKey(), null).text("status");
  }

  @Test
  void onlyTheLogsOwnKeyCounts() {
    assertThat(statusOf(HEAD.json())).isEqualTo("valid");
    JsonObject strangers = checkpointOf(ENTRY, new PrivateKey(Samples.seed(5))).json();
    assertThat(statusOf(strangers)).isEqualTo("invalid");
    assertThat(ProofCheck.run(strangers, null, null).isFalse("pinned")).isTrue();
  }

  @Test
  void anotherHistoryIsNoticed() {
    assertThat(ProofCheck.run(PAGE, null, HEAD.json()).text("status")).isEqualTo("valid");
    assertThat(ProofCheck.run(PAGE, null, checkpointOf(OTHER, LOG).json()).text("status"))
        .isEqualTo("invalid");
  }

  @Test
  void anAnswerIsSignedWithTheEntriesThatItRestsOn() {
    JsonObject answer = JsonObject.EMPTY.with("permissionStatus", "conditional");
    JsonObject proof =
        PAGE.with("statement", Seal.sign(ProofCheck.statement(answer, HEAD, List.of(ENTRY)), LOG));
    JsonObject sound = answer.with(ProofCheck.PROOF, proof);
    assertThat(statusOf(sound)).isEqualTo("valid");
    assertThat(statusOf(sound.with("permissionStatus", "allowed"))).isEqualTo("invalid");
    assertThat(statusOf(answer.with(ProofCheck.PROOF, proof.with("entries", listOf()))))
        .isEqualTo("invalid");
  }

  @Test
  void nothingUnprovedRidesAlong() {
    assertThat(statusOf(PAGE)).isEqualTo("valid");
    for (JsonObject spoilt :
        List.of(
            PAGE.with("permissionStatus", "allowed"),
            PAGE.with("entries", listOf(OTHER)),
            PAGE.with("entries", JsonObject.EMPTY.with("0", OTHER.json())))) {
      assertThat(statusOf(spoilt)).as(spoilt.toString()).isEqualTo("invalid");
    }
  }
}
