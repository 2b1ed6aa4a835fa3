package dev.kinora.view.internal;

import java.nio.IntBuffer;

/** Pixels that a toolkit can put on the screen. Frames are converted straight into them. */
public interface Surface {
  /** Returns the opaque {@code 0xAARRGGBB} pixels, in rows without padding from position 0. */
  IntBuffer pixels();

  /** Makes surfaces, on any thread. */
  interface Factory<S extends Surface> {
    S create(int width, int height);

    /**
     * Takes back a surface that is no longer shown, and returns one of its size that may be filled
     * now. A toolkit that may still be reading it returns another.
     */
    default S exchange(S spare) {
      return spare;
    }
  }
}
