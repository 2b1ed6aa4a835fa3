package dev.kinora.streaming.internal.check;

import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.streaming.internal.check.Finding.Kind;
import dev.kinora.time.Times;

/** Finds gaps and overlaps in the sound of a track. */
final class SoundTiming {
  /** Less than one frame of AAC or Opus, and more than muxers get wrong by rounding. */
  private static final long MIN_TOLERANCE_US = 15_000;

  private final Findings findings;
  private long endUs = Times.UNSET;
  private long toleranceUs;
  private long lastDecodedUs;

  SoundTiming(Findings findings) {
    this.findings = findings;
  }

  /**
   * Takes a sample.
   *
   * @param decodedUs how much sound it decoded to, or 0
   */
  void add(SampleInfo info, long decodedUs, Spot spot) {
    long errorUs = info.timeUs() - endUs;
    if (endUs != Times.UNSET && errorUs > toleranceUs) {
      findings.add(
          Kind.TIMESTAMP_GAP,
          spot.at(info.timeUs()),
          "the audio resumes after a gap of " + Figures.seconds(errorUs));
    } else if (endUs != Times.UNSET && errorUs < -toleranceUs) {
      findings.add(
          Kind.TIMESTAMP_OVERLAP,
          spot.at(info.timeUs()),
          "the audio overlaps itself by " + Figures.seconds(-errorUs));
    }
    // MP4 hides a gap in a sample's duration. The decoder knows better, once it is past its
    // priming.
    long durationUs = decodedUs > 0 && decodedUs == lastDecodedUs ? decodedUs : info.durationUs();
    lastDecodedUs = decodedUs;
    endUs = durationUs > 0 && info.timeUs() >= 0 ? info.timeUs() + durationUs : Times.UNSET;
    toleranceUs = Math.max(MIN_TOLERANCE_US, durationUs / 2);
  }

  /** Says that the next sample need not follow the last. */
  void interrupt() {
    endUs = Times.UNSET;
  }
}
