/**
 * ATPE 1.0 (AI Training Permissions Extension): what a site permits, in robots.txt, headers, meta
 * tags and JSON-LD, and the signed policy records behind them. Not public API.
 */
@NullMarked
package dev.colophon.atpe;

import org.jspecify.annotations.NullMarked;
