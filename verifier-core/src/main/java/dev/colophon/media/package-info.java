/**
 * Where files keep metadata: pictures and XMP here, other containers in the subpackages. This
 * package yields embedded values and edited views of a file. It knows no protocol and decodes no
 * pixels or sound. Not public API.
 */
@NullMarked
package dev.colophon.media;

import org.jspecify.annotations.NullMarked;
