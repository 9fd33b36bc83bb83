/** Decides when a host is asked, and whether it need be. The core makes the requests. */
@NullMarked
package dev.colophon.cli.dataset.polite;

import org.jspecify.annotations.NullMarked;
