package dev.colophon.e2e.floors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Times of some work and of its floor, taken in turns so that a slow spell falls on both. */
final class Pairs {
  private final List<Double> work = new ArrayList<>();
  private final List<Double> floor = new ArrayList<>();
  private final List<Double> ratios = new ArrayList<>();

  void add(double workMillis, double floorMillis) {
    work.add(workMillis);
    floor.add(floorMillis);
    ratios.add(workMillis / floorMillis);
  }

  void print(String name, double allowed) {
    System.out.printf(
        "%-46s %9.3f ms, floor %9.3f ms: %.2f times (%.2f to %.2f); at most %.2f: %s%n",
        name,
        median(work),
        median(floor),
        median(ratios),
        Collections.min(ratios),
        Collections.max(ratios),
        allowed,
        verdict(median(ratios), allowed));
  }

  static String verdict(double measured, double allowed) {
    return measured <= allowed ? "met" : "MISSED";
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
