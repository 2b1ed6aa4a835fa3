package dev.kinora.engine.internal;

import dev.kinora.Format;
import dev.kinora.PlaybackParameters;
import dev.kinora.PlayerState;
import dev.kinora.TrackType;
import dev.kinora.VideoOutput;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.engine.render.Renderer;
import dev.kinora.text.CueGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A player's renderers, driven as one. */
final class Renderers {
  private static final float DUCKED_VOLUME = 0.2f;
  private static final long MOST_LATENCY_US = 100_000;

  private final List<RendererSlot> slots = new ArrayList<>();
  private final List<TextControls> texts;
  private final PeriodQueue queue;
  private final ShownCues cues = new ShownCues();
  private final @Nullable PictureControls video;
  private final @Nullable SoundControls audio;
  private @Nullable VideoOutput videoOutput;
  private @Nullable QueuedPeriod rendered;
  private PlaybackParameters parameters = PlaybackParameters.DEFAULT;
  private boolean skipSilence;
  private float speedFactor = 1;

  /** How far pictures and cues run ahead of the position, to make up for the way to the screen. */
  private long leadUs;

  private long visibleUntilUs = Long.MIN_VALUE;

  Renderers(List<Renderer> renderers, PeriodQueue queue, PlayerContext context) {
    for (Renderer renderer : renderers) {
      TrackType type = renderer.getTrackType();
      Lane lane = Lane.of(type, slots.stream().filter(slot -> slot.lane.type == type).count());
      slots.add(new RendererSlot(renderer, lane, queue, context));
    }
    this.queue = queue;
    texts = Controls.allOf(renderers, TextControls.class);
    video = find(renderers, PictureControls.class);
    audio = find(renderers, SoundControls.class);
  }

  static boolean anySupports(List<Renderer> renderers, Format format) {
    return renderers.stream()
        .anyMatch(
            renderer -> renderer.getTrackType() == format.type && renderer.supportsFormat(format));
  }

  @Nullable PictureControls video() {
    return video;
  }

  @Nullable SoundControls audio() {
    return audio;
  }

  /** Passes on the settings, and returns whether the video has a new output to fill. */
  boolean configure(Intent intent) {
    PlayerState state = intent.state();
    parameters = state.playbackParameters;
    skipSilence = state.skipSilenceEnabled;
    passOnSpeed();
    if (audio != null) {
      audio.setVolume(state.volume * (intent.settings().ducked ? DUCKED_VOLUME : 1));
    }
    texts.forEach(text -> text.setDelayUs(intent.settings().subtitleDelayUs));
    boolean newOutput = !Objects.equals(videoOutput, intent.settings().videoOutput);
    videoOutput = intent.settings().videoOutput;
    if (video != null) {
      video.setFrameMetadataListener(intent.settings().frameListener);
      if (newOutput) {
        video.setOutput(videoOutput);
      }
    }
    return newOutput && videoOutput != null;
  }

  /** Sets a change to the application's speed, which the application is not to see. */
  void setSpeedFactor(float factor) {
    if (factor != speedFactor) {
      speedFactor = factor;
      passOnSpeed();
    }
  }

  float speed() {
    return Math.max(
        PlaybackParameters.MIN, Math.min(PlaybackParameters.MAX, parameters.speed * speedFactor));
  }

  /** Starts the renderers of some lanes anew on the playing period. */
  void restart(Set<Lane> lanes, long positionUs, boolean joining) {
    if (lanes.contains(Lane.VIDEO)) {
      visibleUntilUs = Long.MIN_VALUE;
    }
    for (RendererSlot slot : slots) {
      if (lanes.contains(slot.lane)) {
        slot.restart(positionUs, joining);
      }
    }
  }

