package dev.kinora.player;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.AudioAttributes;
import dev.kinora.DeviceInfo;
import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.TrackType;
import dev.kinora.data.DataSource;
import dev.kinora.data.Reuse;
import dev.kinora.engine.DefaultLoadControl;
import dev.kinora.engine.LoadControl;
import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.DeviceVolumeControl;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.engine.internal.EngineConfig;
import dev.kinora.engine.internal.EnginePlayer;
import dev.kinora.engine.internal.MetadataRenderer;
import dev.kinora.engine.render.DecoderAudioRenderer;
import dev.kinora.engine.render.Renderer;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.ffmpeg.FfmpegAudioRenderer;
import dev.kinora.ffmpeg.FfmpegExtractorFactory;
import dev.kinora.ffmpeg.FfmpegTextRenderer;
import dev.kinora.ffmpeg.FfmpegVideoRenderer;
import dev.kinora.ffmpeg.HardwareDecoding;
import dev.kinora.ffmpeg.internal.Natives;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.player.internal.frames.ItemThumbnails;
import dev.kinora.player.internal.sound.JavaSoundMixer;
import dev.kinora.player.internal.sound.JavaSoundSink;
import dev.kinora.streaming.BitrateRule;
import dev.kinora.streaming.CmcdMode;
import dev.kinora.streaming.DefaultBitrateRule;
import dev.kinora.streaming.StreamingSources;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import dev.kinora.time.VirtualClock;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes players.
 *
 * <pre>{@code
 * try (Player player = Kinora.builder().build()) {
 *   player.setMediaItem(MediaItem.fromUri("film.mp4"));
 *   player.prepare();
 *   player.play();
 *   ...
 * }
 * }</pre>
 */
public final class Kinora {
  private Kinora() {}

  /** Returns a builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Begins to load FFmpeg on another thread, and returns at once. Building a player does the same;
   * an application that calls this first thing has it loaded by the time that its window is open.
   */
  public static void warmUp() {
    Natives.loadAhead();
  }

  /**
   * Returns the sink that a player has by default: the system's sound output, through Java Sound.
   */
  public static AudioSink newDeviceAudioSink(Clock clock) {
    return new JavaSoundSink(clock);
  }

  /** Chooses a player's parts. A sink or a renderer that is set here serves one player only. */
  public static final class Builder {
    private final PlayerState.Builder initialState = new PlayerState.Builder();
    private final Map<TrackType, Renderer> renderers = new EnumMap<>(TrackType.class);
    private Clock clock = Clock.system();
    private @Nullable Executor listenerExecutor;
    private @Nullable DataSource dataSource;
    private MediaSource.@Nullable Factory mediaSourceFactory;
    private @Nullable AudioSink audioSink;
    private LoadControl loadControl = new DefaultLoadControl();
    private Limits limits = Limits.DEFAULT;
    private final List<AudioProcessor.Factory> audioProcessors = new ArrayList<>();
    private BitrateRule.Factory bitrateRule = DefaultBitrateRule::new;
    private @Nullable CmcdMode cmcdMode;
    private boolean crossOriginHeaders;
    private @Nullable LongSupplier timeSource;
    private boolean usesSystemMixer;
    private @Nullable DeviceVolumeControl deviceVolumeControl;
    private boolean pauseOnOutputLost;
    private boolean failBehindLiveWindow;
    private long stuckTimeoutMs = 120_000;
    private HardwareDecoding hardwareDecoding = HardwareDecoding.OFF;

    private Builder() {}

    /** Sets the clock. On a {@link VirtualClock} the default sink is a silent one. */
    public Builder setClock(Clock clock) {
      this.clock = clock;
      return this;
    }

    /**
     * Sets where listeners run, such as {@code SwingUtilities::invokeLater}; by default a thread of
     * the player's.
     */
    public Builder setListenerExecutor(Executor executor) {
      listenerExecutor = executor;
      return this;
    }

    /** Sets where bytes come from; by default a {@link DefaultDataSource}. */
    public Builder setDataSource(DataSource dataSource) {
      this.dataSource = dataSource;
      return this;
    }

    /**
     * Sets what turns an item into samples; by default {@link StreamingSources} with FFmpeg's
     * demuxers.
     */
    public Builder setMediaSourceFactory(MediaSource.Factory factory) {
      mediaSourceFactory = factory;
      return this;
    }

    /** Sets how the default sources choose among a stream's renditions. */
    public Builder setBitrateRule(BitrateRule.Factory rule) {
      bitrateRule = rule;
      return this;
    }

    /** See {@link StreamingSources.Builder#setCmcdMode}. */
    public Builder setCmcdMode(@Nullable CmcdMode mode) {
      cmcdMode = mode;
      return this;
    }

