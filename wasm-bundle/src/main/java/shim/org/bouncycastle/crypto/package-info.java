/** A stand-in that keeps BouncyCastle's security properties and RSA out of the module. */
@NullMarked
package shim.org.bouncycastle.crypto;

import org.jspecify.annotations.NullMarked;
