package dev.colophon.jvm;

import dev.colophon.check.Decoded;
import dev.colophon.media.Content;
import dev.colophon.media.Pixels;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes pictures with ImageIO. TwelveMonkeys, if it is there, adds WebP and CMYK JPEG. */
public final class Images {
  private static final long MAX_BYTES = 512 << 20;
  private static final Decoded TOO_LARGE =
      Decoded.prevented("there is not enough memory to decode it");

  static {
    // ImageIO does not look inside a web application by itself.
    ImageIO.scanForPlugins();
  }

  private Images() {}

  /** Takes a file from {@code Picture.forDecoding}. */
  public static Decoded decode(Content content) {
    if (content.length() > MAX_BYTES) {
      return Decoded.prevented("it is larger than the 512 MiB that are decoded");
    }
    try (ImageInputStream in =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(content.bytes()))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        return content.chars(0, 4).equals("RIFF")
                && !ImageIO.getImageReadersByFormatName("webp").hasNext()
            ? Decoded.prevented(
                "decoding WebP needs com.twelvemonkeys.imageio:imageio-webp on the class path")
            : Decoded.NOT_A_PICTURE;
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, false, true);
        return Decoded.of(read(reader));
      } finally {
        reader.dispose();
      }
    } catch (IOException | RuntimeException e) {
      // The JDK's PNG decoder wraps even this.
      if (e.getCause() instanceof OutOfMemoryError) {
        return TOO_LARGE;
      }
      // Decoders throw all sorts of exceptions at damaged files. This one is the JDK's for CMYK.
      return "Unsupported Image Type".equals(e.getMessage())
          ? Decoded.prevented(
              "decoding CMYK needs com.twelvemonkeys.imageio:imageio-jpeg on the class path")
          : Decoded.NOT_A_PICTURE;
    } catch (OutOfMemoryError e) {
      return TOO_LARGE;
    }
  }

  private static Pixels read(ImageReader reader) throws IOException {
    if (!reader.getFormatName().equalsIgnoreCase("jpeg")
        || reader.getImageTypes(0).next().getBufferedImageType() != BufferedImage.TYPE_3BYTE_BGR) {
      return new StoredPixels(reader.read(0));
    }
    // Left to itself, the JPEG reader spends much of its time turning RGB into BGR.
    RgbPixels pixels = new RgbPixels(reader.getWidth(0), reader.getHeight(0));
    ImageReadParam into = reader.getDefaultReadParam();
    into.setDestination(pixels.asImage());
    reader.read(0, into);
    return pixels;
  }
}
