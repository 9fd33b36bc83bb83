/** Strict JSON, and the canonical forms that signatures cover. Internal; knows no protocol. */
@NullMarked
package dev.colophon.json;

import org.jspecify.annotations.NullMarked;
