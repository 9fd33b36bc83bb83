/**
 * Puts the publishing server together, and answers what is not the API: pages, files and health.
 * Not public API.
 */
@NullMarked
package dev.colophon.javalin.server;

import org.jspecify.annotations.NullMarked;