  void render(long positionUs, long nowUs, boolean started, boolean loadingIsBlocked) {
    rendered = queue.playing();
    // A pause leaves the picture where it has got to.
    long visibleUs = Math.max(visibleUntilUs, positionUs + (started ? latencyUs() : 0));
    leadUs = visibleUs - positionUs;
    visibleUntilUs = leadUs > 0 ? visibleUs : Long.MIN_VALUE;
    for (RendererSlot slot : slots) {
      slot.update(positionUs, loadingIsBlocked);
      if (slot.isEnabled()) {
        slot.renderer.setStarted(started);
        slot.renderer.render(positionUs + leadUs(slot), nowUs);
      }
    }
  }

  void setStarted(boolean started) {
    slots.forEach(slot -> slot.renderer.setStarted(started));
  }

  boolean areReady() {
    return all(Renderer::isReady);
  }

  boolean areEnded() {
    return all(Renderer::isEnded);
  }

  /** Returns whether any picture or sound is being played. */
  boolean anyPresenting() {
    return !all(renderer -> !renderer.getTrackType().isContinuous());
  }

  /**
   * Returns the cues that are due in a period, or null if they are still those of the one before.
   */
  @Nullable CueGroup cuesIn(QueuedPeriod period) {
    CueGroup due = cues.join(cuesOf(Lane.TEXT), cuesOf(Lane.SECONDARY_TEXT));
    return period.equals(rendered) || due.cues.isEmpty() ? due : null;
  }

  SkippedSilence takeSkippedSilence() {
    return audio == null ? SkippedSilence.NONE : audio.takeSkippedSilence();
  }

  boolean anyStarved() {
    for (RendererSlot slot : slots) {
      if (slot.isStarved()) {
        return true;
      }
    }
    return false;
  }

  long nextWorkPositionUs() {
    long positionUs = Long.MAX_VALUE;
    for (RendererSlot slot : slots) {
      if (slot.isEnabled()) {
        long workUs = slot.renderer.nextWorkPositionUs();
        // Work that was left undone though it was within the lead waits for its period to begin.
        boolean leads = workUs != Long.MAX_VALUE && workUs > visibleUntilUs;
        positionUs = Math.min(positionUs, leads ? workUs - leadUs(slot) : workUs);
      }
    }
    return positionUs;
  }

  void disable() {
    slots.forEach(RendererSlot::disable);
  }

  void reset() {
    rendered = null;
    Teardown.each(slots, RendererSlot::reset);
  }

  PlaybackCounters counters(long playedUs, long bytesLoaded) {
    return new PlaybackCounters(
        playedUs,
        bytesLoaded,
        video == null ? DecoderCounters.ZERO : video.renderer().getCounters(),
        audio == null ? DecoderCounters.ZERO : audio.counters(),
        audio == null ? 0 : audio.playedUs(),
        audio == null ? 0 : audio.underrunCount());
  }

  /** Returns the video output's latency, as media time. */
  private long latencyUs() {
    long latencyUs = video == null ? 0 : video.outputLatencyUs();
    return (long) (Math.max(0, Math.min(MOST_LATENCY_US, latencyUs)) * (double) speed());
  }

  private long leadUs(RendererSlot slot) {
    return slot.lane.type == TrackType.VIDEO || slot.lane.type == TrackType.TEXT ? leadUs : 0;
  }

  private void passOnSpeed() {
    slots.forEach(slot -> slot.renderer.setSpeed(speed()));
    if (audio != null) {
      audio.setEffects(new PlaybackParameters(speed(), parameters.pitch), skipSilence);
    }
  }

  private CueGroup cuesOf(Lane lane) {
    for (RendererSlot slot : slots) {
      TextControls text = slot.lane == lane ? Controls.of(slot.renderer, TextControls.class) : null;
      if (text != null) {
        return text.cues();
      }
    }
    return CueGroup.EMPTY;
  }

  private boolean all(Predicate<Renderer> test) {
    for (RendererSlot slot : slots) {
      if (slot.isEnabled() && !test.test(slot.renderer)) {
        return false;
      }
    }
    return true;
  }

  private static <T> @Nullable T find(List<Renderer> renderers, Class<T> kind) {
    return Controls.allOf(renderers, kind).stream().findFirst().orElse(null);
  }
}
