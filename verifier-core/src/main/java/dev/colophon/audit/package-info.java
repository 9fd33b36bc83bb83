/**
 * Checks a registry's log: RFC 9162's Merkle tree, signed checkpoints, and each content's chain of
 * custody. It is portable, so a browser can check what a server says. Not public API.
 */
@NullMarked
package dev.colophon.audit;

import org.jspecify.annotations.NullMarked;
