package dev.kinora.streaming;

import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.streaming.internal.BandwidthMeter;
import dev.kinora.streaming.internal.source.SniffingSource;
import dev.kinora.streaming.internal.source.StreamingConfig;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Plays whatever an item's URI turns out to hold: a DASH, HLS or SmoothStreaming manifest, {@link
 * FormatStreams}, or else a whole file. One instance serves one player, and carries its bandwidth
 * estimate from item to item.
 */
public final class StreamingSources implements MediaSource.Factory {
  private final Builder options;
  private @Nullable StreamingConfig config;

  private StreamingSources(Builder options) {
    this.options = options;
  }

  /** Starts a factory that hands anything other than a manifest to the given extractors. */
  public static Builder builder(Extractor.Factory files) {
    return new Builder(files);
  }

  @Override
  public MediaSource create(MediaItem item, SourceContext context) {
    if (config == null) {
      config =
          new StreamingConfig(
              options.limits,
              options.rules,
              new BandwidthMeter(context.clock()),
              options.cmcd,
              options.crossOriginHeaders,
              /* prefetches= */ true,
              options.timeSource,
              StreamManifest::new);
    }
    return new SniffingSource(item, options.files, config, context);
  }

  @Override
  public StreamingSources forAnotherPlayer() {
    return new StreamingSources(options);
  }

  /** Builds {@link StreamingSources}. */
  public static final class Builder {
    private final Extractor.Factory files;
    private Limits limits = Limits.DEFAULT;
    private BitrateRule.Factory rules = DefaultBitrateRule::new;
    private @Nullable CmcdMode cmcd;
    private boolean crossOriginHeaders;
    private @Nullable LongSupplier timeSource;

    private Builder(Extractor.Factory files) {
      this.files = files;
    }

    /** Sets the limits on manifests, segments and subtitles. */
    public Builder setLimits(Limits limits) {
      this.limits = limits;
      return this;
    }

    /** Sets how renditions are chosen; by default with a {@link DefaultBitrateRule}. */
    public Builder setBitrateRule(BitrateRule.Factory rules) {
      this.rules = rules;
      return this;
    }

    /**
     * Sets how to send Common Media Client Data with a stream's requests; null, the default, for
     * not at all.
     */
    public Builder setCmcdMode(@Nullable CmcdMode mode) {
      cmcd = mode;
      return this;
    }

    /**
     * Sets whether an item's headers also go to other servers that its manifest names; by default
     * not.
     */
    public Builder setAllowCrossOriginHeaders(boolean allow) {
      crossOriginHeaders = allow;
      return this;
    }

    /**
     * Sets what gives the time of day, in milliseconds since the Unix epoch, for a live stream
     * whose manifest names no source of time. It must not block. By default that is the local
     * clock, or the server's {@code Date} if the two disagree.
     */
    public Builder setTimeSource(@Nullable LongSupplier timeMs) {
      timeSource = timeMs;
      return this;
    }

    /** Returns the {@link StreamingSources} that has been described. */
    public StreamingSources build() {
      return new StreamingSources(
          new Builder(files)
              .setLimits(limits)
              .setBitrateRule(rules)
              .setCmcdMode(cmcd)
              .setTimeSource(timeSource)
              .setAllowCrossOriginHeaders(crossOriginHeaders));
    }
  }
}
