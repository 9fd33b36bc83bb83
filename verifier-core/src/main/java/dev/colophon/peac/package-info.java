/**
 * PEAC attribution 0.9.26: a signed list of the sources that an output was derived from. Not public
 * API.
 */
@NullMarked
package dev.colophon.peac;

import org.jspecify.annotations.NullMarked;
