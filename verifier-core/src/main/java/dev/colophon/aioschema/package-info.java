/**
 * AIOSchema 0.1 to 0.5.6: manifests of a file's hashes, with optional signatures and a perceptual
 * hash. Section numbers are those of 0.5.6. Not public API.
 */
@NullMarked
package dev.colophon.aioschema;

import org.jspecify.annotations.NullMarked;
