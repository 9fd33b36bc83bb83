/**
 * Checks a list of URLs into an output folder, and audits such a folder. Nothing here holds a whole
 * list in memory, and nothing is written outside that folder but the signing key and scratch space.
 */
@NullMarked
package dev.colophon.cli.dataset;

import org.jspecify.annotations.NullMarked;
