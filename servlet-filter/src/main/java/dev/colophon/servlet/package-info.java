/**
 * The servlet filter that publishes a site's claims. The public API is {@link
 * dev.colophon.servlet.ColophonFilter}, {@link dev.colophon.servlet.Site} and {@link
 * dev.colophon.servlet.TrainingPolicy}.
 */
@NullMarked
package dev.colophon.servlet;

import org.jspecify.annotations.NullMarked;
