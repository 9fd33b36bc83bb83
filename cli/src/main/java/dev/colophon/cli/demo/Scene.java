package dev.colophon.cli.demo;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The gallery's pictures. Colours are 0xRRGGBB: sky, horizon, light, and the nearest land. */
enum Scene {
  DAWN(
      new Landscape.Plan(
          0x5b7fb8, 0xffd9a8, 0xfff4d6, 0x2b3350, 0.30, 0.42, Landscape.Land.HILLS, 11)),
  LAKE(
      new Landscape.Plan(
          0x3f8fd0, 0xdff3f6, 0xffffff, 0x17495c, 0.22, 0.17, Landscape.Land.LAKE, 5)),
  DUNES(
      new Landscape.Plan(
          0x58a9b8, 0xfde7bd, 0xfffbea, 0xa84e24, 0.36, 0.26, Landscape.Land.DUNES, 23)),
  FOREST(
      new Landscape.Plan(
          0xa9c6bd, 0xf1f3df, 0xffffff, 0x12362c, 0.55, 0.27, Landscape.Land.FOREST, 8)),
  DUSK(
      new Landscape.Plan(
          0x43347a, 0xff9d7a, 0xffe0b0, 0x24173c, 0.76, 0.47, Landscape.Land.HILLS, 42)),
  AUTUMN(
      new Landscape.Plan(
          0xe9b872, 0xfcefd0, 0xfffaf0, 0x6b2417, 0.24, 0.30, Landscape.Land.FOREST, 77)),
  NIGHT(
      new Landscape.Plan(
          0x0a1130, 0x46649c, 0xf3f1dc, 0x070b1e, 0.30, 0.22, Landscape.Land.PEAKS, 19)),
  HAZE(
      new Landscape.Plan(
          0xc9a7c9, 0xfde4dc, 0xfffdf6, 0x3d4a78, 0.68, 0.30, Landscape.Land.LAKE, 64));

  @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
  private final Landscape.Plan plan;

  Scene(Landscape.Plan plan) {
    this.plan = plan;
  }

  byte[] jpeg() {
    return encode(new Landscape(plan).image(), "jpeg");
  }

  byte[] png() {
    return encode(new Landscape(plan).image(), "png");
  }

  /** Half the size, as a platform would serve it. */
  byte[] shrunkJpeg() {
    BufferedImage whole = new Landscape(plan).image();
    BufferedImage half =
        new BufferedImage(whole.getWidth() / 2, whole.getHeight() / 2, whole.getType());
    Graphics2D pen = half.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.drawImage(whole, 0, 0, half.getWidth(), half.getHeight(), null);
    return encode(half, "jpeg");
  }

  byte[] retouchedJpeg() {
    return encode(new Landscape(plan).withBalloon().image(), "jpeg");
  }

  private static byte[] encode(BufferedImage image, String format) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    if (format.equals("jpeg")) {
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionQuality(0.92f);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), settings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
