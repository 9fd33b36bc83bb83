/** The publishing server and its registry, on SQLite and on PostgreSQL. */
package dev.colophon.e2e.publisher;
