/**
 * A site's home folder, settings and keys, and the claims that follow from them. Nothing here knows
 * of servlets. Not public API.
 */
@NullMarked
package dev.colophon.site;

import org.jspecify.annotations.NullMarked;
