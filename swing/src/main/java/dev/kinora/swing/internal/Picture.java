package dev.kinora.swing.internal;

import dev.kinora.Size;
import dev.kinora.VideoFrame;
import dev.kinora.VideoSize;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/** A frame as an image that is ready to draw. The image is used again for later frames. */
public final class Picture {
  private @Nullable BufferedImage image;
  private VideoSize videoSize = VideoSize.UNKNOWN;
  private long frameNumber;

  Picture() {}

  /** Converts the frame at the size that it takes up in the area. */
  void load(VideoFrame frame, long number, Size area) {
    videoSize = frame.videoSize();
    frameNumber = number;
    Rectangle place = Letterbox.fit(videoSize, area);
    if (image == null || image.getWidth() != place.width || image.getHeight() != place.height) {
      image = null; // A small heap may not have room for both.
      image = new BufferedImage(place.width, place.height, BufferedImage.TYPE_INT_RGB);
    }
    // Taking the array also stops Java2D from caching a copy of an image that is drawn only once.
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    frame.readRgb(IntBuffer.wrap(pixels), place.width, place.height);
  }

  /** Returns the frame's place among all those given to the view, from 1. */
  public long frameNumber() {
    return frameNumber;
  }

  /** Returns the part of an area that the picture takes up. */
  public Rectangle place(Size area) {
    return Letterbox.fit(videoSize, area);
  }

  /**
   * Draws the picture into an area at the origin. That is a plain copy, except for the moment after
   * a resize, when the image of the old size is stretched.
   */
  public void draw(Graphics2D graphics, Size area) {
    Rectangle place = place(area);
    graphics.drawImage(image, place.x, place.y, place.width, place.height, null);
  }
}
