package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.time.Times;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a source knows about the time of one media item.
 *
 * <p>Its periods lie on a timeline that never moves, called item time. The window is the part of it
 * that can be played, and a player's positions count from the window's start. The window of a live
 * stream slides along item time; that of a clipped item starts at the clip.
 */
public final class ItemTimeline {
  /** Stands for an item that has not been prepared. */
  public static final ItemTimeline PLACEHOLDER = new Builder().build();

  /** The periods, in order of time; at least one. */
  public final List<Period> periods;

  /** Where the window starts, in item time. */
  public final long windowStartUs;

  /** The window's length, or {@link Times#UNSET}. */
  public final long durationUs;

  /** Where playback starts unless told otherwise, from the window's start. */
  public final long defaultPositionUs;

  /** Item time zero in microseconds since the Unix epoch, or {@link Times#UNSET}. */
  public final long epochOffsetUs;

  /** How the item keeps up with real time, or null if it does not or that is not known. */
  public final @Nullable LiveEdge liveEdge;

  /** Whether playback can start anywhere in the window. */
  public final boolean isSeekable;

  /** Whether the window or the periods may still change. */
  public final boolean isDynamic;

  /** Whether the media is being made while it plays. */
  public final boolean isLive;

  /** The source's description of the item, whose class depends on the source. */
  public final @Nullable Object manifest;

  /** The ad breaks, in order of time. Their times are item times. */
  public final List<AdBreak> adBreaks;

  private ItemTimeline(Builder builder) {
    periods = builder.periods;
    windowStartUs = builder.windowStartUs;
    durationUs = builder.durationUs;
    defaultPositionUs = builder.defaultPositionUs;
    epochOffsetUs = builder.epochOffsetUs;
    liveEdge = builder.liveEdge;
    isSeekable = builder.isSeekable;
    isDynamic = builder.isDynamic;
    isLive = builder.isLive;
    manifest = builder.manifest;
    adBreaks = builder.adBreaks;
  }

  /** Returns whether this is {@link #PLACEHOLDER}. */
  @SuppressWarnings("ReferenceEquality") // A prepared item may know just as little.
  public boolean isPlaceholder() {
    return this == PLACEHOLDER;
  }

  /** Returns where the window ends, in item time, or {@link Times#UNSET}. */
  public long windowEndUs() {
    return durationUs == Times.UNSET ? Times.UNSET : windowStartUs + durationUs;
  }

  /** Returns the index of the last period that starts at or before an item time, or else 0. */
  public int periodIndexAt(long itemTimeUs) {
    int index = periods.size() - 1;
    while (index > 0 && periods.get(index).startUs() > itemTimeUs) {
      index--;
    }
    return index;
  }

  /** Returns the index of the period with an identifier, or {@link Player#INDEX_UNSET}. */
  public int indexOfPeriod(Object id) {
    for (int index = 0; index < periods.size(); index++) {
      if (periods.get(index).id().equals(id)) {
        return index;
      }
    }
    return Player.INDEX_UNSET;
  }

  /** Returns the default position as an item time. */
  public long defaultItemTimeUs() {
    return windowStartUs + defaultPositionUs;
  }

  /**
   * Returns the default position as an item time, at a time of the player's clock. That of a live
   * item moves on between timelines: it is the target offset behind the edge, if the window has
   * that.
   */
  public long defaultItemTimeAt(long nowUs) {
    if (liveEdge != null && isLive && isDynamic) {
      long timeUs = liveEdge.itemTimeAt(nowUs) - liveEdge.targetOffsetUs();
      if (timeUs >= windowStartUs && (durationUs == Times.UNSET || timeUs <= windowEndUs())) {
        return timeUs;
      }
    }
    return defaultItemTimeUs();
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder(this);
  }

  private List<@Nullable Object> fields() {
    return Arrays.asList(
        periods,
        windowStartUs,
        durationUs,
        defaultPositionUs,
        epochOffsetUs,
        liveEdge,
        isSeekable,
        isDynamic,
        isLive,
        manifest,
        adBreaks,
        isPlaceholder());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof ItemTimeline that && fields().equals(that.fields()));
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  /**
   * A stretch of an item with one set of tracks.
   *
   * @param id identifies the period within its item, for as long as it exists
   * @param startUs the item time at which it starts
   * @param durationUs where the period is cut off, or {@link Times#UNSET} to play it until its
   *     media ends
   * @param firstSampleTimeUs the time on its samples that is presented at its start
   */
  public record Period(Object id, long startUs, long durationUs, long firstSampleTimeUs) {
    /** Creates a period whose samples count from zero. */
    public Period(Object id, long startUs, long durationUs) {
      this(id, startUs, durationUs, 0);
    }

