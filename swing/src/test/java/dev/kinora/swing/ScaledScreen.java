package dev.kinora.swing;

import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.GraphicsDevice;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;

/** Stands in for a high-density screen. */
final class ScaledScreen extends GraphicsConfiguration {
  private final GraphicsConfiguration plain;
  private final double scale;

  ScaledScreen(double scale) {
    Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    plain = graphics.getDeviceConfiguration();
    graphics.dispose();
    this.scale = scale;
  }

  @Override
  public AffineTransform getDefaultTransform() {
    return AffineTransform.getScaleInstance(scale, scale);
  }

  @Override
  public AffineTransform getNormalizingTransform() {
    return plain.getNormalizingTransform();
  }

  @Override
  public GraphicsDevice getDevice() {
    return plain.getDevice();
  }

  @Override
  public ColorModel getColorModel() {
    return plain.getColorModel();
  }

  @Override
  public ColorModel getColorModel(int transparency) {
    return plain.getColorModel(transparency);
  }

  @Override
  public Rectangle getBounds() {
    return plain.getBounds();
  }
}
