package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.raster.Homography;
import dev.kinora.text.internal.ass.Point;

/** Takes the cells of one look from the layout to the screen: shear, rotation and perspective. */
final class Projection {
  /** How far the eye is from the screen, in the video's pixels. */
  private static final double EYE_DISTANCE = 312.5;

  private final double shearX;
  private final double shearY;

  /** From the layout's box to the screen. */
  private final Homography view;

  Projection(Look look, Layout layout, Scales scales) {
    shearX = look.scaleY() == 0 ? 0 : look.pose().shearX() * look.scaleX() / look.scaleY();
    shearY = shearY(look);
    // As in VSFilter, it is the shadow that turns about the pivot, and the text keeps its distance.
    Point pivot =
        new Point(
            layout.pivot.x() - look.shadowX() * scales.borderX() / scales.stretch(),
            layout.pivot.y() - look.shadowY() * scales.borderY());
    view =
        Homography.affine(1, 0, layout.box.getX() - pivot.x(), 0, 1, layout.box.getY() - pivot.y())
            .then(rotation(look.pose(), EYE_DISTANCE * scales.videoY() * scales.zoom()))
            .then(
                Homography.affine(
                    scales.stretch(), 0, pivot.x() * scales.stretch(), 0, 1, pivot.y()));
  }

  /** Text is sheared before it is scaled. */
  static double shearY(Look look) {
    return look.scaleX() == 0 ? 0 : look.pose().shearY() * look.scaleY() / look.scaleX();
  }

  /** Turns about z, then x, then y. */
  private static Homography rotation(Look.Pose pose, double eye) {
    double x = Math.toRadians(pose.aboutX());
    double y = Math.toRadians(pose.aboutY());
    double z = Math.toRadians(pose.aboutZ());
    return Homography.affine(Math.cos(z), Math.sin(z), 0, -Math.sin(z), Math.cos(z), 0)
        .then(
            new Homography(
                Math.cos(y),
                Math.sin(x) * Math.sin(y),
                0,
                0,
                Math.cos(x),
                0,
                Math.sin(y) / eye,
                -Math.sin(x) * Math.cos(y) / eye,
                1));
  }

  /** Returns the map to the screen for distances from a point in a cell. */
  Homography from(Cell cell, double x, double y) {
    return Homography.affine(
            1, shearX, cell.x + x + shearX * (y + cell.ascent), shearY, 1, cell.y + y + shearY * x)
        .then(view);
  }
}
