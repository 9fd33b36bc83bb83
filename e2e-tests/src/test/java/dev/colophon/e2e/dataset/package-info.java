/** {@code colophon verify --list}, against sites on loopback. */
package dev.colophon.e2e.dataset;
