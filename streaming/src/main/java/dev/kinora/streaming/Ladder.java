package dev.kinora.streaming;

import dev.kinora.Format;
import dev.kinora.Size;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The candidates that are worth loading, by rising cost. There is at least one. */
record Ladder(List<Rung> rungs) {
  /** A tenth of a bit for each pixel, at 30 frames a second: usual for H.264. */
  private static final double ASSUMED_BITRATE_PER_PIXEL = 3;

  /**
   * A candidate and its cost.
   *
   * @param index its place among the candidates
   */
  record Rung(int index, double bitrate) {
    static Rung of(List<Format> candidates, int index) {
      return new Rung(index, bitrateOf(candidates.get(index)));
    }
  }

  /** Leaves out the candidates that have more pixels than the smallest that fills the view. */
  static Ladder of(List<Format> candidates, Size view) {
    long maxPixels =
        candidates.stream()
            .filter(format -> fills(format, view))
            .mapToLong(Ladder::pixels)
            .min()
            .orElse(Long.MAX_VALUE);
    return new Ladder(
        IntStream.range(0, candidates.size())
            .filter(index -> pixels(candidates.get(index)) <= maxPixels)
            .mapToObj(index -> Rung.of(candidates, index))
            .sorted(Comparator.comparingDouble(Rung::bitrate))
            .toList());
  }

  /** Returns the rungs that cost less than a bitrate, or else the lowest alone. */
  Ladder below(double bitrate) {
    long count = rungs.stream().filter(rung -> rung.bitrate < bitrate).count();
    return new Ladder(rungs.subList(0, (int) Math.max(1, count)));
  }

  /** Returns the highest rung that a bitrate pays for, or else the lowest. */
  Rung bestWithin(double bitrate) {
    List<Rung> paid = below(Math.nextUp(bitrate)).rungs;
    return paid.get(paid.size() - 1);
  }

  /** Returns the stated bitrate, or a guess from the size. With neither, no budget pays for it. */
  private static double bitrateOf(Format format) {
    if (format.bitrate > 0) {
      return format.bitrate;
    }
    long pixels = pixels(format);
    return pixels > 0 ? ASSUMED_BITRATE_PER_PIXEL * pixels : Double.MAX_VALUE;
  }

  /** A picture is fitted inside the view, so it is enough that one side reaches across. */
  private static boolean fills(Format format, Size view) {
    if (pixels(format) == 0 || view.width() <= 0 || view.height() <= 0) {
      return false;
    }
    double width = format.width * (double) format.pixelWidthHeightRatio;
    return format.rotationDegrees % 180 == 0
        ? width >= view.width() || format.height >= view.height()
        : width >= view.height() || format.height >= view.width();
  }

  private static long pixels(Format format) {
    return format.width > 0 && format.height > 0 ? (long) format.width * format.height : 0;
  }
}
