package dev.colophon.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.text.Hex;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the tree against RFC 9162's recursive definitions, written out plainly with the JDK's hash.
 */
class MerkleTest {
  private static final int LARGEST = 300;

  private final Map<Long, byte[]> stored = new HashMap<>();
  private final Map<List<Integer>, byte[]> naiveRoots = new HashMap<>();

  private static byte[] entry(int index) {
    return ("entry " + index).getBytes(UTF_8);
  }

  private static byte[] sha256(int prefix, byte[]... parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update((byte) prefix);
      Stream.of(parts).forEach(digest::update);
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static int split(int length) {
    int k = 1;
    while (k * 2 < length) {
      k *= 2;
    }
    return k;
  }

  private byte[] root(int from, int to) {
    byte[] known = naiveRoots.get(List.of(from, to));
    if (known == null) {
      int k = from + split(to - from);
      known = to - from == 1 ? sha256(0, entry(from)) : sha256(1, root(from, k), root(k, to));
      naiveRoots.put(List.of(from, to), known);
    }
    return known;
  }

  private List<byte[]> path(int m, int from, int to) {
    if (to - from == 1) {
      return new ArrayList<>();
    }
    int k = from + split(to - from);
    List<byte[]> path = m < k ? path(m, from, k) : path(m, k, to);
    path.add(m < k ? root(k, to) : root(from, k));
    return path;
  }

  private List<byte[]> subproof(int m, int from, int to, boolean isKnown) {
    if (m == to) {
      return new ArrayList<>(isKnown ? List.of() : List.of(root(from, to)));
    }
    int k = from + split(to - from);
    List<byte[]> proof = m <= k ? subproof(m, from, k, isKnown) : subproof(m, k, to, false);
    proof.add(m <= k ? root(k, to) : root(from, k));
    return proof;
  }

  private List<byte[]> hashes(List<Span> spans) {
    return spans.stream()
        .map(span -> Merkle.join(span.subtrees().stream().map(stored::get).toList()))
        .toList();
  }

  private static List<String> hex(List<byte[]> hashes) {
    return hashes.stream().map(Hex::encode).toList();
  }

  @Test
  void agreesWithANaiveTreeAtEverySize() {
    Frontier tree = new Frontier();
    assertThat(Hex.encode(tree.root())).startsWith("e3b0c44298fc1c149afbf4c8996fb924");
    for (int size = 1; size <= LARGEST; size++) {
      tree.add(Merkle.leaf(entry(size - 1)), stored::put);
      byte[] root = root(0, size);
      assertThat(tree.root()).isEqualTo(root);
      for (int m = 0; m < size; m++) {
        List<byte[]> inclusion = hashes(Span.inclusion(m, size));
        assertThat(hex(inclusion)).isEqualTo(hex(path(m, 0, size)));
        assertThat(Merkle.includes(root, size, root(m, m + 1), m, inclusion)).isTrue();

        List<byte[]> consistency = hashes(Span.consistency(m + 1, size));
        assertThat(hex(consistency)).isEqualTo(hex(subproof(m + 1, 0, size, true)));
        assertThat(Merkle.isConsistent(root(0, m + 1), m + 1, root, size, consistency)).isTrue();
      }
    }
  }

  /** Each with one hash changed, one dropped, or one added. */
  private static List<List<byte[]>> damaged(List<byte[]> proof) {
    List<List<byte[]>> all = new ArrayList<>();
    for (int i = 0; i <= proof.size(); i++) {
      all.add(new ArrayList<>(proof));
      all.get(all.size() - 1).add(i, sha256(9));
      if (i < proof.size()) {
        all.add(new ArrayList<>(proof));
        all.get(all.size() - 1).set(i, sha256(9));
        all.add(new ArrayList<>(proof));
        all.get(all.size() - 1).remove(i);
      }
    }
    return all;
  }

  @Test
  void refusesEveryDamagedProof() {
    for (int size = 1; size <= 34; size++) {
      byte[] root = root(0, size);
      for (int m = 0; m < size; m++) {
        List<byte[]> path = path(m, 0, size);
        for (List<byte[]> wrong : damaged(path)) {
          assertThat(Merkle.includes(root, size, root(m, m + 1), m, wrong)).isFalse();
        }
        assertThat(Merkle.includes(root, size, sha256(9), m, path)).isFalse();
        assertThat(Merkle.includes(root, size, root(m, m + 1), m + 1, path)).isFalse();

        List<byte[]> proof = subproof(m + 1, 0, size, true);
        for (List<byte[]> wrong : damaged(proof)) {
          assertThat(Merkle.isConsistent(root(0, m + 1), m + 1, root, size, wrong)).isFalse();
        }
        assertThat(Merkle.isConsistent(sha256(9), m + 1, root, size, proof)).isFalse();
        assertThat(Merkle.isConsistent(root(0, m + 1), m + 1, sha256(9), size, proof)).isFalse();
      }
    }
  }

  @Test
  void letsAnyTreeFollowOnlyTheRealEmptyOne() {
    byte[] empty = new Frontier().root();
    assertThat(Span.consistency(0, 5)).isEmpty();
    assertThat(Merkle.isConsistent(empty, 0, root(0, 5), 5, List.of())).isTrue();
    assertThat(Merkle.isConsistent(sha256(9), 0, root(0, 5), 5, List.of())).isFalse();
    assertThat(Merkle.isConsistent(empty, 0, sha256(9), 0, List.of())).isFalse();
    assertThat(Merkle.isConsistent(root(0, 5), 5, root(0, 4), 4, List.of())).isFalse();
  }
}
