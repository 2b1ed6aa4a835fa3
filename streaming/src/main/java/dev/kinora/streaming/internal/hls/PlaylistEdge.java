package dev.kinora.streaming.internal.hls;

import dev.kinora.LiveEdge;
import dev.kinora.streaming.internal.live.EdgeEstimate;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.ServerClock;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/** Works out the live edge, and how far behind it to play, from the playlist that leads. */
final class PlaylistEdge {
  private final ServerClock serverClock;
  private final Lines.@Nullable Start start;
  private EdgeEstimate estimate = new EdgeEstimate();
  private int restarts;

  /** The offset that {@code EXT-X-START} came to when the stream was opened. */
  private long startOffsetUs = Times.UNSET;

  PlaylistEdge(ServerClock serverClock, Lines.@Nullable Start start) {
    this.serverClock = serverClock;
    this.start = start;
  }

  void note(LivePlaylist playlist) {
    if (playlist.run().restarts() != restarts) {
      // The time for which the encoder was away is not on the timeline.
      restarts = playlist.run().restarts();
      estimate = new EdgeEstimate();
    }
    estimate.note(playlist.endUs(), playlist.grownAtUs(), playlist.tags().stepUs());
    if (start != null && startOffsetUs == Times.UNSET) {
      startOffsetUs =
          start.offsetUs() < 0
              ? Math.min(
                  -start.offsetUs(), Math.max(playlist.endUs(), playlist.tags().holdBackUs()))
              : playlist.grownAtUs()
                  - originUs(playlist)
                  - delayUs(playlist)
                  - playlist.copy().startPositionUs(start);
    }
  }

  /** Returns the time up to which media should be listed at a time of the player's clock. */
  long listedUpToUs(long nowUs) {
    return nowUs - estimate.originUs();
  }

  LiveEdge of(LivePlaylist playlist) {
    long wantedUs = startOffsetUs != Times.UNSET ? startOffsetUs : playlist.tags().holdBackUs();
    return new LiveEdge(
        originUs(playlist),
        wantedUs + delayUs(playlist),
        0,
        Times.UNSET,
        LiveStream.MIN_SPEED,
        LiveStream.MAX_SPEED);
  }

  /** A segment or a part must be made before it is listed, and then be seen and fetched. */
  long leastOffsetUs(LivePlaylist playlist) {
    return delayUs(playlist) + 2 * playlist.tags().stepUs();
  }

  private long originUs(LivePlaylist playlist) {
    long epochOffsetUs = playlist.last().epochOffsetUs();
    return epochOffsetUs == Times.UNSET
        ? estimate.originUs()
        : estimate.originUs(serverClock.toClockUs(epochOffsetUs));
  }

  /** Returns by how much more than one segment or part the playlist lags behind its dates. */
  private long delayUs(LivePlaylist playlist) {
    return Math.max(0, estimate.originUs() - originUs(playlist) - playlist.tags().stepUs());
  }
}
