package dev.kinora.javafx.internal;

import dev.kinora.Size;
import dev.kinora.view.internal.Picture;
import dev.kinora.view.internal.Presenter;
import java.awt.Rectangle;
import java.util.Objects;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import org.jspecify.annotations.Nullable;

/**
 * Shows the video.
 *
 * <p>The render thread reads an image's pixels after the pulse that showed it, and again whenever
 * it has lost the texture. A pulse waits for the rendering before it, so a surface is free once the
 * pulse that replaced it has ended.
 */
final class PictureLayer {
  final Layer node = new Layer();
  private @Nullable Picture<BufferSurface> shown;

  /** Call this in a pulse, or when there will be no more of them. */
  void show(Presenter<BufferSurface> presenter, double scale) {
    Picture<BufferSurface> picture = presenter.takePicture();
    Picture<BufferSurface> old = shown;
    if (!Objects.equals(picture, old)) {
      shown = picture;
      if (picture == null) {
        node.empty();
      } else {
        picture.surface().lend();
        node.setImage(picture.surface().refreshedImage());
      }
      if (old != null) {
        Platform.runLater(old.surface()::takeBack);
      }
    }
    Size area = presenter.area();
    if (picture == null || area.width() == 0 || area.height() == 0) {
      node.setVisible(false);
      return;
    }
    // A viewport cuts off a zoomed picture for nothing, where a clip may cost a pass of rendering.
    Rectangle place = presenter.placeOf(picture);
    Rectangle seen = place.intersection(new Rectangle(area.width(), area.height()));
    double across = (double) picture.size().width() / place.width;
    double down = (double) picture.size().height() / place.height;
    node.place(
        new Rectangle2D(
            (seen.x - place.x) * across,
            (seen.y - place.y) * down,
            seen.width * across,
            seen.height * down),
        seen,
        scale);
  }
}
