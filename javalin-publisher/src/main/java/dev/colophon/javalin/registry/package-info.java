/**
 * ATPE's registry: permissions, content provenance, look-ups and the audit routes, all over one
 * log. Not public API.
 */
@NullMarked
package dev.colophon.javalin.registry;

import org.jspecify.annotations.NullMarked;
