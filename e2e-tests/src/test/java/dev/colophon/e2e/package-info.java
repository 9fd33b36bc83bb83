/** The built jar, module and extension, in real processes and browsers that reach only loopback. */
package dev.colophon.e2e;
