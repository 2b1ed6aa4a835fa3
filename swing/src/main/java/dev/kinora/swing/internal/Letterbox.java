package dev.kinora.swing.internal;

import dev.kinora.Size;
import dev.kinora.VideoSize;
import java.awt.Rectangle;

/** Places a picture in an area: whole, in its own shape, as large as fits, and centred. */
final class Letterbox {
  private Letterbox() {}

  /** Returns the picture's place, which may overhang the area by one pixel on the right. */
  static Rectangle fit(VideoSize video, Size area) {
    double aspect = (double) video.width * video.pixelWidthHeightRatio / video.height;
    int width = within(area.width(), area.height() * aspect);
    int height = within(area.height(), area.width() / aspect);
    // Chroma is shared by pairs of pixels; scaling to an odd width takes three times as long.
    if (width != video.width) {
      width += width % 2;
    }
    return new Rectangle((area.width() - width) / 2, (area.height() - height) / 2, width, height);
  }

  private static int within(int limit, double length) {
    return (int) Math.max(1, Math.min(limit, Math.round(length)));
  }
}
