/**
 * Turns what authors send into signed files and pages. It knows the site and the database, but no
 * route. Not public API.
 */
@NullMarked
package dev.colophon.javalin.publishing;

import org.jspecify.annotations.NullMarked;
