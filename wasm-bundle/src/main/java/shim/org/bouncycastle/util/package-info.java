/** A stand-in that keeps the JDK's security properties out of the module. */
@NullMarked
package shim.org.bouncycastle.util;

import org.jspecify.annotations.NullMarked;
