package dev.kinora.engine.internal.text;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlayerState;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.data.DataSource;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.render.TextRenderer;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleMemory;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads all the cues of one text track, without playing. It drives a source as the player would, on
 * the calling thread.
 */
public final class MediaCues implements SourceContext {
  private static final long CLOSE_TIMEOUT_MS = 2_000;

  private final Thread caller = Thread.currentThread();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final Queue<PlaybackException> warnings = new ConcurrentLinkedQueue<>();
  private final AtomicLong alarmUs = new AtomicLong(Clock.NEVER);
  private final SampleMemory memory = new SampleMemory();
  private final PlayerState state = new PlayerState.Builder().build();
  private final HeldCues held = new HeldCues(SubtitleLimits.DEFAULT.forSample().memoryBytes());
  private final DataSource data;
  private final TextRenderer decoders;
  private final Consumer<TimedCue> output;
  private final Consumer<PlaybackException> warningOutput;

  /** Something that is null until a source's threads have got far enough. */
  private interface Answer<T> {
    @Nullable T get() throws IOException;
  }

  public MediaCues(
      DataSource data,
      TextRenderer decoders,
      Consumer<TimedCue> output,
      Consumer<PlaybackException> warningOutput) {
    this.data = data;
    this.decoders = decoders;
    this.output = output;
    this.warningOutput = warningOutput;
  }

  /** Reads the text track with an index among an item's text tracks. */
  public void read(MediaItem item, MediaSource.Factory sources, int track)
      throws IOException, DecoderException {
    URI uri = item.localConfiguration.uri;
    MediaSource source = sources.create(item, this);
    try {
      ItemTimeline timeline = await(source::timeline);
      if (timeline.isDynamic) {
        throw new LoadException(ErrorCode.UNSUPPORTED, uri, "it is live, so its cues have no end");
      }
      int most = 0;
      for (ItemTimeline.Period period : timeline.periods) {
        most = Math.max(most, read(source.createPeriod(period.id()), period, track, uri));
      }
      if (track >= most) {
        throw new LoadException(
            ErrorCode.UNSUPPORTED,
            uri,
            most == 0
                ? "it has no text track"
                : "it has only " + most + (most == 1 ? " text track" : " text tracks"));
      }
      finish();
    } finally {
      source.release();
      joinThreads();
      passOnWarnings();
    }
  }

  /** Reads a subtitle file. */
  public void read(SubtitleFile file, URI uri) throws DecoderException {
    file.warnings().forEach(reason -> warn(uri, reason));
    if (file instanceof SubtitleFile.Text text) {
      text.subtitles().cues.forEach(output);
    } else if (file instanceof SubtitleFile.Bitmaps bitmaps) {
      try (CueDecoder decoder = decoders.createCueDecoder(bitmaps.format())) {
        for (SubtitleFile.Packet packet : bitmaps.packets()) {
          decode(
              decoder,
              new SampleInfo(packet.timeUs(), packet.timeUs(), 0, true, null),
              packet.data(),
              0,
              uri);
        }
      }
      finish();
    }
    passOnWarnings();
  }

  /** Returns how many text tracks the period has. */
  private int read(MediaPeriod media, ItemTimeline.Period period, int track, URI uri)
      throws IOException, DecoderException {
    try {
      List<TrackGroup> text =
          await(media::trackGroups).stream().filter(group -> group.type == TrackType.TEXT).toList();
      if (track < text.size()) {
        SampleStream samples =
            media.select(text.get(track), List.of(0), period.firstSampleTimeUs());
        media.seekTo(period.firstSampleTimeUs());
        readSamples(media, samples, period, uri);
        if (period.endUs() != Long.MAX_VALUE) {
          held.index().clearAt(period.endUs());
        }
      }
      return text.size();
    } finally {
      media.release();
    }
  }

