package dev.kinora;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;

/**
 * A decoded picture, which its owner reads either as planes or as RGB and then releases.
 *
 * <p>Pixels are copied out and never lent, so no use of a frame can touch freed memory. Any thread
 * may use a frame; reading pixels after {@link #release} throws {@link IllegalStateException}.
 */
public interface VideoFrame extends AutoCloseable {
  /** Returns the time on the timeline of the samples that it was decoded from. */
  long timeUs();

  /** Returns the width as decoded, before rotation. */
  int width();

  /** Returns the height as decoded, before rotation. */
  int height();

  /** Returns the size and pixel shape of the upright picture. */
  VideoSize videoSize();

  /** Returns the colour description of the planes, with the usual guess for what is not said. */
  ColorInfo colorInfo();

  /** Returns the layout of the planes by its FFmpeg name, such as {@code yuv420p10le}. */
  String pixelFormat();

  /** Returns the planes as decoded: Y, U and V for most video. */
  List<Plane> planes();

  /** Appends a plane's rows to the buffer, without padding, and advances its position. */
  void readPlane(int index, ByteBuffer target);

  /**
   * Writes the upright picture, scaled to the given size, as opaque {@code 0xAARRGGBB} pixels. Rows
   * follow each other without padding from the buffer's position, which stays as it is. HDR is
   * tone-mapped, and an interlaced picture deinterlaced.
   */
  void readRgb(IntBuffer target, int width, int height);

  /** Gives the frame's memory back to its pool. Further calls do nothing. */
  void release();

  /** The same as {@link #release}. */
  @Override
  default void close() {
    release();
  }

  /** The extent of one plane, without padding. */
  record Plane(int bytesPerRow, int rows) {
    /** Returns the number of bytes that {@link #readPlane} writes. */
    public int byteCount() {
      return bytesPerRow * rows;
    }
  }
}
