/** The server behind {@code colophon serve --static}. Not public API. */
@NullMarked
package dev.colophon.javalin.folder;

import org.jspecify.annotations.NullMarked;
