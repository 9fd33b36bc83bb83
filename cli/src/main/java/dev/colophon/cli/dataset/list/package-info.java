/** Reads lists of URLs as people and spreadsheets save them. It reads the list and nothing else. */
@NullMarked
package dev.colophon.cli.dataset.list;

import org.jspecify.annotations.NullMarked;
