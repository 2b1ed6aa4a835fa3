package dev.kinora.view.internal;

import java.nio.IntBuffer;

/** Pixels that a toolkit can put on the screen. Frames are converted straight into them. */
public interface Surface {
  /** Returns the opaque {@code 0xAARRGGBB} pixels, in rows without padding from position 0. */
  IntBuffer pixels();

  /** Makes surfaces, on any thread. */
  interface Factory<S extends Surface> {
    S create(int width, int height);
  }
}