    /** Returns the item time at which it is cut off, or {@link Long#MAX_VALUE}. */
    public long endUs() {
      return durationUs == Times.UNSET ? Long.MAX_VALUE : startUs + durationUs;
    }
  }

  /** Builds an {@link ItemTimeline}, starting from one period of unknown length. */
  public static final class Builder {
    private List<Period> periods = List.of(new Period(0, 0, Times.UNSET));
    private long windowStartUs;
    private long durationUs = Times.UNSET;
    private long defaultPositionUs;
    private long epochOffsetUs = Times.UNSET;
    private @Nullable LiveEdge liveEdge;
    private boolean isSeekable;
    private boolean isDynamic;
    private boolean isLive;
    private @Nullable Object manifest;
    private List<AdBreak> adBreaks = List.of();

    /** Starts from the defaults. */
    public Builder() {}

    private Builder(ItemTimeline timeline) {
      periods = timeline.periods;
      windowStartUs = timeline.windowStartUs;
      durationUs = timeline.durationUs;
      defaultPositionUs = timeline.defaultPositionUs;
      epochOffsetUs = timeline.epochOffsetUs;
      liveEdge = timeline.liveEdge;
      isSeekable = timeline.isSeekable;
      isDynamic = timeline.isDynamic;
      isLive = timeline.isLive;
      manifest = timeline.manifest;
      adBreaks = timeline.adBreaks;
    }

    /** Makes the item a single period that fills the window. */
    public Builder setSinglePeriod(long durationUs) {
      return setPeriods(List.of(new Period(0, 0, durationUs))).setWindow(0, durationUs);
    }

    /** Sets {@link ItemTimeline#periods}. */
    public Builder setPeriods(List<Period> periods) {
      checkArgument(!periods.isEmpty(), "The number of periods must be positive", 0);
      this.periods = List.copyOf(periods);
      return this;
    }

    /** Sets {@link ItemTimeline#adBreaks}. */
    public Builder setAdBreaks(List<AdBreak> breaks) {
      adBreaks = breaks.stream().sorted(Comparator.comparingLong(AdBreak::timeUs)).toList();
      return this;
    }

    /** Sets {@link ItemTimeline#windowStartUs} and {@link ItemTimeline#durationUs}. */
    public Builder setWindow(long startUs, long durationUs) {
      windowStartUs = startUs;
      this.durationUs = durationUs;
      return this;
    }

    /** Sets {@link ItemTimeline#defaultPositionUs}. */
    public Builder setDefaultPositionUs(long defaultPositionUs) {
      this.defaultPositionUs = defaultPositionUs;
      return this;
    }

    /** Sets {@link ItemTimeline#liveEdge}. */
    public Builder setLiveEdge(@Nullable LiveEdge liveEdge) {
      this.liveEdge = liveEdge;
      return this;
    }

    /** Sets {@link ItemTimeline#epochOffsetUs}. */
    public Builder setEpochOffsetUs(long epochOffsetUs) {
      this.epochOffsetUs = epochOffsetUs;
      return this;
    }

    /** Sets {@link ItemTimeline#isSeekable}. */
    public Builder setIsSeekable(boolean isSeekable) {
      this.isSeekable = isSeekable;
      return this;
    }

    /** Sets {@link ItemTimeline#isDynamic}. */
    public Builder setIsDynamic(boolean isDynamic) {
      this.isDynamic = isDynamic;
      return this;
    }

    /** Sets {@link ItemTimeline#isLive}. */
    public Builder setIsLive(boolean isLive) {
      this.isLive = isLive;
      return this;
    }

    /** Sets {@link ItemTimeline#manifest}. */
    public Builder setManifest(@Nullable Object manifest) {
      this.manifest = manifest;
      return this;
    }

    /** Returns the {@link ItemTimeline} that has been described. */
    public ItemTimeline build() {
      return new ItemTimeline(this);
    }
  }
}
