/** A small site with throw-away keys, whose pictures show each outcome of a check. */
@NullMarked
package dev.colophon.cli.demo;

import org.jspecify.annotations.NullMarked;
