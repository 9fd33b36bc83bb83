/** The functions that the Wasm module exports to {@code colophon.js}, and to nobody else. */
@NullMarked
package dev.colophon.wasm;

import org.jspecify.annotations.NullMarked;
