/** The routes of {@code wp/v2}. Not public API. */
@NullMarked
package dev.colophon.javalin.wp;

import org.jspecify.annotations.NullMarked;
