/**
 * What all protocols share: asking a host for what the core lacks, finding claims, comparing
 * content, and turning findings into verdicts. It does no I/O and reads no clock. Not public API.
 */
@NullMarked
package dev.colophon.check;

import org.jspecify.annotations.NullMarked;
