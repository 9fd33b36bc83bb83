/**
 * JPEG, PNG and WebP containers, and XMP. This package yields embedded values and edited views of a
 * file. It knows no protocol and decodes no pixels. Not public API.
 */
@NullMarked
package dev.colophon.media;

import org.jspecify.annotations.NullMarked;
