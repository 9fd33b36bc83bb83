package dev.colophon.testing;

import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Random;
import javax.imageio.ImageIO;

/** JPEGs of a photograph's size, and what a platform makes of them. */
public final class Photos {
  private Photos() {}

  /** 800 by 600. Each seed gives another scene. */
  public static byte[] draw(int seed) {
    Random random = new Random(seed);
    BufferedImage image = new BufferedImage(800, 600, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setPaint(new GradientPaint(0, 0, new Color(0x9cc3e6), 0, 600, new Color(0x3d5a3a)));
    pen.fillRect(0, 0, 800, 600);
    for (int i = 0; i < 14; i++) {
      pen.setColor(new Color(random.nextInt(1 << 24)));
      int size = 80 + random.nextInt(220);
      pen.fillOval(random.nextInt(700) - 50, random.nextInt(500) - 50, size, size);
    }
    return jpeg(image);
  }

  /** Half the size, encoded again, and without any metadata. */
  public static byte[] resizedAndStripped(byte[] picture) {
    try {
      BufferedImage large = ImageIO.read(new ByteArrayInputStream(picture));
      int width = large.getWidth() / 2;
      int height = large.getHeight() / 2;
      BufferedImage small = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
      small
          .createGraphics()
          .drawImage(large.getScaledInstance(width, height, Image.SCALE_SMOOTH), 0, 0, null);
      return jpeg(small);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] jpeg(BufferedImage image) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "jpeg", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