    /** See {@link StreamingSources.Builder#setAllowCrossOriginHeaders}. */
    public Builder setAllowCrossOriginHeaders(boolean allow) {
      crossOriginHeaders = allow;
      return this;
    }

    /**
     * Sets the time of day for live streams whose server tells none; see {@link
     * StreamingSources.Builder#setTimeSource}.
     */
    public Builder setTimeSource(@Nullable LongSupplier timeMs) {
      timeSource = timeMs;
      return this;
    }

    /** Sets where the default audio renderer sends its sound. */
    public Builder setAudioSink(AudioSink sink) {
      audioSink = sink;
      return this;
    }

    /** Adds a stage to the sound, after speed and pitch and before the volume. */
    public Builder addAudioProcessor(AudioProcessor.Factory factory) {
      audioProcessors.add(factory);
      return this;
    }

    /** Sets what {@link Player#setAudioAttributes} would; by default the focus is not handled. */
    public Builder setAudioAttributes(AudioAttributes attributes, boolean handleAudioFocus) {
      initialState.setAudioAttributes(attributes, handleAudioFocus);
      return this;
    }

    /**
     * Sets whether to look for a system mixer, which makes the device volume commands available. It
     * is off by default, because looking takes time and the mixer has to be watched for changes.
     */
    public Builder setDeviceVolumeControlEnabled(boolean enabled) {
      usesSystemMixer = enabled;
      return this;
    }

    /** Sets what the device volume commands act on, in place of the system mixer. */
    public Builder setDeviceVolumeControl(DeviceVolumeControl control) {
      deviceVolumeControl = control;
      return this;
    }

    /**
     * Sets whether to pause when the sound device is missing or goes away; by default it plays on.
     */
    public Builder setPauseOnOutputLost(boolean pause) {
      pauseOnOutputLost = pause;
      return this;
    }

    /**
     * Sets whether falling out of a live window is an error. By default the player jumps to the
     * default position once its buffer is played.
     */
    public Builder setFailBehindLiveWindow(boolean fail) {
      failBehindLiveWindow = fail;
      return this;
    }

    /**
     * Sets how long a player that should be playing may get nowhere before it fails with {@link
     * ErrorCode#STUCK}: two minutes by default, and zero for no limit. That is long enough for the
     * retries of a request to end first, with an error that says more.
     */
    public Builder setStuckTimeoutMs(long timeoutMs) {
      checkArgument(timeoutMs >= 0, "The timeout must not be negative", timeoutMs);
      stuckTimeoutMs = Math.min(timeoutMs, Times.usToMs(Times.MAX_US));
      return this;
    }

    /**
     * Sets whether the default video renderer may decode on graphics hardware; by default it does
     * not.
     */
    public Builder setHardwareDecoding(HardwareDecoding hardware) {
      hardwareDecoding = hardware;
      return this;
    }

    /** Sets the renderer for its type of track, in place of the default one. */
    public Builder setRenderer(Renderer renderer) {
      renderers.put(renderer.getTrackType(), renderer);
      return this;
    }

    /** Sets how much is buffered; by default as {@link DefaultLoadControl} says. */
    public Builder setLoadControl(LoadControl loadControl) {
      this.loadControl = loadControl;
      return this;
    }

    /** Sets the limits of the default sources and decoders. */
    public Builder setLimits(Limits limits) {
      this.limits = limits;
      return this;
    }

    /** Sets how far {@link Player#seekBack} goes; 5 s by default. */
    public Builder setSeekBackIncrementMs(long incrementMs) {
      checkArgument(incrementMs > 0, "The increment must be positive", incrementMs);
      initialState.setSeekBackIncrementMs(incrementMs);
      return this;
    }

    /** Sets how far {@link Player#seekForward} goes; 15 s by default. */
    public Builder setSeekForwardIncrementMs(long incrementMs) {
      checkArgument(incrementMs > 0, "The increment must be positive", incrementMs);
      initialState.setSeekForwardIncrementMs(incrementMs);
      return this;
    }

    /** Sets until when {@link Player#seekToPrevious} leaves the item; 3 s by default. */
    public Builder setMaxSeekToPreviousPositionMs(long positionMs) {
      checkArgument(positionMs >= 0, "The position must not be negative", positionMs);
      initialState.setMaxSeekToPreviousPositionMs(positionMs);
      return this;
    }

