/**
 * The routes of {@code colophon/v1}, which manage the site's claims, policies and keys. Not public
 * API.
 */
@NullMarked
package dev.colophon.javalin.manage;

import org.jspecify.annotations.NullMarked;
