package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNull;

import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The playlists of a live stream. The variant that was used last leads: it is reloaded even while
 * playback is paused, gives the window, and is what other playlists are lined up with.
 */
final class LiveHls implements LiveStream {
  private final LiveContext live;
  private final @Nullable Variables variables;
  private final long idleUs;
  private final @Nullable URI prefetched;
  private final PlaylistEdge edge;
  private final LiveDateRanges dateRanges;
  private final Map<URI, FollowedPlaylist> playlists = new HashMap<>();
  private FollowedPlaylist leader;
  private LivePlaylist leading;

  /** Where the first variant to have an end tag ends. */
  private long finalUs = Times.UNSET;

  private volatile @Nullable State state;

  /**
   * Creates a stream that does nothing until it is started.
   *
   * @param first a copy of a variant that has just been loaded, and is not empty
   * @param variables those of the multivariant playlist, if there is one
   * @param prefetched another playlist that was requested beside it
   */
  LiveHls(
      LiveContext live,
      URI uri,
      MediaPlaylist first,
      @Nullable Variables variables,
      Lines.@Nullable Start start,
      @Nullable URI prefetched) {
    this.prefetched = prefetched;
    this.live = live;
    this.variables = variables;
    idleUs = 2 * first.live().targetUs();
    edge = new PlaylistEdge(live.serverClock, start != null ? start : first.start());
    dateRanges = new LiveDateRanges(live, uri);
    leading = new Succession().next(null, first, null, true, live.clock.nowUs());
    leader = new FollowedPlaylist(this, live, uri, true, variables, leading, idleUs);
    playlists.put(uri, leader);
  }

  synchronized LiveIndexSource playlist(URI uri, boolean isVariant) {
    return playlists.computeIfAbsent(
        uri, unused -> new FollowedPlaylist(this, live, uri, isVariant, variables, null, idleUs));
  }

  /** Begins to reload, and returns the first version of a presentation that has no events yet. */
  Presentation start(Presentation bare) {
    boolean hasInterstitials = dateRanges.follow(leading);
    synchronized (this) {
      edge.note(leading);
      state = describe(bare, null);
      leader.setPinned(true);
    }
    if (hasInterstitials) {
      loadInterstitials();
    }
    return state().presentation().followedBy(this);
  }

  @Override
  public State state() {
    return requireNonNull(state);
  }

  /** Returns whether a playlist was requested, without directives, as the stream opened. */
  boolean wasPrefetched(URI uri) {
    return uri.equals(prefetched);
  }

  /** Returns what to line a playlist up with, or null if it leads. */
  synchronized Succession.@Nullable Lead leadFor(FollowedPlaylist playlist) {
    return playlist == leader
        ? null
        : new Succession.Lead(leading, edge.listedUpToUs(live.clock.nowUs()));
  }

  /** Returns whether a playlist that lacks an end tag has all that it will get. */
  synchronized boolean hasEndedFor(FollowedPlaylist playlist, LivePlaylist version, boolean stuck) {
    return finalUs != Times.UNSET
        && (stuck || (playlist.isVariant && !version.isEmpty() && version.endUs() >= finalUs));
  }

  synchronized void used(FollowedPlaylist playlist, LivePlaylist version) {
    if (playlist.isVariant && playlist != leader && !version.isEmpty()) {
      leader.setPinned(false);
      leader = playlist;
      leader.setPinned(true);
      lead(version);
    }
  }

  synchronized void reloaded(FollowedPlaylist playlist, LivePlaylist version) {
    if (playlist.isVariant && version.ended() && !version.isEmpty() && finalUs == Times.UNSET) {
      finalUs = version.endUs();
    }
    if (playlist == leader) {
      lead(version);
    }
  }

  private void lead(LivePlaylist version) {
    leading = version;
    edge.note(version);
    if (dateRanges.follow(version)) {
      // An ad server that is slow must not hold up the next reload.
      live.startThread(this::loadInterstitials);
    }
    publish();
  }

  private void loadInterstitials() {
    dateRanges.loadInterstitials();
    publish();
  }

  private synchronized void publish() {
    state = describe(state().presentation(), state);
    live.announce();
  }

  /** Variants are not all equally new, but the window never moves back, nor an ended stream on. */
  private State describe(Presentation presentation, @Nullable State before) {
    boolean ended = leading.ended() || (before != null && before.edge() == null);
    long startUs = leading.firstListed().startUs();
    long endUs = leading.endUs();
    return new State(
        dateRanges.addTo(presentation),
        before == null ? startUs : Math.max(startUs, before.windowStartUs()),
        before == null || leading.ended() ? endUs : Math.max(endUs, before.windowEndUs()),
        leading.last().epochOffsetUs(),
        ended ? null : edge.of(leading),
        edge.leastOffsetUs(leading));
  }
}
