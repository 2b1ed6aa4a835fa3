package dev.kinora.engine.render;

import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.metadata.Metadata;
import org.jspecify.annotations.Nullable;

/**
 * One period's samples of one track, as a renderer sees them.
 *
 * <p>Renderers work on a timeline of their own, which runs on through periods, items and loops. All
 * times here are on it, except those inside a {@link Sample}, to which {@link #offsetUs} is added.
 */
public interface RendererStream {
  /** See {@link SampleStream#read}. The stream ends early if it is clipped, failed or abandoned. */
  SampleStream.ReadResult read(Sample target);

  /** See {@link SampleStream#skipToKeyframe}. */
  int skipToKeyframe(long timeUs);

  /** See {@link SampleStream#moveToKeyframe}. */
  void moveToKeyframe(long timeUs);

  /** Returns what to add to a sample's time to put it on the renderers' timeline. */
  long offsetUs();

  /** Returns the time before which nothing of the stream is presented. */
  long startUs();

  /**
   * Returns the time from which nothing of it is presented; {@link Long#MAX_VALUE} if unclipped.
   */
  long endUs();

  /**
   * Returns the time from which its sound fades out under the next stream's, or {@link
   * Long#MAX_VALUE}.
   */
  long fadeOutFromUs();

  /** Returns the factor that evens out its loudness. */
  float loudnessFactor();

  /** Passes on timed metadata of the stream that playback has reached. */
  void present(Metadata metadata);

  /** Converts a time to a position in the stream's media item or ad. */
  long toItemPositionUs(long timeUs);

  /** Returns whether playback has reached the stream's period. */
  boolean hasBegun();

  /** Returns whether the stream, read ahead of its turn, will not be played after all. */
  boolean isAbandoned();

  /** Returns the stream that follows this one, once it is time to read it; otherwise null. */
  @Nullable RendererStream next();

  /** Gives the track up. The player reports that, and plays on with the others if there are any. */
  void fail(DecoderException cause);
}
