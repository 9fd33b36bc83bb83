/** A stand-in for an interface that TeaVM lacks. */
@NullMarked
package shim.javax.security.auth;

import org.jspecify.annotations.NullMarked;
