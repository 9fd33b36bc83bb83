/** What the folder server, the publishing server and the demo share at start-up. Not public API. */
@NullMarked
package dev.colophon.javalin.launch;

import org.jspecify.annotations.NullMarked;
