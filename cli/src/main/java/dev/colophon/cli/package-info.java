/** The {@code colophon} command. Its flags, output formats and exit codes are the public API. */
@NullMarked
package dev.colophon.cli;

import org.jspecify.annotations.NullMarked;
