package dev.kinora.streaming.internal.hls;

import dev.kinora.ErrorCode;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.live.Reloader;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One media playlist of a live stream, which is reloaded for as long as it is in use. */
final class FollowedPlaylist implements LiveIndexSource {
  private static final double STUCK_TARGET_DURATIONS = 3.5;

  final URI uri;

  /** Whether it is one of the variants, any of which can give the stream its window. */
  final boolean isVariant;

  private final LiveHls stream;
  private final LiveContext live;
  private final @Nullable Variables variables;
  private final Reloader<LivePlaylist> reloader;

  // Only the thread that reloads uses these.
  private final Succession succession = new Succession();
  private long loadedAtUs;
  private long dueAtUs;
  private boolean inStep;

  /**
   * Creates one that loads nothing until it is used.
   *
   * @param first the version that has just been loaded, if any
   * @param idleUs for how long after its last use it goes on reloading
   */
  FollowedPlaylist(
      LiveHls stream,
      LiveContext live,
      URI uri,
      boolean isVariant,
      @Nullable Variables variables,
      @Nullable LivePlaylist first,
      long idleUs) {
    this.stream = stream;
    this.live = live;
    this.uri = uri;
    this.isVariant = isVariant;
    this.variables = variables;
    reloader =
        new Reloader<>(live, uri, this::reload, first == null ? null : opening(first), idleUs);
  }

  @Override
  public SegmentIndex load(Fetcher fetcher) throws IOException {
    LivePlaylist playlist = newest(fetcher);
    stream.used(this, playlist);
    return new LiveIndex(playlist, this);
  }

  @Override
  public void awaitMore(SegmentIndex known, Fetcher fetcher) throws IOException {
    awaitNewer(((LiveIndex) known).playlist(), fetcher);
  }

  LivePlaylist newest(Fetcher fetcher) throws IOException {
    return reloader.get(fetcher.cancellation());
  }

  void setPinned(boolean pinned) {
    reloader.setPinned(pinned);
  }

  /** Waits for a reload, or for a target duration. */
  @SuppressWarnings("ReferenceEquality") // A version that is the same is the same object.
  void awaitNewer(LivePlaylist known, Fetcher fetcher) throws IOException {
    reloader.awaitReload(
        known, live.clock.nowUs() + known.tags().targetUs(), fetcher.cancellation());
    if (reloader.latest() == known && isStuck(known)) {
      LoadException failure = reloader.failure();
      long seconds = (live.clock.nowUs() - known.grownAtUs()) / 1_000_000;
      throw failure != null
          ? failure
          : new LoadException(
              ErrorCode.STUCK, uri, "the playlist has had no new segment for " + seconds + " s");
    }
  }

  private boolean isStuck(LivePlaylist playlist) {
    return (double) (live.clock.nowUs() - playlist.grownAtUs())
        > STUCK_TARGET_DURATIONS * (double) playlist.tags().targetUs();
  }

  @SuppressWarnings("ReferenceEquality")
  private Reloader.Version<LivePlaylist> reload(Fetcher fetcher, @Nullable LivePlaylist known)
      throws IOException {
    long beganUs = live.clock.nowUs();
    boolean rested = known == null || beganUs - dueAtUs > known.tags().targetUs();
    MediaPlaylist copy = fetch(fetcher, known, directives(known, rested));
    LivePlaylist playlist =
        succession.next(known, copy, stream.leadFor(this), rested, live.clock.nowUs());
    if (!playlist.ended() && stream.hasEndedFor(this, playlist, isStuck(playlist))) {
      playlist = playlist.asEnded();
    }
    if (playlist != known) {
      stream.reloaded(this, playlist);
    }
    return schedule(playlist, playlist != known, beganUs);
  }

  /** A reload that is due at once would be waited for, and the server may hold it. */
  private Reloader.Version<LivePlaylist> opening(LivePlaylist first) {
    long nowUs = live.clock.nowUs();
    long dueUs = schedule(first, true, nowUs).reloadAtUs();
    return new Reloader.Version<>(first, Math.max(dueUs, nowUs + first.tags().stepUs() / 2));
  }

  private Reloader.Version<LivePlaylist> schedule(
      LivePlaylist playlist, boolean changed, long beganUs) {
    loadedAtUs = live.clock.nowUs();
    dueAtUs = Reloads.nextAtUs(playlist, changed, beganUs, loadedAtUs);
    inStep = changed;
    return new Reloader.Version<>(playlist, dueAtUs);
  }

  /** After a failure or a copy with no news, a plain request shows best how things stand. */
  private List<String> directives(@Nullable LivePlaylist known, boolean rested) {
    boolean wasInStep = inStep;
    inStep = false;
    Succession.Lead lead = stream.leadFor(this);
    if (rested && lead != null && (known == null ? !stream.wasPrefetched(uri) : wasInStep)) {
      return Reloads.reported(lead.playlist().copy(), uri);
    }
    return known != null && wasInStep
        ? Reloads.after(known.copy(), live.clock.nowUs() - loadedAtUs)
        : List.of();
  }

  private MediaPlaylist fetch(
      Fetcher fetcher, @Nullable LivePlaylist known, List<String> directives) throws IOException {
    if (!directives.isEmpty()) {
      try {
        MediaPlaylist copy =
            MediaPlaylistParser.reload(Reloads.withDirectives(uri, directives), variables, fetcher);
        if (Succession.canFollow(known, copy)) {
          return copy;
        }
      } catch (HttpStatusException e) {
        // A server refuses to wait for a segment that is far off, as all are after a restart.
      }
    }
    MediaPlaylist copy = MediaPlaylistParser.reload(uri, variables, fetcher);
    if (!Succession.canFollow(known, copy)) {
      throw new Place(uri, 1).malformed("the playlist skips segments that it has never listed");
    }
    return copy;
  }
}
