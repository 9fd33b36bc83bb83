/**
 * Inputs that can be made at any size, in the shapes that cost most. {@code LimitsTest} tries them
 * around their limits, and {@code GrowthBenchmark} measures how their cost grows.
 */
package dev.colophon.testing.limits;
