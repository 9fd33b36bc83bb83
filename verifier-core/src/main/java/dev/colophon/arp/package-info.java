/**
 * ARP (Agentic Reasoning Protocol): a site's reasoning.json, signed with a key in its DNS. Section
 * numbers are those of draft-deforth-arp-00. Not public API.
 */
@NullMarked
package dev.colophon.arp;

import org.jspecify.annotations.NullMarked;