    /** Builds an idle player. It holds a thread until it is released. */
    public KinoraPlayer build() {
      warmUp();
      Map<TrackType, Renderer> chosen = new EnumMap<>(renderers);
      chosen.computeIfAbsent(
          TrackType.VIDEO, type -> new FfmpegVideoRenderer(limits, hardwareDecoding));
      chosen.computeIfAbsent(TrackType.METADATA, type -> new MetadataRenderer());
      chosen.computeIfAbsent(TrackType.TEXT, type -> new FfmpegTextRenderer(limits));
      if (chosen.computeIfAbsent(TrackType.AUDIO, type -> new FfmpegAudioRenderer(sink(), limits))
          instanceof DecoderAudioRenderer audio) {
        audioProcessors.forEach(audio::addProcessor);
      }
      DeviceVolumeControl mixer =
          deviceVolumeControl == null && usesSystemMixer
              ? JavaSoundMixer.find()
              : deviceVolumeControl;
      DataSource data = dataSource(clock);
      Builder thumbnailParts = sharedParts();
      if (!(clock instanceof VirtualClock)) {
        // On a virtual clock the default source could not wait on an extractor's threads.
        thumbnailParts.setDataSource(data);
      }
      return EnginePlayer.create(
          new EngineConfig(
              clock,
              listenerExecutor,
              data,
              sources(),
              // The last one plays the secondary text track.
              Stream.concat(chosen.values().stream(), Stream.of(new FfmpegTextRenderer(limits)))
                  .toList(),
              () ->
                  new ItemThumbnails(
                      thumbnailParts::buildFrameExtractor,
                      thumbnailParts.withoutCaching()::buildFrameExtractor,
                      thumbnailParts.crossOriginHeaders),
              loadControl,
              limits,
              mixer,
              pauseOnOutputLost,
              failBehindLiveWindow,
              Times.msToUs(stuckTimeoutMs),
              mixer == null ? initialState.build() : stateWith(mixer)));
    }

    /**
     * Builds a reader of whole text tracks, with the data source, media sources and limits set
     * here.
     */
    public CueReader buildCueReader() {
      return new CueReader(dataSource(Clock.system()), sources(), limits, null);
    }

    /**
     * Builds an extractor of an item's pictures, with the data source, media sources and limits set
     * here. It holds a thread until it is closed.
     */
    public FrameExtractor buildFrameExtractor(MediaItem item) {
      Builder parts = sharedParts();
      if (!(clock instanceof VirtualClock)) {
        // The extractor's own clock is virtual, but a server needs real time between retries.
        parts.setDataSource(dataSource(clock));
      }
      return new FrameExtractor(item, parts, sources().forAnotherPlayer(), limits);
    }

    /** Returns a copy of the settings that say how media is read. */
    private Builder sharedParts() {
      Builder copy = new Builder();
      copy.clock = clock;
      copy.dataSource = dataSource;
      copy.mediaSourceFactory = mediaSourceFactory;
      copy.limits = limits;
      copy.cmcdMode = cmcdMode;
      copy.crossOriginHeaders = crossOriginHeaders;
      copy.timeSource = timeSource;
      return copy;
    }

    /** Returns the shared parts for resources whose names a live packager may use again. */
    private Builder withoutCaching() {
      DataSource data = dataSource;
      return data == null
          ? this
          : sharedParts()
              .setDataSource(
                  (spec, cancellation) -> data.open(spec.withReuse(Reuse.NEVER), cancellation));
    }

    private DataSource dataSource(Clock time) {
      return dataSource != null ? dataSource : DefaultDataSource.builder().setClock(time).build();
    }

    private PlayerState stateWith(DeviceVolumeControl mixer) {
      PlayerState.Builder state = initialState.build().buildUpon();
      state.setDeviceInfo(
          new DeviceInfo(DeviceInfo.PlaybackType.LOCAL, 0, DeviceVolumeControl.MAX_VOLUME));
      try {
        state.setDeviceVolume(mixer.volume()).setIsDeviceMuted(mixer.isMuted());
      } catch (RuntimeException e) {
        // The player reads the mixer again at once, and warns its listeners if that fails too.
      }
      return state.build();
    }

    private AudioSink sink() {
      if (audioSink != null) {
        return audioSink;
      }
      return clock instanceof VirtualClock ? new SilentAudioSink(clock) : newDeviceAudioSink(clock);
    }

    private MediaSource.Factory sources() {
      if (mediaSourceFactory != null) {
        return mediaSourceFactory;
      }
      return StreamingSources.builder(new FfmpegExtractorFactory(limits))
          .setLimits(limits)
          .setBitrateRule(bitrateRule)
          .setCmcdMode(cmcdMode)
          .setTimeSource(timeSource)
          .setAllowCrossOriginHeaders(crossOriginHeaders)
          .build();
    }
  }
}
