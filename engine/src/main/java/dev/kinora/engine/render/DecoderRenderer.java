package dev.kinora.engine.render;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.analytics.DecoderReuse;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.time.Times;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The half that picture, sound and text share: it feeds a {@link Decoder} that runs on a thread of
 * its own. Input runs ahead of output, so the next stream is decoded while this one is still
 * presented.
 *
 * @param <O> the decoder's output
 */
public abstract sealed class DecoderRenderer<O> extends Renderer
    permits DecoderVideoRenderer, DecoderAudioRenderer, TextRenderer {
  final DecoderCounters.Tally tally = new DecoderCounters.Tally();

  private final int queueCapacity;
  private final Queue<Runnable> decoderNews = new ConcurrentLinkedQueue<>();
  private @Nullable DecoderThread<O> thread;
  private @Nullable String decoderName;
  private DecoderSession.@Nullable Setup setup;

  /** The run being fed, or null between runs. */
  private @Nullable Run run;

  private long nextRunStartUs;
  private boolean nextRunStartsAtKeyframe;

  /** The latest time fed from the present stream, or {@link Times#UNSET}. */
  private long fedUntilUs;

  /** The time before which every sample of the run has been fed. */
  private long fedWholeUntilUs;

  private SampleStream.ReadResult lastRead = SampleStream.ReadResult.NOTHING;
  private int samplesInDecoder;

  DecoderRenderer(TrackType type, int queueCapacity) {
    super(type);
    this.queueCapacity = queueCapacity;
  }

  /** Creates a decoder. This is called on the decoder's own thread, and may block. */
  protected abstract Decoder<O> createDecoder(Format format) throws DecoderException;

  /**
   * Decides whether the running decoder goes on with a new format. If not, it is drained before
   * another is created, so nothing is lost. By default only an equal format keeps it.
   */
  protected DecoderReuse canReuseDecoder(Format oldFormat, Format newFormat) {
    return oldFormat.equals(newFormat)
        ? DecoderReuse.yes("same format")
        : DecoderReuse.no("the format differs");
  }

  /** Samples of another format are about to be decoded. */
  protected void onInputFormatChanged(Format format) {}

  /** Returns what the renderer has done since it was made. */
  public final DecoderCounters getCounters() {
    return tally.snapshot();
  }

  @Override
  public final void render(long positionUs, long elapsedRealtimeUs) {
    for (Runnable news = decoderNews.poll(); news != null; news = decoderNews.poll()) {
      news.run();
    }
    present(positionUs, elapsedRealtimeUs);
    while (feed()) {}
  }

  @Override
  protected void onStreamChanged(RendererStream stream) {
    fedUntilUs = Times.UNSET;
  }

  @Override
  protected void onPositionReset(long positionUs, boolean joining) {
    restartAt(positionUs);
  }

  @Override
  protected void onDisabled() {
    restartAt(0);
  }

  @Override
  protected void onReset() {
    if (thread != null) {
      thread.close();
      thread = null;
      setup = null;
      decoderNews.clear();
      noteDecoderReleased();
    }
  }

  /** Takes what is due from {@link #peekDecoded}. */
  abstract void present(long positionUs, long elapsedRealtimeUs);

  abstract long timeUs(O output);

  abstract void discard(O output);

  /** Returns the next output or end of a run, having dealt with failures and abandoned streams. */
  final @Nullable Decoded<O> peekDecoded() {
    for (Decoded<O> next = thread == null ? null : thread.peek();
        next != null;
        next = requireNonNull(thread).peek()) {
      if (next instanceof Decoded.Failed<O> failed) {
        failed.run().stream.fail(failed.cause());
        removeDecoded();
      } else if (next instanceof Decoded.Output<O> output && isUnwanted(output)) {
        skip(output);
      } else {
        return next;
      }
    }
    return null;
  }

  /** Removes what {@link #peekDecoded} returned. An output then belongs to the caller. */
  final void removeDecoded() {
    DecoderThread<O> decoding = requireNonNull(thread);
    if (decoding.peek() instanceof Decoded.Output<O> output) {
      samplesInDecoder = Math.max(0, samplesInDecoder - 1 - output.leftOut());
    }
    decoding.remove();
  }

  /** Removes and discards the output that {@link #peekDecoded} returned. */
  final void skip(Decoded.Output<O> output) {
    removeDecoded();
    discard(output.value());
    tally.skipped();
  }

  final long rendererTimeUs(Decoded.Output<O> output) {
    return timeUs(output.value()) + output.run().stream.offsetUs();
  }

  /** Returns whether nothing is being decoded because the next sample has not been loaded. */
  final boolean isStarved() {
    return lastRead == SampleStream.ReadResult.NOTHING && !isDecoding();
  }

  /** Returns whether everything has come out of the decoder, and the track is in a gap or over. */
  final boolean isIdle() {
    return isAtEnd() || (lastRead == SampleStream.ReadResult.GAP && !isDecoding());
  }

  final boolean isAtEnd() {
    return lastRead == SampleStream.ReadResult.END && !isDecoding();
  }

  /**
   * Discards input up to the last keyframe not after a time, and with it all that is in the
   * decoder.
   *
   * @return the number of samples lost; 0 if there is no such keyframe ahead and nothing was done
   */
  final int jumpToKeyframe(long timeUs) {
    int skipped = stream().hasBegun() ? stream().skipToKeyframe(timeUs) : 0;
    if (skipped == 0) {
      return 0;
    }
    int lost = skipped + samplesInDecoder;
    restartAt(Long.MIN_VALUE);
    nextRunStartsAtKeyframe = true;
    return lost;
  }

  private boolean isDecoding() {
    return thread != null && thread.isBusy();
  }

  private boolean isUnwanted(Decoded.Output<O> output) {
    Run from = output.run();
    long timeUs = rendererTimeUs(output);
    return from.stream.isAbandoned()
        || timeUs < from.validFromUs
        || timeUs >= from.validUntilUs
        || timeUs >= from.stream.endUs();
  }

  private void restartAt(long positionUs) {
    if (thread != null) {
      thread.clear();
    }
    run = null;
    nextRunStartUs = positionUs;
    nextRunStartsAtKeyframe = false;
    fedUntilUs = Times.UNSET;
    samplesInDecoder = 0;
    lastRead = SampleStream.ReadResult.SAMPLE;
  }

  /** Takes one step with the input, and returns whether another may follow at once. */
  private boolean feed() {
    if (thread == null) {
      thread = new DecoderThread<>(context(), new ThreadOwner(), queueCapacity);
    }
    Sample sample = thread.spareSample();
    if (sample == null) {
      return false;
    }
    skipNeedlessSound();
    lastRead = stream().read(sample);
    if (lastRead == SampleStream.ReadResult.SAMPLE) {
      send(thread, sample);
      return true;
    }
    thread.recycle(sample);
    // Text is in a gap between any two samples, and a caption decoder must keep its state over
    // those.
    boolean drains =
        lastRead == SampleStream.ReadResult.END
            || (lastRead == SampleStream.ReadResult.GAP && getTrackType().isContinuous());
    if (drains && run != null) {
      thread.drain(run);
      run = null;
    }
    if (lastRead == SampleStream.ReadResult.END && advanceStream()) {
      nextRunStartUs = Long.MIN_VALUE;
      return true;
    }
    return false;
  }

  /** A seek loads from a picture's keyframe, which can be long before the sound is wanted. */
  private void skipNeedlessSound() {
    if (getTrackType() == TrackType.AUDIO) {
      long neededFromUs =
          Math.max(nextRunStartUs, stream().startUs()) - SampleStream.runUpUs(TrackType.AUDIO);
      if (fedUntilUs < neededFromUs) {
        stream().skipToKeyframe(neededFromUs);
      }
    }
  }

  private void send(DecoderThread<O> decoding, Sample sample) {
    long timeUs = sample.info().timeUs() + stream().offsetUs();
    if (run != null && sample.isSplice() && timeUs <= fedUntilUs) {
      // The old run is whole up to where its decoding has got. The cut lies between two pictures.
      long cutUs =
          Math.max(timeUs, fedWholeUntilUs) - Math.max(1_000, sample.info().durationUs() / 2);
      // It may not yet have caught up with the run before it.
      cutUs = Math.max(cutUs, run.validFromUs);
      run.validUntilUs = cutUs;
      decoding.drain(run);
      run = new Run(stream(), nextRunStartUs);
      run.validFromUs = cutUs;
    } else if (run == null) {
      run = new Run(stream(), nextRunStartUs);
      if (nextRunStartsAtKeyframe) {
        // Pictures that follow an open GOP's keyframe but precede it in time have lost a reference.
        run.validFromUs = timeUs;
        nextRunStartsAtKeyframe = false;
      } else if (fedUntilUs != Times.UNSET && !sample.info().keyframe()) {
        // The track resumes after a gap, and draining has cost the decoder its references.
        run.validFromUs = fedUntilUs + 1;
        stream().moveToKeyframe(timeUs);
        decoding.recycle(sample);
        return;
      }
    }
    fedUntilUs = Math.max(fedUntilUs, timeUs);
    fedWholeUntilUs =
        sample.info().decodeTimeUs() + sample.info().durationUs() + stream().offsetUs();
    samplesInDecoder++;
    run.noteSample(sample.info());
    tally.queued();
    decoding.decode(run, setupFor(sample.format()), sample);
  }

  private DecoderSession.Setup setupFor(Format format) {
    DecoderSession.Setup old = setup;
    if (old != null && old.format().equals(format)) {
      return old;
    }
    DecoderReuse reuse = old == null ? null : canReuseDecoder(old.format(), format);
    int decoderId = old == null ? 0 : old.decoderId() + (requireNonNull(reuse).reused() ? 0 : 1);
    setup = new DecoderSession.Setup(decoderId, format);
    onInputFormatChanged(format);
    context()
        .notifyAnalytics((listener, time) -> listener.onInputFormatChanged(time, format, reuse));
    return setup;
  }

  private void noteDecoderStarted(String name, long tookMs) {
    noteDecoderReleased();
    decoderName = name;
    tally.decoderStarted();
    context()
        .notifyAnalytics(
            (listener, time) -> listener.onDecoderInitialized(time, getTrackType(), name, tookMs));
  }

  private void noteDecoderReleased() {
    String name = decoderName;
    if (name != null) {
      decoderName = null;
      tally.decoderReleased();
      context()
          .notifyAnalytics(
              (listener, time) -> listener.onDecoderReleased(time, getTrackType(), name));
    }
  }

  private final class ThreadOwner implements DecoderThread.Owner<O> {
    @Override
    public Decoder<O> create(Format format) throws DecoderException {
      long startUs = context().clock().nowUs();
      Decoder<O> decoder = createDecoder(format);
      String name = decoder.name();
      long tookMs = Times.usToMs(context().clock().nowUs() - startUs);
      decoderNews.add(() -> noteDecoderStarted(name, tookMs));
      return decoder;
    }

    @Override
    public long timeUs(O output) {
      return DecoderRenderer.this.timeUs(output);
    }

    @Override
    public void discard(O output) {
      DecoderRenderer.this.discard(output);
    }
  }
}
