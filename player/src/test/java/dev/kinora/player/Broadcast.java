package dev.kinora.player;

import dev.kinora.ErrorCode;
import dev.kinora.ItemTimeline;
import dev.kinora.ItemTimeline.Period;
import dev.kinora.LiveEdge;
import dev.kinora.MediaItem;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A live source of fake media on a rig's clock. Its samples carry their item times, and become
 * loadable half a second after they happen.
 */
final class Broadcast implements MediaSource.Factory {
  /** The item time of the edge when the clock starts. */
  static final long AGE_US = 100_000_000;

  private static final long LATENCY_US = 500_000;
  private static final long SECOND_US = 1_000_000;

  long windowUs = 30_000_000;
  long periodUs = Long.MAX_VALUE / 4;
  long targetUs = 2_000_000;
  long maxOffsetUs = Times.UNSET;
  long openingMs;
  boolean hasSound = true;

  /** No media is delivered before this time of the clock. */
  volatile long downUntilUs;

  /** The item time at which the broadcast is over. */
  volatile long endUs = Long.MAX_VALUE;

  /** No period that starts after this item time is announced. */
  volatile long announcedUntilUs = Long.MAX_VALUE;

  /** How much sooner than its timeline says the server drops media. */
  volatile long dropsEarlyUs;

  volatile boolean failed;

  static MediaItem item() {
    return MediaItem.fromUri("data:,live");
  }

  @Override
  public MediaSource create(MediaItem item, SourceContext context) {
    return item.localConfiguration.tag == null
        ? new Source(context)
        : FakeMedia.SOURCES.create(item, context);
  }

  private final class Source implements MediaSource {
    private final SourceContext context;

    Source(SourceContext context) {
      this.context = context;
    }

    @Override
    public ItemTimeline timeline() throws IOException {
      if (failed) {
        throw failure(ErrorCode.STUCK);
      }
      long tickUs = context.clock().nowUs() / SECOND_US * SECOND_US;
      context.wakeAt(tickUs + SECOND_US);
      long edgeUs = Math.min(endUs, AGE_US + tickUs);
      long startUs = Math.max(0, edgeUs - windowUs);
      boolean live = edgeUs < endUs;
      List<Period> periods = new ArrayList<>();
      long last = Math.min(edgeUs - 1, announcedUntilUs) / periodUs;
      for (long i = Math.min(last, startUs / periodUs); i <= last; i++) {
        long lastUs = live ? Times.UNSET : endUs - i * periodUs;
        periods.add(new Period(i, i * periodUs, i < last ? periodUs : lastUs, i * periodUs));
      }
      return new ItemTimeline.Builder()
          .setPeriods(periods)
          .setWindow(startUs, edgeUs - startUs)
          .setDefaultPositionUs(live ? edgeUs - targetUs - startUs : 0)
          .setLiveEdge(new LiveEdge(-AGE_US, targetUs, 0, maxOffsetUs, 0.97f, 1.03f))
          .setIsSeekable(true)
          .setIsLive(live)
          .setIsDynamic(live)
          .build();
    }

    @Override
    public MediaPeriod createPeriod(Object periodId) {
      FakeMedia media =
          FakeMedia.lasting(Math.min(((long) periodId + 1) * periodUs, 1L << 40) / 1000)
              .openingTakes(openingMs);
      MediaItem item = (hasSound ? media : media.without(TrackType.AUDIO)).item("period");
      return new Paced(FakeMedia.SOURCES.create(item, context).createPeriod(0), context);
    }

    @Override
    public void release() {}
  }

  private static LoadException failure(ErrorCode code) {
    return new LoadException(code, item().localConfiguration.uri, "as the test asked");
  }

  private final class Paced implements MediaPeriod {
    private final MediaPeriod media;
    private final SourceContext context;
    private long soughtUs;
    private boolean behind;

    Paced(MediaPeriod media, SourceContext context) {
      this.media = media;
      this.context = context;
    }

    @Override
    public void continueLoading(long positionUs) {
      long nowUs = context.clock().nowUs();
      long dueUs = Math.max(downUntilUs, bufferedPositionUs() + LATENCY_US - AGE_US);
      if (nowUs < dueUs) {
        context.wakeAt(dueUs);
      } else if (bufferedPositionUs()
          < Math.min(endUs, AGE_US + nowUs) - windowUs - SECOND_US + dropsEarlyUs) {
        behind = true;
        context.wake();
      } else {
        media.continueLoading(positionUs);
      }
    }

    @Override
    public void seekTo(long positionUs) {
      soughtUs = positionUs;
      behind = false;
      media.seekTo(positionUs);
    }

    @Override
    public long bufferedPositionUs() {
      return Math.max(soughtUs, media.bufferedPositionUs());
    }

    @Override
    public long endPositionUs() {
      return behind || bufferedPositionUs() >= endUs
          ? Math.min(endUs, bufferedPositionUs())
          : media.endPositionUs();
    }

    @Override
    public @Nullable IOException loadError() {
      return behind ? failure(ErrorCode.BEHIND_LIVE_WINDOW) : null;
    }

    @Override
    public @Nullable List<TrackGroup> trackGroups() throws IOException {
      return media.trackGroups();
    }

    @Override
    public SampleStream select(TrackGroup group, List<Integer> trackIndices, long positionUs) {
      return media.select(group, trackIndices, positionUs);
    }

    @Override
    public boolean isLocal() {
      return false;
    }

    @Override
    public void discardBefore(long timeUs, boolean memoryIsShort) {
      media.discardBefore(timeUs, memoryIsShort);
    }

    @Override
    public void release() {
      media.release();
    }
  }
}
