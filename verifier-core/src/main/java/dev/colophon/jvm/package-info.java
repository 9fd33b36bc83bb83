/**
 * The host for the JVM: the only package that touches the network, files, threads or ImageIO. Its
 * libraries are optional, and a report names the one that is missing. Not public API.
 */
@NullMarked
package dev.colophon.jvm;

import org.jspecify.annotations.NullMarked;
