/**
 * The public API. {@link dev.colophon.Verifier} checks a URL or a file and gives a {@link
 * dev.colophon.Report}; {@link dev.colophon.FileSigner} and {@link dev.colophon.ReasoningSigner}
 * make claims. Classes in the packages beneath this one may change in any release.
 */
@NullMarked
package dev.colophon;

import org.jspecify.annotations.NullMarked;
