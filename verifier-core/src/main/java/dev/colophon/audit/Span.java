package dev.colophon.audit;

import java.util.ArrayList;
import java.util.List;

/**
 * The leaves under one node of the tree, from {@code start} up to but not including {@code end}.
 */
public record Span(long start, long end) {
  /** RFC 9162 section 2.1.3.1: the nodes that prove a leaf to be in a tree. */
  public static List<Span> inclusion(long index, long size) {
    List<Span> proof = new ArrayList<>();
    for (Span at = new Span(0, size); at.length() > 1; ) {
      at = at.descend(index, proof);
    }
    return proof;
  }

  /** Section 2.1.4.1: the nodes that prove a tree to begin with a smaller one. */
  public static List<Span> consistency(long oldSize, long size) {
    List<Span> proof = new ArrayList<>();
    Span at = new Span(0, size);
    while (oldSize > 0 && at.end > oldSize) {
      at = at.descend(oldSize - 1, proof);
    }
    if (at.start > 0) {
      proof.add(0, at);
    }
    return proof;
  }

  /** Returns the half that holds the leaf, and puts the other first in the proof. */
  private Span descend(long leaf, List<Span> proof) {
    long middle = start + Long.highestOneBit(length() - 1);
    proof.add(0, leaf < middle ? new Span(middle, end) : new Span(start, middle));
    return leaf < middle ? new Span(start, middle) : new Span(middle, end);
  }

  private long length() {
    return end - start;
  }

  /**
   * The positions of its whole subtrees, the largest first. Those never change, so a log stores
   * them.
   */
  public List<Long> subtrees() {
    List<Long> positions = new ArrayList<>();
    for (long at = start; at < end; at += Long.highestOneBit(end - at)) {
      positions.add(position(at, Long.highestOneBit(end - at)));
    }
    return positions;
  }

  /** Numbers the nodes from left to right, so that leaf n is 2n. */
  static long position(long start, long length) {
    return 2 * start + length - 1;
  }
}
