package dev.colophon.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The right edge of a growing Merkle tree, which is all that its root needs. */
public final class Frontier {
  private final List<byte[]> subtrees;
  private long size;

  public Frontier() {
    this(0, List.of());
  }

  /** Goes on from the hashes at {@code new Span(0, size).subtrees()}. */
  public Frontier(long size, List<byte[]> subtrees) {
    this.size = size;
    this.subtrees = new ArrayList<>(subtrees);
  }

  public void add(byte[] leafHash) {
    add(leafHash, (position, hash) -> {});
  }

  /** Tells of each whole subtree that the leaf completes, itself first. */
  public void add(byte[] leafHash, BiConsumer<Long, byte[]> completed) {
    size++;
    byte[] hash = leafHash;
    completed.accept(Span.position(size - 1, 1), hash);
    for (long length = 2; size % length == 0; length *= 2) {
      hash = Merkle.node(subtrees.remove(subtrees.size() - 1), hash);
      completed.accept(Span.position(size - length, length), hash);
    }
    subtrees.add(hash);
  }

  public long size() {
    return size;
  }

  public byte[] root() {
    return Merkle.join(subtrees);
  }
}
