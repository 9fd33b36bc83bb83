/** Who a request is from, and whether its password came by a safe way. Not public API. */
@NullMarked
package dev.colophon.javalin.auth;

import org.jspecify.annotations.NullMarked;