  private void readSamples(
      MediaPeriod media, SampleStream samples, ItemTimeline.Period period, URI uri)
      throws IOException, DecoderException {
    Sample sample = new Sample();
    Format format = null;
    CueDecoder decoder = null;
    try {
      while (await(() -> nextSample(media, samples, sample))) {
        long offsetUs = period.startUs() - period.firstSampleTimeUs();
        if (sample.info().customData() instanceof CueProvider.Fetching provider) {
          provider.readAll(cue -> take(cue.shiftedBy(offsetUs), period));
          continue;
        }
        if (decoder == null || !sample.format().equals(format)) {
          close(decoder);
          decoder = null;
          format = sample.format();
          decoder = decoders.createCueDecoder(format);
        }
        decode(decoder, sample.info(), sample.data(), offsetUs, uri);
      }
    } finally {
      close(decoder);
    }
    IOException error = media.loadError();
    if (error != null) {
      throw error;
    }
  }

  /** Returns whether there was a sample, or null if that is not known yet. */
  private static @Nullable Boolean nextSample(
      MediaPeriod media, SampleStream samples, Sample sample) {
    SampleStream.ReadResult result = samples.read(sample);
    if (result == SampleStream.ReadResult.SAMPLE || result == SampleStream.ReadResult.END) {
      return result == SampleStream.ReadResult.SAMPLE;
    }
    media.discardBefore(Times.MAX_US, true);
    media.continueLoading(media.bufferedPositionUs());
    return null;
  }

  private void decode(
      CueDecoder decoder, SampleInfo info, ByteBuffer bytes, long offsetUs, URI uri) {
    CueUpdate update = new CueUpdate(decoder, info, bytes);

    update.warnings.forEach(reason -> warn(uri, reason));
    apply(update.shiftedBy(offsetUs), info.timeUs() + offsetUs);
  }

  /** Passes on the cues that no later sample can change, and any for which there is no room. */
  private void apply(CueUpdate update, long timeUs) {
    held.apply(update, timeUs).forEach(output);
    held.index().removeEndedBefore(timeUs - SampleStream.runUpUs(TrackType.TEXT)).forEach(output);
  }

  /** A file that serves several periods has cues outside each. */
  private void take(TimedCue cue, ItemTimeline.Period period) {
    if (cue.startUs() < period.endUs() && cue.endUs() > period.startUs()) {
      apply(
          CueUpdate.adding(
              new TimedCue(Math.max(cue.startUs(), period.startUs()), cue.endUs(), cue.cue())),
          cue.startUs());
    }
  }

  private void finish() {
    held.index().removeEndedBefore(TimedCue.OPEN).forEach(output);
  }

  private <T> T await(Answer<T> answer) throws IOException {
    while (true) {
      alarmUs.set(Clock.NEVER);
      T value = answer.get();
      passOnWarnings();
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      } else if (value != null) {
        return value;
      }
      clock().parkUntil(Math.max(clock().nowUs(), alarmUs.get()));
    }
  }

  private void warn(URI uri, String reason) {
    warn(new PlaybackException(ErrorCode.PARSING, Uris.describe(uri) + ": " + reason));
  }

  private void passOnWarnings() {
    for (PlaybackException warning = warnings.poll(); warning != null; warning = warnings.poll()) {
      warningOutput.accept(warning);
    }
  }

  private void joinThreads() {
    try {
      for (Thread thread : threads) {
        thread.join(CLOSE_TIMEOUT_MS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void close(@Nullable CueDecoder decoder) {
    if (decoder != null) {
      decoder.close();
    }
  }

  @Override
  public Clock clock() {
    return Clock.system();
  }

  @Override
  public Thread startThread(String role, Runnable body) {
    Thread thread = clock().newThread("kinora-cues-" + role, body);
    threads.add(thread);
    thread.start();
    return thread;
  }

  @Override
  public void wakeAt(long timeUs) {
    alarmUs.accumulateAndGet(timeUs, Math::min);
    clock().unpark(caller);
  }

  @Override
  public void warn(PlaybackException warning) {
    warnings.add(warning);
  }

  @Override
  public void notifyAnalytics(BiConsumer<AnalyticsListener, AnalyticsListener.EventTime> call) {}

  @Override
  public DataSource dataSource() {
    return data;
  }

  @Override
  public SampleMemory memory() {
    return memory;
  }

  @Override
  public PlayerState playerState() {
    return state;
  }

  @Override
  public PlaybackCounters counters() {
    return PlaybackCounters.ZERO;
  }
}
