package dev.kinora.javafx.internal;

import dev.kinora.Size;
import dev.kinora.view.internal.Presenter;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;
import javafx.geometry.Rectangle2D;
import javafx.scene.image.Image;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.jspecify.annotations.Nullable;

/**
 * Shows what Java2D paints over the video. Only the part that has something on it is cleared,
 * uploaded and drawn.
 *
 * <p>Two sheets take turns, at most once a pulse: the render thread may still be reading the last
 * pulse's, but that pulse waited until it had finished with the other.
 */
final class OverlayLayer {
  final Layer node = new Layer();
  private @Nullable Sheet front;
  private @Nullable Sheet back;

  /** One array of pixels, as each of the two toolkits sees it. */
  private record Sheet(
      Size size, BufferedImage canvas, PixelBuffer<IntBuffer> buffer, Image image) {
    static Sheet of(Size size) {
      BufferedImage canvas =
          new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_ARGB_PRE);
      PixelBuffer<IntBuffer> buffer =
          new PixelBuffer<>(
              size.width(),
              size.height(),
              IntBuffer.wrap(((DataBufferInt) canvas.getRaster().getDataBuffer()).getData()),
              PixelFormat.getIntArgbPreInstance());
      return new Sheet(size, canvas, buffer, new WritableImage(buffer));
    }
  }

  /** Call this at most once in a pulse. */
  void paint(Presenter<?> presenter, double scale) {
    Rectangle bounds = presenter.overlayBounds();
    if (bounds.isEmpty()) {
      node.empty();
      return;
    }
    Size area = presenter.area();
    Sheet sheet = back != null && back.size.equals(area) ? back : Sheet.of(area);
    back = front;
    front = sheet;
    // Where the view is scaled or lies between pixels, filtering reads just beyond the viewport.
    Rectangle dirty =
        new Rectangle(bounds.x - 1, bounds.y - 1, bounds.width + 2, bounds.height + 2)
            .intersection(new Rectangle(area.width(), area.height()));
    Graphics2D graphics = sheet.canvas.createGraphics();
    try {
      graphics.setClip(dirty);
      graphics.setBackground(new Color(0, true));
      graphics.clearRect(dirty.x, dirty.y, dirty.width, dirty.height);
      presenter.paintOverlay(graphics);
    } finally {
      graphics.dispose();
    }
    sheet.buffer.updateBuffer(unused -> inJavaFx(dirty));
    node.setImage(sheet.image);
    node.place(inJavaFx(bounds), bounds, scale);
  }

  void release() {
    node.empty();
    front = null;
    back = null;
  }

  private static Rectangle2D inJavaFx(Rectangle box) {
    return new Rectangle2D(box.x, box.y, box.width, box.height);
  }
}
