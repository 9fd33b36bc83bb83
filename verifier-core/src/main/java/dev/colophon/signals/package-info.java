/**
 * The unsigned statements about AI training that are common on the web. They are not claims: each
 * is listed in the report, and together they decide where ATPE is silent. Not public API.
 */
@NullMarked
package dev.colophon.signals;

import org.jspecify.annotations.NullMarked;
