/** A stand-in that keeps the JDK's security properties out of the module. */
@NullMarked
package shim.com.fasterxml.jackson.core.io.schubfach;

import org.jspecify.annotations.NullMarked;
