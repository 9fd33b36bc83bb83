/**
 * As much of PDF as leads to the catalog's XMP, and shows that it can be replaced safely. Section
 * numbers are those of ISO 32000-1. Not public API.
 */
@NullMarked
package dev.colophon.media.pdf;

import org.jspecify.annotations.NullMarked;
