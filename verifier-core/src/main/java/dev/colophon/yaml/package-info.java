/**
 * The part of YAML 1.2 that says no more than JSON does. YAML libraries do not compile to Wasm, and
 * turn dates into objects, which would change what a signature covers. Not public API.
 */
@NullMarked
package dev.colophon.yaml;

import org.jspecify.annotations.NullMarked;
