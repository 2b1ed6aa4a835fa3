package dev.kinora.engine.render;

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

  Run(RendererStream stream, long positionUs) {
    this.stream = stream;
    startUs = Math.max(positionUs, stream.startUs());
    startSampleTimeUs = startUs - stream.offsetUs();
  }
}
