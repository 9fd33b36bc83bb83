/** Stand-ins for classes that TeaVM lacks. The module has one thread. */
@NullMarked
package shim.java.util.concurrent.atomic;

import org.jspecify.annotations.NullMarked;
