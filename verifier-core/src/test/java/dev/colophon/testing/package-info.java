/** Samples, scenarios and loopback servers that the tests of every module share. */
package dev.colophon.testing;
