package dev.colophon.javalin.publishing;

import dev.colophon.javalin.store.Rendition;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.text.BadInputException;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import net.coobird.thumbnailator.Thumbnails;
import net.coobird.thumbnailator.geometry.Positions;

/** Makes a picture's smaller copies, in WordPress's usual sizes. */
final class Resizer {
  private static final long MAX_PIXELS = 50_000_000;

  private static final int THUMBNAIL = 150;
  private static final int NO_LIMIT = 1 << 16;

  private record Size(String name, int width, int height) {}

  private static final List<Size> SIZES =
      List.of(
          new Size("large", 1024, 1024),
          new Size("medium_large", 768, NO_LIMIT),
          new Size("medium", 300, 300));

  /** A file that is not signed yet. Anything but a picture has no width. */
  record Copy(String size, Path file, FileType type, int width, int height) {}

  private Resizer() {}

  /**
   * The picture itself, as it is shown, and then its copies, which are written to the folder.
   *
   * @throws IllegalArgumentException if it is damaged or too large
   */
  static List<Copy> resize(Path picture, FileType type, Path folder) throws IOException {
    BufferedImage image = decode(picture);
    int width = image.getWidth();
    int height = image.getHeight();
    List<Copy> copies =
        new ArrayList<>(List.of(new Copy(Rendition.FULL, picture, type, width, height)));
    // The JDK writes no WebP.
    FileType format =
        type == FileType.PNG || image.getColorModel().hasAlpha() ? FileType.PNG : FileType.JPEG;
    for (Size size : SIZES) {
      double scale = Math.min((double) size.width() / width, (double) size.height() / height);
      if (scale < 1) {
        copies.add(
            write(
                Thumbnails.of(image)
                    .forceSize(
                        (int) Math.max(1, Math.round(width * scale)),
                        (int) Math.max(1, Math.round(height * scale))),
                size.name(),
                format,
                folder));
      }
    }
    if (Math.max(width, height) > THUMBNAIL) {
      int across = Math.min(THUMBNAIL, width);
      int down = Math.min(THUMBNAIL, height);
      double scale = Math.min((double) width / across, (double) height / down);
      copies.add(
          write(
              Thumbnails.of(image)
                  .sourceRegion(Positions.CENTER, (int) (across * scale), (int) (down * scale))
                  .forceSize(across, down),
              "thumbnail",
              format,
              folder));
    }
    return copies;
  }

  private static BufferedImage decode(Path picture) {
    try (ImageInputStream in = ImageIO.createImageInputStream(picture.toFile())) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      try {
        reader.setInput(in);
        if ((long) reader.getWidth(0) * reader.getHeight(0) > MAX_PIXELS) {
          throw BadInputException.overLimit("it has more than the limit of 50 million pixels");
        }
        ColorModel model = reader.getImageTypes(0).next().getColorModel();
        if (model.hasAlpha() && model.getColorSpace().getType() == ColorSpace.TYPE_GRAY) {
          return withGreyAsStored(reader.read(0));
        }
      } finally {
        reader.dispose();
      }
      // This turns it as its Exif orientation says.
      return Thumbnails.of(picture.toFile()).scale(1).asBufferedImage();
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw BadInputException.malformed("the picture is damaged, and cannot be read");
    }
  }

  /** Java takes grey with alpha for linear light, and would draw it far too pale. */
  private static BufferedImage withGreyAsStored(BufferedImage grey) {
    BufferedImage colour =
        new BufferedImage(grey.getWidth(), grey.getHeight(), BufferedImage.TYPE_INT_ARGB);
    int white = (1 << grey.getColorModel().getComponentSize(0)) - 1;
    int[] samples = new int[2];
    for (int y = 0; y < grey.getHeight(); y++) {
      for (int x = 0; x < grey.getWidth(); x++) {
        grey.getRaster().getPixel(x, y, samples);
        colour.setRGB(
            x, y, ((samples[1] * 255 / white) << 24) | ((samples[0] * 255 / white) * 0x010101));
      }
    }
    return colour;
  }

  private static Copy write(
      Thumbnails.Builder<BufferedImage> scaling, String size, FileType format, Path folder)
      throws IOException {
    BufferedImage small =
        scaling
            .imageType(
                format == FileType.PNG ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB)
            .asBufferedImage();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Thumbnails.Builder<BufferedImage> encoding =
        Thumbnails.of(small).scale(1).outputFormat(format.extension);
    (format == FileType.JPEG ? encoding.outputQuality(0.85) : encoding).toOutputStream(bytes);
    Path file = folder.resolve(size + '.' + format.extension);
    AtomicFiles.write(file, bytes.toByteArray());
    return new Copy(size, file, format, small.getWidth(), small.getHeight());
  }
}
