/**
 * The publishing server's database: one class for each kind of record. It knows nothing of HTTP.
 * Not public API.
 */
@NullMarked
package dev.colophon.javalin.store;

import org.jspecify.annotations.NullMarked;
