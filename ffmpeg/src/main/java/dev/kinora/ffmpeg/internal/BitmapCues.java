package dev.kinora.ffmpeg.internal;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.internal.Excess;
import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.bitmap.BitmapCanvas;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVSubtitleRect;

/** Makes cues of the paletted rectangles of a decoded page. */
final class BitmapCues {
  private static final int PALETTE_ENTRIES = 256;

  /** Several pages are in memory at a time, and each is copied as it is made and drawn. */
  private static final long MAX_PAGE_PIXELS =
      Math.min(
          Integer.MAX_VALUE - 8,
          SubtitleLimits.DEFAULT.forSample().memoryBytes() / (2 * Integer.BYTES));

  private BitmapCues() {}

  /** Returns a cue for each rectangle that has something to see. */
  static List<Cue> of(List<AVSubtitleRect> parts, BitmapCanvas signalled, Limits limits)
      throws DecoderException {
    int width = signalled.width();
    int height = signalled.height();
    long pixels = 0;
    for (AVSubtitleRect part : parts) {
      // What lies outside the canvas shows that it is larger than was said.
      width = Math.max(width, part.x() + part.w());
      height = Math.max(height, part.y() + part.h());
      pixels += (long) part.w() * part.h();
      String violation = Excess.ofPicture(limits, part.w(), part.h());
      if (violation == null && pixels > limits.maxPicturePixels) {
        violation =
            "a subtitle page exceeds the limit of "
                + limits.maxPicturePixels
                + " pixels (maxPicturePixels)";
      }
      if (violation == null && pixels > MAX_PAGE_PIXELS) {
        violation =
            "a subtitle page exceeds the limit of "
                + MAX_PAGE_PIXELS
                + " pixels in a heap of this size (-Xmx)";
      }
      if (violation != null) {
        throw new DecoderException(ErrorCode.LIMIT, violation, null);
      }
    }
    BitmapCanvas canvas = new BitmapCanvas(width, height);
    List<Cue> cues = new ArrayList<>();
    for (AVSubtitleRect part : parts) {
      int[] argb = pixels(part);
      if (Arrays.stream(argb).anyMatch(pixel -> pixel >>> 24 != 0)) {
        cues.add(
            new Cue.Builder()
                .setBitmap(new CueImage(part.w(), part.h(), argb))
                .setPosition((float) part.x() / width)
                .setPositionAnchor(Cue.Anchor.START)
                .setLine((float) part.y() / height, Cue.LineType.FRACTION)
                .setLineAnchor(Cue.Anchor.START)
                .setSize((float) part.w() / width)
                .setBitmapHeight((float) part.h() / height)
                .setTypesetting(canvas)
                .build());
      }
    }
    return cues;
  }

  private static int[] pixels(AVSubtitleRect part) {
    int[] palette = new int[PALETTE_ENTRIES];
    int colors = Math.min(part.nb_colors(), PALETTE_ENTRIES);
    IntBuffer entries = NativeMemory.view(part.data(1), 4L * colors).asIntBuffer();
    entries.get(palette, 0, entries.remaining());
    int width = part.w();
    int height = part.h();
    int stride = part.linesize(0);
    ByteBuffer indices = NativeMemory.view(part.data(0), (long) stride * (height - 1) + width);
    int[] argb = new int[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        argb[y * width + x] = palette[Byte.toUnsignedInt(indices.get(y * stride + x))];
      }
    }
    return argb;
  }
}
