package dev.kinora.view.internal;

import dev.kinora.Size;
import dev.kinora.VideoSize;
import dev.kinora.view.ResizeMode;
import java.awt.Rectangle;

/** How pictures are placed: in an area of device pixels, and centred. */
record Placement(Size area, ResizeMode mode) {
  /** Zooming a picture of a very different shape would take this many areas and more. */
  private static final int MAX_ZOOM = 4;

  /** Returns the picture's place. It may overhang the area, by one pixel if it is not zoomed. */
  Rectangle of(VideoSize video) {
    double aspect = (double) video.width * video.pixelWidthHeightRatio / video.height;
    int width = side(area.width(), area.height() * aspect);
    int height = side(area.height(), area.width() / aspect);
    // Chroma is shared by pairs of pixels; scaling to an odd width takes three times as long.
    if (width != video.width) {
      width += width % 2;
    }
    return new Rectangle((area.width() - width) / 2, (area.height() - height) / 2, width, height);
  }

  private int side(int own, double inShape) {
    long rounded = Math.round(inShape);
    return (int)
        Math.max(
            1,
            switch (mode) {
              case FIT -> Math.min(own, rounded);
              case FILL -> own;
              case ZOOM -> Math.max(own, Math.min((long) MAX_ZOOM * own, rounded));
            });
  }
}
