/** Colophon for Javalin. The public API is {@link dev.colophon.javalin.ColophonPlugin}. */
@NullMarked
package dev.colophon.javalin;

import org.jspecify.annotations.NullMarked;
