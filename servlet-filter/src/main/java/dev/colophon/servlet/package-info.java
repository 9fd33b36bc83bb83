/**
 * The servlet filter that publishes a site's claims. The public API is {@link
 * dev.colophon.servlet.ColophonFilter}, {@link dev.colophon.servlet.Site}, {@link
 * dev.colophon.servlet.TrainingPolicy} and {@link dev.colophon.servlet.Attributions}.
 */
@NullMarked
package dev.colophon.servlet;

import org.jspecify.annotations.NullMarked;
