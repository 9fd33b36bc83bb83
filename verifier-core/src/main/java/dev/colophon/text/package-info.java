/**
 * Strict text codecs. TeaVM's own accept input that the JVM's refuse, so both use these. Internal;
 * depends on nothing else in the project.
 */
@NullMarked
package dev.colophon.text;

import org.jspecify.annotations.NullMarked;
