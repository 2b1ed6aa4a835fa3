package dev.kinora.javafx.internal;

import java.util.ArrayList;
import java.util.List;

/** Keeps the surfaces that are out of use until the render thread has finished with them. */
final class SurfacePool {
  private final List<BufferSurface> resting = new ArrayList<>();

  /** Returns a surface of the spare one's size that nothing reads, which may be that one. */
  synchronized BufferSurface exchange(BufferSurface spare) {
    resting.removeIf(surface -> !surface.hasSizeOf(spare));
    resting.add(spare);
    for (int i = 0; i < resting.size(); i++) {
      if (!resting.get(i).isLent()) {
        return resting.remove(i);
      }
    }
    return spare.another();
  }

  synchronized void clear() {
    resting.clear();
  }
}
