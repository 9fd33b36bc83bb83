package dev.colophon;

/**
 * An unsigned statement about AI training in one of the forms that are common on the web.
 *
 * @param name {@code content-usage}, {@code content-signal}, {@code tdmrep}, {@code noai}, {@code
 *     noimageai} or {@code plus-data-mining}
 * @param source where it was found, such as {@code header}, {@code meta} or {@code robots}
 * @param value what was written, cut short and safe to display as text
 * @param aiTraining what it says of this subject
 */
public record Signal(String name, String source, String value, AiTraining aiTraining) {}
