/** Keys, signatures and digests, as thin wrappers of BouncyCastle. Internal; knows no protocol. */
@NullMarked
package dev.colophon.crypto;

import org.jspecify.annotations.NullMarked;
