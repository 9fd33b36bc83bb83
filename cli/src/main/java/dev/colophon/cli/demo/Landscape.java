package dev.colophon.cli.demo;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.RadialGradientPaint;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Draws ridges that fade into a sky. It uses no fonts, which a headless JDK may lack. */
final class Landscape {
  private static final int WIDTH = 960;
  private static final int HEIGHT = 720;
  private static final double SHORE = 0.66 * HEIGHT;

  enum Land {
    HILLS,
    DUNES,
    FOREST,
    PEAKS,
    LAKE
  }

  /** The sun's place is in fractions of the picture. */
  record Plan(
      int sky,
      int horizon,
      int light,
      int ground,
      double sunX,
      double sunY,
      Land land,
      long seed) {}

  private final BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
  private final Graphics2D pen = image.createGraphics();
  private final Plan plan;
  private final Random random;

  Landscape(Plan plan) {
    this.plan = plan;
    this.random = new Random(plan.seed());
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    sky();
    int ridges = plan.land() == Land.LAKE ? 3 : 5;
    for (int i = 0; i < ridges; i++) {
      ridge(
          HEIGHT * (plan.land() == Land.LAKE ? 0.45 + 0.08 * i : 0.52 + 0.095 * i),
          (i + 1.0) / ridges);
    }
    if (plan.land() == Land.LAKE) {
      water();
    }
  }

  BufferedImage image() {
    return image;
  }

  private void sky() {
    pen.setPaint(
        new GradientPaint(
            0, 0, new Color(plan.sky()), 0, 0.58f * HEIGHT, new Color(plan.horizon())));
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    for (int i = 0; plan.land() == Land.PEAKS && i < 160; i++) {
      pen.setColor(faded(plan.light(), 60 + random.nextInt(190)));
      pen.fill(
          circle(
              random.nextInt(WIDTH), random.nextInt(HEIGHT / 2), 0.7 + 1.3 * random.nextDouble()));
    }
    float x = (float) (plan.sunX() * WIDTH);
    float y = (float) (plan.sunY() * HEIGHT);
    pen.setPaint(
        new RadialGradientPaint(
            x,
            y,
            260,
            new float[] {0, 0.35f, 1},
            new Color[] {
              faded(plan.light(), 150), faded(plan.light(), 50), faded(plan.light(), 0)
            }));
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    pen.setColor(new Color(plan.light()));
    pen.fill(circle(x, y, 52));
  }

  private void ridge(double level, double nearness) {
    double[] phases = random.doubles(5, 0, 2 * Math.PI).toArray();
    Path2D outline = new Path2D.Double();
    outline.moveTo(0, HEIGHT);
    List<Shape> shapes = new ArrayList<>(List.of(outline));
    for (int x = 0; x <= WIDTH; x += 3) {
      double y = level - relief(x, phases);
      outline.lineTo(x, y);
      if (plan.land() == Land.FOREST && random.nextDouble() < 0.42 - 0.3 * nearness) {
        shapes.add(
            pine(x, y + 6, (18 + 85 * nearness * nearness) * (0.6 + 0.6 * random.nextDouble())));
      }
    }
    outline.lineTo(WIDTH, HEIGHT);
    pen.setPaint(
        new GradientPaint(
            0,
            (float) level - 60,
            mix(nearness),
            0,
            (float) level + 170,
            mix(nearness * nearness * 0.95)));
    shapes.forEach(pen::fill);
  }

  private double relief(int x, double[] phases) {
    boolean rocky = plan.land() == Land.PEAKS || plan.land() == Land.LAKE;
    int octaves = rocky ? 5 : plan.land() == Land.HILLS ? 3 : 2;
    double height = 0;
    for (int i = 0; i < octaves; i++) {
      double wave = Math.sin(phases[i] + x * 0.0058 * Math.pow(2.13, i));
      height += (rocky ? 44 * Math.asin(wave) : 38 * wave) * Math.pow(rocky ? 0.48 : 0.38, i);
    }
    return height;
  }

  private static Shape pine(double x, double foot, double height) {
    Path2D tree = new Path2D.Double();
    for (int tier = 0; tier < 3; tier++) {
      double base = foot - 0.24 * height * tier;
      double half = height * (0.24 - 0.05 * tier);
      tree.moveTo(x - half, base);
      tree.lineTo(x, base - 0.52 * height);
      tree.lineTo(x + half, base);
      tree.closePath();
    }
    return tree;
  }

  private void water() {
    BufferedImage above = new BufferedImage(WIDTH, (int) SHORE, image.getType());
    above.createGraphics().drawImage(image, 0, 0, null);
    pen.drawImage(above, new AffineTransform(1, 0, 0, -1, 0, 2 * above.getHeight()), null);
    pen.setPaint(
        new GradientPaint(
            0, (float) SHORE, faded(plan.horizon(), 110), 0, HEIGHT, faded(plan.sky(), 150)));
    pen.fill(new Rectangle2D.Double(0, SHORE, WIDTH, HEIGHT));
    pen.setColor(faded(plan.light(), 90));
    for (int i = 0; i < 46; i++) {
      pen.fill(
          new Ellipse2D.Double(
              random.nextInt(WIDTH) - 60,
              SHORE + random.nextInt(240),
              50 + random.nextInt(130),
              2.5));
    }
  }

  /** The retouching in the altered picture: large enough that it is no longer even similar. */
  Landscape withBalloon() {
    double x = 0.27 * WIDTH;
    double y = 0.27 * HEIGHT;
    for (int stripe = 0; stripe < 5; stripe++) {
      double half = 150 * Math.cos(stripe * 0.33);
      Path2D gore = new Path2D.Double();
      gore.moveTo(x - 0.2 * half, y + 185);
      gore.curveTo(x - 1.7 * half, y - 20, x - 0.8 * half, y - 155, x, y - 155);
      gore.curveTo(x + 0.8 * half, y - 155, x + 1.7 * half, y - 20, x + 0.2 * half, y + 185);
      pen.setColor(new Color(stripe % 2 == 0 ? 0xfff3dc : 0xffc857));
      pen.fill(gore);
    }
    pen.setColor(new Color(plan.ground()));
    pen.setStroke(new BasicStroke(2));
    pen.draw(new Line2D.Double(x - 28, y + 185, x - 16, y + 215));
    pen.draw(new Line2D.Double(x + 28, y + 185, x + 16, y + 215));
    pen.fill(new Rectangle2D.Double(x - 19, y + 213, 38, 28));
    return this;
  }

  private Color mix(double share) {
    float[] far = new Color(plan.horizon()).getRGBColorComponents(null);
    float[] sky = new Color(plan.sky()).getRGBColorComponents(null);
    float[] near = new Color(plan.ground()).getRGBColorComponents(null);
    double haze = plan.land() == Land.DUNES ? 0 : 0.35;
    for (int i = 0; i < 3; i++) {
      far[i] = (float) ((far[i] * (1 - haze) + sky[i] * haze) * (1 - share) + near[i] * share);
    }
    return new Color(far[0], far[1], far[2]);
  }

  private static Color faded(int rgb, int alpha) {
    return new Color(alpha << 24 | rgb, true);
  }

  private static Shape circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }
}
