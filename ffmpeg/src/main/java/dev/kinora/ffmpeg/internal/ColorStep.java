package dev.kinora.ffmpeg.internal;

import dev.kinora.ffmpeg.internal.PixelLayout.Model;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/** A correction that swscale does not make, applied to its pixels. Most video needs none. */
@FunctionalInterface
interface ColorStep {
  /** Stretches limited-range gray, 16 to 235, from black to white. */
  ColorStep GRAY_RANGE =
      (pixels, from, to) -> {
        for (int i = from; i < to; i++) {
          int pixel = pixels.get(i);
          int level = (Math.max(0, Math.min(219, (pixel & 0xFF) - 16)) * 255 + 109) / 219;
          pixels.put(i, (pixel & 0xFF000000) | level * 0x010101);
        }
      };

  /** Makes the pixels opaque, as they look over black. */
  ColorStep OVER_BLACK =
      (pixels, from, to) -> {
        for (int i = from; i < to; i++) {
          int pixel = pixels.get(i);
          int alpha = pixel >>> 24;
          if (alpha != 255) {
            int red = (((pixel >> 16) & 0xFF) * alpha + 127) / 255;
            int green = (((pixel >> 8) & 0xFF) * alpha + 127) / 255;
            int blue = ((pixel & 0xFF) * alpha + 127) / 255;
            pixels.put(i, 0xFF000000 | red << 16 | green << 8 | blue);
          }
        }
      };

  /** Changes a run of {@code 0xAARRGGBB} pixels in place. */
  void apply(IntBuffer pixels, int from, int to);

  /** Returns the steps that pictures of this shape need, in order. */
  static List<ColorStep> neededFor(PictureShape shape) {
    List<ColorStep> steps = new ArrayList<>();
    if (shape.layout().model() == Model.GRAY) {
      if (!shape.color().fullRange()) {
        steps.add(GRAY_RANGE);
      }
    } else if (!shape.color().isHdr()) {
      WideGamut.of(shape.color().primaries()).ifPresent(steps::add);
    }
    if (shape.layout().hasAlpha()) {
      steps.add(OVER_BLACK);
    }
    return steps;
  }
}
