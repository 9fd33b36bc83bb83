package dev.colophon.audit;

import dev.colophon.crypto.HashAlgorithm;
import java.util.Arrays;
import java.util.List;

/** The hashes of RFC 9162's tree, and the checks of its two proofs. */
public final class Merkle {
  private Merkle() {}

  private static byte[] empty() {
    return HashAlgorithm.SHA256.digest();
  }

  public static byte[] leaf(byte[] entry) {
    return HashAlgorithm.SHA256.digest(new byte[] {0}, entry);
  }

  static byte[] node(byte[] left, byte[] right) {
    return HashAlgorithm.SHA256.digest(new byte[] {1}, left, right);
  }

  /** The hash of a run of leaves, from those of its whole subtrees, the largest first. */
  public static byte[] join(List<byte[]> subtrees) {
    byte[] hash = subtrees.isEmpty() ? empty() : subtrees.get(subtrees.size() - 1);
    for (int i = subtrees.size() - 2; i >= 0; i--) {
      hash = node(subtrees.get(i), hash);
    }
    return hash;
  }

  /** Section 2.1.3.2. */
  static boolean includes(byte[] root, long size, byte[] leaf, long index, List<byte[]> proof) {
    return index >= 0
        && index < size
        && new Climb(leaf, index, size - 1).along(proof).reaches(root);
  }

  /** Section 2.1.4.2, and the two cases that need no proof: an empty tree, and the same tree. */
  static boolean isConsistent(
      byte[] oldRoot, long oldSize, byte[] root, long size, List<byte[]> proof) {
    if (oldSize <= 0 || oldSize >= size || proof.isEmpty()) {
      return proof.isEmpty()
          && (oldSize == size || (oldSize == 0 && size > 0))
          && Arrays.equals(oldRoot, oldSize == 0 ? empty() : root)
          && (size > 0 || Arrays.equals(root, oldRoot));
    }
    int level = Long.numberOfTrailingZeros(oldSize);
    boolean isWhole = oldSize == 1L << level;
    Climb climb =
        new Climb(isWhole ? oldRoot : proof.get(0), (oldSize - 1) >> level, (size - 1) >> level)
            .along(isWhole ? proof : proof.subList(1, proof.size()));
    return climb.reaches(root) && Arrays.equals(climb.leftPart, oldRoot);
  }

  /** The walk from a node to the root that both checks make. */
  private static final class Climb {
    private byte[] hash;

    /** The hash of the tree that ends with the first node. */
    private byte[] leftPart;

    private long index;
    private long last;
    private boolean overshot;

    Climb(byte[] hash, long index, long last) {
      this.hash = hash;
      this.leftPart = hash;
      this.index = index;
      this.last = last;
    }

    Climb along(List<byte[]> proof) {
      for (byte[] sibling : proof) {
        overshot |= last == 0;
        if ((index & 1) == 1 || index == last) {
          hash = node(sibling, hash);
          leftPart = node(sibling, leftPart);
          while (index != 0 && (index & 1) == 0) {
            rise();
          }
        } else {
          hash = node(hash, sibling);
        }
        rise();
      }
      return this;
    }

    private void rise() {
      index >>= 1;
      last >>= 1;
    }

    boolean reaches(byte[] root) {
      return !overshot && last == 0 && Arrays.equals(hash, root);
    }
  }
}
