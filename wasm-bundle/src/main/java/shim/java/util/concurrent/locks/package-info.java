/** Stand-ins for classes that TeaVM lacks. The module has one thread. */
@NullMarked
package shim.java.util.concurrent.locks;

import org.jspecify.annotations.NullMarked;
