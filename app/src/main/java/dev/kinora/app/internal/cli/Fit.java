package dev.kinora.app.internal.cli;

import dev.kinora.Size;

/** Scales a picture without changing its shape. */
public final class Fit {
  private Fit() {}

  /** Returns the largest size of the picture's shape that fits in the box. */
  public static Size inside(Size picture, Size box) {
    double scale =
        Math.min((double) box.width() / picture.width(), (double) box.height() / picture.height());
    return new Size(scaled(picture.width(), scale), scaled(picture.height(), scale));
  }

  private static int scaled(int length, double scale) {
    return Math.max(1, (int) Math.round(length * scale));
  }
}
