package dev.kinora.engine.render;

import static java.util.Objects.requireNonNull;

import dev.kinora.PlaybackParameters;
import dev.kinora.TrackType;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.engine.audio.AudioBuffer;
import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.internal.SkippedSilence;
import dev.kinora.engine.internal.SoundControls;
import dev.kinora.engine.internal.Teardown;
import dev.kinora.time.Times;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Plays the sound of any {@link Decoder} through an {@link AudioSink}. While it has sound on the
 * way, what the sink has played is the player's clock; in a gap or after the end it lets go of
 * that.
 */
public abstract non-sealed class DecoderAudioRenderer extends DecoderRenderer<AudioBuffer> {
  private static final int QUEUED_BUFFERS = 16;

  /** How much the sink may play before it is topped up. */
  private static final long TOP_UP_US = AudioSink.BUFFER_US / 5;

  private final AudioSink sink;
  private final Gain volume = new Gain();
  private final Gain loudness = new Gain();
  private final List<AudioProcessor.Factory> processors = new ArrayList<>();

  /** The streams that have sound on the way and whose turn has not come. */
  private final List<RendererStream> writtenAhead = new ArrayList<>();

  private @Nullable SoundPath path;
  private PlaybackParameters parameters = PlaybackParameters.DEFAULT;
  private boolean skipSilence;
  private Consumer<String> outputLost = reason -> {};

  /** Whether the sink has been given sound since the last restart, and so keeps the time. */
  private boolean keepsTime;

  private boolean joining;
  private boolean sinkFilled;
  private boolean ranDry;
  private @Nullable Run lastRun;
  private long soundStartUs;
  private double playedUs;
  private int underruns;

  /** Creates a renderer that opens the sink at the first sound, and closes it when it is reset. */
  protected DecoderAudioRenderer(AudioSink sink) {
    super(TrackType.AUDIO, QUEUED_BUFFERS);
    this.sink = sink;
  }

  /** Creates a stage that resamples and remixes sound from one format to another. */
  protected abstract AudioProcessor createConverter(PcmFormat input, PcmFormat output);

  /**
   * Adds a stage after speed and pitch, and before the volume. Call it before the player is built.
   */
  public final void addProcessor(AudioProcessor.Factory factory) {
    processors.add(factory);
  }

  @Override
  public boolean isReady() {
    if (!keepsTime) {
      return joining || isIdle();
    }
    boolean filled = sinkFilled || nothingFollows() || isStarved();
    return filled && !(requireNonNull(path).isPlayedOut() && isStarved());
  }

  @Override
  public boolean isEnded() {
    return isAtEnd() && !keepsTime;
  }

  @Override
  public long nextWorkPositionUs() {
    if (!keepsTime || requireNonNull(path).isPlayedOut()) {
      return Long.MAX_VALUE;
    }
    long topUpUs =
        path.positionUs()
            + (long) Math.ceil(Math.min(TOP_UP_US, path.unplayedUs()) * (double) path.heardSpeed());
    return Math.min(topUpUs, abandonedFromUs());
  }

  @Override
  protected void onPositionReset(long positionUs, boolean joining) {
    super.onPositionReset(positionUs, joining);
    letGo();
    this.joining = joining;
  }

  @Override
  protected void onStarted() {
    if (path != null) {
      sink.play();
    }
  }

  @Override
  protected void onStopped() {
    if (path != null) {
      sink.pause();
    }
  }

  @Override
  protected void onDisabled() {
    super.onDisabled();
    letGo();
  }

  @Override
  protected void onReset() {
    super.onReset();
    SoundPath open = path;
    path = null;
    if (open != null) {
      Teardown.all(open::close, sink::close);
    }
  }

  @Override
  final Object controls() {
    return new Handle();
  }

  @Override
  final long timeUs(AudioBuffer buffer) {
    return buffer.timeUs();
  }

  @Override
  final void discard(AudioBuffer buffer) {
    buffer.release();
  }

  @Override
  final void present(long positionUs, long elapsedRealtimeUs) {
    writtenAhead.removeIf(RendererStream::hasBegun);
    if (positionUs >= abandonedFromUs()) {
      letGoWhilePlaying();
    }
    boolean dry =
        keepsTime
            && requireNonNull(path).isPlayedOut()
            && getState() == State.STARTED
            && !nothingFollows();
    if (dry && !ranDry) {
      underruns++;
      context().notifyAnalytics(AnalyticsListener::onAudioUnderrun);
    }
    ranDry = dry;
    fillSink(positionUs);
    if (keepsTime && nothingFollows()) {
      playOut(requireNonNull(path));
    }
  }

  private void fillSink(long positionUs) {
    while (true) {
      if (keepsTime && !requireNonNull(path).write()) {
        sinkFilled = true;
        return;
      }
      Decoded<AudioBuffer> next = abandonedFromUs() == Long.MAX_VALUE ? peekDecoded() : null;
      if (next == null) {
        return;
      } else if (next instanceof Decoded.Output<AudioBuffer> sound) {
        take(sound, positionUs);
      } else {
        removeDecoded();
      }
    }
  }

  /**
   * Returns whether no sound can be joined to what is on its way, so that it must be played out.
   */
  private boolean nothingFollows() {
    return isIdle() || abandonedFromUs() != Long.MAX_VALUE;
  }

  private void playOut(SoundPath open) {
    // The stages' last few milliseconds wait as long as they can, for the next item may yet follow.
    if (open.unplayedUs() <= 2 * TOP_UP_US) {
      open.drain();
      open.write();
    }
    if (open.isPlayedOut()) {
      letGoWhilePlaying();
    }
  }

  private void letGoWhilePlaying() {
    letGo();
    joining = true;
  }

  private void take(Decoded.Output<AudioBuffer> sound, long positionUs) {
    AudioBuffer buffer = sound.value();
    PcmFormat format = buffer.format();
    RendererStream stream = sound.run().stream;
    long timeUs = rendererTimeUs(sound);
    int frames = buffer.samples().remaining() / format.channelCount();
    long startUs = Math.max(sound.run().startUs, keepsTime ? soundStartUs : positionUs);
    boolean atSeam = !sound.run().equals(lastRun);
    int from = atSeam ? frameAt(startUs, timeUs, format, frames) : 0;
    int to = frameAt(stream.endUs(), timeUs, format, frames);
    if (from >= to) {
      skip(sound);
      return;
    }
    SoundPath open = keepsTime ? requireNonNull(path) : takeOverTime(format, positionUs);
    long stampUs = timeUs + format.durationUs(from);
    if (stampUs < stream.fadeOutFromUs() && open.fillHoleBefore(stampUs, atSeam)) {
      return;
    }
    if (atSeam && !stream.hasBegun()) {
      writtenAhead.add(stream);
    }
    lastRun = sound.run();
    removeDecoded();
    loudness.setTarget(stream.loudnessFactor());
    if (atSeam) {
      loudness.settle();
    }
    FloatBuffer samples = buffer.samples();
    int origin = samples.position();
    int channels = format.channelCount();
    int fade =
        Math.max(from, Math.min(to, frameAt(stream.fadeOutFromUs(), timeUs, format, frames)));
    loudness.apply(
        samples.limit(origin + to * channels).position(origin + from * channels), format);
    if (fade > from) {
      open.add(samples.limit(origin + fade * channels), format, stampUs);
    }
    if (to > fade) {
      open.addToTail(
          samples.limit(origin + to * channels).position(origin + fade * channels), format);
    }
    buffer.release();
    tally.rendered();
  }

  private static int frameAt(long timeUs, long bufferTimeUs, PcmFormat format, int frames) {
    return timeUs == Long.MAX_VALUE
        ? frames
        : (int) Math.max(0, Math.min(frames, format.frames(timeUs - bufferTimeUs)));
  }

  private SoundPath takeOverTime(PcmFormat source, long positionUs) {
    if (path == null) {
      path = openPath(source);
      path.configure(parameters, skipSilence);
      if (getState() == State.STARTED) {
        sink.play();
      }
    }
    path.restartAt(positionUs);
    soundStartUs = positionUs;
    keepsTime = true;
    sinkFilled = joining;
    ranDry = false;
    return path;
  }

  private SoundPath openPath(PcmFormat source) {
    PcmFormat format = sink.open(source, outputLost);
    try {
      return new SoundPath(sink, format, this::createConverter, processors, volume);
    } catch (RuntimeException | Error e) {
      sink.close();
      throw e;
    }
  }

  private void letGo() {
    boolean keptTime = keepsTime;
    keepsTime = false;
    lastRun = null;
    writtenAhead.clear();
    if (keptTime) {
      playedUs += requireNonNull(path).update();
      path.restartAt(0);
    }
  }

  /** Returns where written sound of an item that has left the playlist begins, if there is any. */
  private long abandonedFromUs() {
    for (RendererStream stream : writtenAhead) {
      if (stream.isAbandoned()) {
        return stream.startUs();
      }
    }
    return Long.MAX_VALUE;
  }

  private final class Handle implements SoundControls {
    @Override
    public void setVolume(float gain) {
      volume.setTarget(gain);
    }

    @Override
    public void setEffects(PlaybackParameters newParameters, boolean skip) {
      parameters = newParameters;
      skipSilence = skip;
      if (path != null) {
        path.configure(parameters, skipSilence);
      }
    }

    @Override
    public void setOutputLostListener(Consumer<String> listener) {
      outputLost = listener;
    }

    @Override
    public SkippedSilence takeSkippedSilence() {
      return path == null ? SkippedSilence.NONE : path.takeSkipped();
    }

    @Override
    public long heardPositionUs() {
      if (!keepsTime) {
        return Times.UNSET;
      }
      playedUs += requireNonNull(path).update();
      return path.positionUs();
    }

    @Override
    public float heardSpeed() {
      return keepsTime ? requireNonNull(path).heardSpeed() : speed();
    }

    @Override
    public long playedUs() {
      return Math.round(playedUs);
    }

    @Override
    public int underrunCount() {
      return underruns;
    }

    @Override
    public DecoderCounters counters() {
      return getCounters();
    }
  }
}
