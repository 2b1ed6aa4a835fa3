package dev.kinora.javafx.internal;

import java.awt.Rectangle;
import javafx.geometry.Rectangle2D;
import javafx.scene.image.ImageView;

/** Shows a part of an image on whole pixels of the screen. */
final class Layer extends ImageView {
  Layer() {
    setManaged(false);
    setMouseTransparent(true);
  }

  /**
   * Puts a part of the image in a place.
   *
   * @param place in device pixels, of which {@code scale} make a logical one
   */
  void place(Rectangle2D part, Rectangle place, double scale) {
    setViewport(part);
    setX(place.x / scale);
    setY(place.y / scale);
    setFitWidth(place.width / scale);
    setFitHeight(place.height / scale);
    setVisible(true);
  }

  void empty() {
    setImage(null);
    setVisible(false);
  }
}
