package dev.kinora.engine.render;

import dev.kinora.engine.extractor.SampleInfo;

/**
 * Samples that a decoder takes one after another without a flush. Each run is its own object, and
 * whatever comes out of the decoder is tagged with it.
 */
final class Run {
  final RendererStream stream;

  /** Where presentation starts. Of the pictures before it only the last is wanted. */
  final long startUs;

  /** Output before this is broken or has been had already. Set before the first sample is sent. */
  long validFromUs = Long.MIN_VALUE;

  /** Output from this on is left to the run that follows. Only the playback thread uses it. */
  long validUntilUs = Long.MAX_VALUE;

  /** The decoder's hint, as a sample time; the stream itself belongs to the playback thread. */
  final long startSampleTimeUs;

  /** Whether the decoder has fallen behind. The playback thread writes it. */
  volatile boolean hurried;

  private long latestBeforeStartUs = Long.MIN_VALUE;
  private boolean fedPastStart;

  Run(RendererStream stream, long positionUs) {
    this.stream = stream;
    startUs = Math.max(positionUs, stream.startUs());
    startSampleTimeUs = startUs - stream.offsetUs();
  }

  /** The playback thread notes each sample that it sends. */
  void noteSample(SampleInfo sample) {
    if (sample.timeUs() <= startSampleTimeUs) {
      latestBeforeStartUs = Math.max(latestBeforeStartUs, sample.timeUs());
    }
    fedPastStart |= sample.decodeTimeUs() > startSampleTimeUs;
  }

  /** Returns whether the samples show that a picture is the last one not after the start. */
  boolean isDueAtStart(long sampleTimeUs) {
    return fedPastStart && sampleTimeUs == latestBeforeStartUs;
  }
}
