/** A stand-in that keeps Jackson's table of powers of ten out of the module. */
@NullMarked
package shim.com.fasterxml.jackson.core.io.schubfach;

import org.jspecify.annotations.NullMarked;
