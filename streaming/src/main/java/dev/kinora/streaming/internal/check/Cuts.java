package dev.kinora.streaming.internal.check;

import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.source.TimeCorrection;
import dev.kinora.time.Times;
import java.util.Arrays;
import java.util.function.LongFunction;

/** Where the segments of a rendition start, kept to compare it with the others of its group. */
final class Cuts {
  /** Gives the place of a segment by its number in the index. */
  private final LongFunction<Finding.Place> places;

  private final long firstNumber;
  private long[] declaredUs = new long[16];
  private long[] foundUs = new long[16];
  private int count;
  private long declaredEndUs;

  /** How far apart two starts may be and still count as one. */
  private long toleranceUs = 2_000;

  Cuts(long firstNumber, LongFunction<Finding.Place> places) {
    this.firstNumber = firstNumber;
    this.places = places;
  }

  /**
   * Takes the next segment.
   *
   * @param startUs the timestamp of its earliest sample, or {@link Times#UNSET}
   */
  void add(Segment segment, long startUs, long sampleToleranceUs) {
    if (count == foundUs.length) {
      declaredUs = Arrays.copyOf(declaredUs, 2 * count);
      foundUs = Arrays.copyOf(foundUs, 2 * count);
    }
    declaredUs[count] = segment.startUs();
    foundUs[count++] = startUs;
    declaredEndUs = segment.endUs();
    toleranceUs = Math.max(toleranceUs, sampleToleranceUs);
  }

  boolean hasMedia() {
    return Arrays.stream(foundUs, 0, count).anyMatch(timeUs -> timeUs != Times.UNSET);
  }

  /** Reports each segment that starts where none of the reference's does, or spans such a start. */
  void compareWith(Cuts reference, String name, Findings findings) {
    long tolerance = Math.max(toleranceUs, reference.toleranceUs);
    for (int i = 0, next = 0; i < count; i++) {
      long errorUs = reference.distanceUs(declaredUs[i], foundUs[i]);
      String fault =
          errorUs > tolerance
              ? "it starts " + Figures.seconds(errorUs) + " from the nearest segment of " + name
              : null;
      long endUs = i + 1 < count ? declaredUs[i + 1] : declaredEndUs;
      for (; next < reference.count && reference.declaredUs[next] < endUs; next++) {
        if (fault == null
            && distanceUs(reference.declaredUs[next], reference.foundUs[next]) > tolerance) {
          fault = "a segment of " + name + " starts inside it";
        }
      }
      if (fault != null) {
        findings.add(Finding.Kind.MISALIGNED, places.apply(firstNumber + i), fault);
      }
    }
  }

  /** Returns how far a start is from the nearest here, or 0 if that cannot be known. */
  private long distanceUs(long declared, long found) {
    if (found == Times.UNSET
        || count == 0
        || declared < declaredUs[0] - toleranceUs
        || declared >= declaredEndUs - toleranceUs) {
      return 0;
    }
    int at = (int) SegmentIndex.lastStartingBy(declared, 0, count - 1, i -> declaredUs[(int) i]);
    int closest =
        at + 1 < count && declaredUs[at + 1] - declared < declared - declaredUs[at] ? at + 1 : at;
    if (foundUs[closest] == Times.UNSET) {
      return 0;
    }
    long nearestUs = Long.MAX_VALUE;
    for (int i = Math.max(0, closest - 1); i <= Math.min(count - 1, closest + 1); i++) {
      if (foundUs[i] != Times.UNSET) {
        long differenceUs = found - foundUs[i];
        nearestUs =
            Math.min(nearestUs, Math.abs(differenceUs - TimeCorrection.wrapsUs(differenceUs)));
      }
    }
    return nearestUs;
  }
}
