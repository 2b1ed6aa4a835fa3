package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.render.Renderer;
import dev.kinora.engine.render.RendererStream;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.metadata.Metadata;
import org.jspecify.annotations.Nullable;

/** Keeps one renderer supplied with streams from the period queue. */
final class RendererSlot {
  final Renderer renderer;
  final Lane lane;
  private final PeriodQueue queue;
  private final PlayerContext context;

  /** The stream that the renderer reads, or null while it is disabled. */
  private @Nullable PeriodStream reading;

  private long lastPositionUs;

  RendererSlot(Renderer renderer, Lane lane, PeriodQueue queue, PlayerContext context) {
    this.lane = lane;
    this.renderer = renderer;
    this.queue = queue;
    this.context = context;
  }

  boolean isEnabled() {
    return reading != null;
  }

  /** Returns whether the renderer waits for a sample that has not been loaded. */
  boolean isStarved() {
    return reading != null && reading.starved;
  }

  /** Starts the renderer anew on the playing period, or frees it if that has nothing for it. */
  void restart(long positionUs, boolean joining) {
    reading = open(queue.playing(), positionUs);
    if (reading == null) {
      renderer.reset();
    } else {
      renderer.enable(reading, positionUs, joining);
    }
  }

  void disable() {
    reading = null;
    renderer.disable();
  }

  void reset() {
    reading = null;
    renderer.reset();
  }

  /**
   * Frees a renderer whose last stream is over, and enables one whose first is near.
   *
   * @param blocked whether no more can be loaded until playback has used some up
   */
  void update(long positionUs, boolean blocked) {
    lastPositionUs = positionUs;
    if (blocked && isStarved() && !renderer.isReady()) {
      // The missing sample lies beyond what fits in memory, so waiting for it would never end.
      requireNonNull(reading).givenUpWaiting = true;
    }
    if (reading != null && reading.anchor().isReleased() && renderer.isEnded()) {
      reset();
    }
    for (int i = 0; reading == null && i < queue.periods().size(); i++) {
      reading = openIfDue(queue.periods().get(i), positionUs);
      if (reading != null) {
        renderer.enable(reading, positionUs, true);
      }
    }
  }

  private @Nullable PeriodStream openIfDue(QueuedPeriod period, long positionUs) {
    return queue.isDue(period, lastPositionUs)
        ? open(period, period.hasBegun() ? positionUs : period.entryUs())
        : null;
  }

  private @Nullable PeriodStream open(QueuedPeriod period, long fromUs) {
    SampleStream samples = period.tracks().stream(lane);
    if (samples == null) {
      return null;
    }
    samples.moveToKeyframe(period.decodeFromUs(fromUs) - SampleStream.runUpUs(lane.type));
    return new PeriodStream(
        period, samples, period.hasBegun() ? period.startUs() : period.entryUs());
  }

  private final class PeriodStream implements RendererStream {
    private final QueuedPeriod period;
    private final SampleStream samples;
    private final long startUs;
    private boolean over;
    private boolean starved;
    private boolean givenUpWaiting;
    private @Nullable Settings loudnessSettings;
    private float loudnessFactor = 1;

    PeriodStream(QueuedPeriod period, SampleStream samples, long startUs) {
      this.period = period;
      this.samples = samples;
      this.startUs = startUs;
    }

    /**
     * Returns the period from which the way goes on: its own, or the last before an abandoned one.
     */
    QueuedPeriod anchor() {
      return period.lastSurvivor();
    }

    @Override
    public SampleStream.ReadResult read(Sample target) {
      SampleStream.ReadResult result =
          over || period.isReleased() ? SampleStream.ReadResult.END : samples.read(target);
      boolean isLast =
          result != SampleStream.ReadResult.SAMPLE
              && result != SampleStream.ReadResult.END
              && period.isLoaded()
              && !mayStillCome();
      if (isLast) {
        // The loader may have brought all the rest since the queue was found empty.
        result = samples.read(target);
      }
      boolean pastLimit =
          result == SampleStream.ReadResult.SAMPLE
              ? target.info().decodeTimeUs() + offsetUs() >= endUs()
              : isLast;
      over |= pastLimit;
      givenUpWaiting &= result == SampleStream.ReadResult.NOTHING;
      starved = !over && !givenUpWaiting && result == SampleStream.ReadResult.NOTHING;
      if (over) {
        return SampleStream.ReadResult.END;
      }
      return givenUpWaiting ? SampleStream.ReadResult.GAP : result;
    }

    /** Subtitles can load apart from the media, and are waited for until the next period is due. */
    private boolean mayStillCome() {
      if (lane.type != TrackType.TEXT) {
        return false;
      }
      QueuedPeriod following = queue.after(period);
      return following == null || !queue.isDue(following, lastPositionUs);
    }

    @Override
    public int skipToKeyframe(long timeUs) {
      return over || period.isReleased()
          ? 0
          : samples.skipToKeyframe(period.toSampleTimeUs(timeUs));
    }

    @Override
    public void moveToKeyframe(long timeUs) {
      samples.moveToKeyframe(period.toSampleTimeUs(timeUs));
    }

    @Override
    public long offsetUs() {
      return period.sampleOffsetUs();
    }

    @Override
    public long startUs() {
      return startUs;
    }

    @Override
    public long endUs() {
      boolean isSound = renderer.getTrackType() == TrackType.AUDIO;
      return isSound ? period.limitUs() : Math.min(period.limitUs(), period.fadeOutFromUs());
    }

    @Override
    public long fadeOutFromUs() {
      return period.fadeOutFromUs();
    }

    @Override
    public float loudnessFactor() {
      Settings settings = queue.settings();
      if (!settings.equals(loudnessSettings)) {
        loudnessSettings = settings;
        loudnessFactor =
            ReplayGain.factor(
                period.metadata().extras, settings.replayGainMode, settings.replayGainPreampDb);
      }
      return loudnessFactor;
    }

    @Override
    public void present(Metadata metadata) {
      MediaMetadata.Builder merged = period.metadata().buildUpon();
      metadata.getEntries().forEach(entry -> entry.populateMediaMetadata(merged));
      period.setMetadata(merged.build());
      context.metadataPresented(metadata);
    }

    @Override
    public long toItemPositionUs(long timeUs) {
      return period.toPositionUs(timeUs);
    }

    @Override
    public boolean hasBegun() {
      return period.hasBegun();
    }

    @Override
    public boolean isAbandoned() {
      return period.isReleased() && !period.hasBegun();
    }

    @Override
    public @Nullable RendererStream next() {
      QueuedPeriod following = queue.after(anchor());
      PeriodStream next = following == null ? null : openIfDue(following, following.entryUs());
      if (next != null) {
        reading = next;
      }
      return next;
    }

    @Override
    public void fail(DecoderException cause) {
      over = true;
      if (!period.isReleased()) {
        period.tracks().fail(lane, cause);
        context.wake();
      }
    }
  }
}
