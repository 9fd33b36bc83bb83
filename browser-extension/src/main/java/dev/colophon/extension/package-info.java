/** Build steps for the extension. None of this is shipped. */
@NullMarked
package dev.colophon.extension;

import org.jspecify.annotations.NullMarked;
