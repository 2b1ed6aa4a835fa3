package dev.kinora.swing.internal;

import dev.kinora.view.internal.Surface;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;

/** An image that frames are converted into. */
public record ImageSurface(BufferedImage image) implements Surface {
  public ImageSurface(int width, int height) {
    this(new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB));
  }

  /** Taking the array also stops Java2D from caching a copy of an image that is drawn only once. */
  @Override
  public IntBuffer pixels() {
    return IntBuffer.wrap(((DataBufferInt) image.getRaster().getDataBuffer()).getData());
  }
}
