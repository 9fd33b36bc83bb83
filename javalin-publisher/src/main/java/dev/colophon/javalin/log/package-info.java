/**
 * The registry's log in the database: its entries, its Merkle tree, and an index that follows from
 * the entries alone. It knows nothing of HTTP. Not public API.
 */
@NullMarked
package dev.colophon.javalin.log;

import org.jspecify.annotations.NullMarked;
