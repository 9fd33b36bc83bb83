/** Code that runs while the module is built, and adapts TeaVM to our libraries and to CSP. */
@NullMarked
package dev.colophon.wasm.build;

import org.jspecify.annotations.NullMarked;
