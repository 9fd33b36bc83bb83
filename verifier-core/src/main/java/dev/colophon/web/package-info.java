/** URLs, HTML and DNS answers as values. Nothing here touches a network. Not public API. */
@NullMarked
package dev.colophon.web;

import org.jspecify.annotations.NullMarked;
