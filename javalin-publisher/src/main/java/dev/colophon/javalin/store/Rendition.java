package dev.colophon.javalin.store;

/**
 * One size of a media item, with its sidecars.
 *
 * @param path its address, decoded
 * @param storedAs where it lies in the media folder
 * @param width 0 for anything but a picture
 */
public record Rendition(
    String path,
    long post,
    String size,
    String storedAs,
    String mimeType,
    int width,
    int height,
    long bytes,
    String attestation,
    String manifest) {
  public static final String FULL = "full";
}
