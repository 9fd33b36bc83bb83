/**
 * WordPress's REST conventions, apart from any one resource: routes, arguments, errors, paging and
 * discovery. Not public API.
 */
@NullMarked
package dev.colophon.javalin.rest;

import org.jspecify.annotations.NullMarked;
