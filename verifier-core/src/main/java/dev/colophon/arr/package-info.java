/** ARR 0.1 (All Rights Respected): signed attestations of creative intent. Not public API. */
@NullMarked
package dev.colophon.arr;

import org.jspecify.annotations.NullMarked;
