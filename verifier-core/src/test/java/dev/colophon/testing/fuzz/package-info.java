/**
 * Fuzz targets for our own parsers. They work on bytes in memory and need nothing from Jazzer, so
 * ordinary tests run them too. {@code scripts/fuzz} drives them.
 */
@NullMarked
package dev.colophon.testing.fuzz;

import org.jspecify.annotations.NullMarked;
