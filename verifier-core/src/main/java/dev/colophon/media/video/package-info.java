/** MP4 and QuickTime with their XMP, and Matroska's tags. Not public API. */
@NullMarked
package dev.colophon.media.video;

import org.jspecify.annotations.NullMarked;
