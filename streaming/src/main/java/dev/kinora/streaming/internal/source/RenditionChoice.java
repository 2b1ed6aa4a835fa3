package dev.kinora.streaming.internal.source;

import dev.kinora.Format;
import dev.kinora.LiveEdge;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Size;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.data.Cancellation;
import dev.kinora.streaming.BitrateRule;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Times;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides where a feed's next segment comes from. Only the playback thread uses it. */
final class RenditionChoice {
  /** Beside a picture, sound gets this much of the bandwidth, and is not changed once chosen. */
  private static final double SOUND_SHARE = 0.2;

  private static final long ASSUMED_SEGMENT_US = 4_000_000;

  private final PeriodScope scope;
  private final Session session;
  private final List<Rendition> renditions;
  private final TrackGroup tracks;
  private final BitrateRule rule;

  /**
   * What has failed since a segment last loaded. It is not tried again, even once it has rested.
   */
  private final Set<Rendition.Location> exhausted =
      Collections.newSetFromMap(new IdentityHashMap<>());

  private List<Integer> selected;
  private int current;

  /** The furthest that loading has got since a seek. */
  private long reachedUs = Long.MIN_VALUE;

  private int decided = Player.INDEX_UNSET;
  private long segmentDurationUs = ASSUMED_SEGMENT_US;

  RenditionChoice(PeriodScope scope, RenditionGroup group, FeedTracks feedTracks) {
    this.scope = scope;
    session = scope.session;
    renditions = group.renditions();
    tracks = feedTracks.groups.get(0);
    rule = session.config.rules().create();
    selected = IntStream.range(0, tracks.length).boxed().toList();
    current = Player.INDEX_UNSET;
    decided = feedTracks.probed;
  }

  void select(List<Integer> indices) {
    selected = indices;
  }

  /** Returns the bitrate being loaded, or 0. */
  int bitrate() {
    return current == Player.INDEX_UNSET ? 0 : Math.max(0, tracks.getFormat(current).bitrate);
  }

  /**
   * Returns the order for the next segment, or null if everything that could serve it has failed.
   */
  @Nullable Job next(Job.Cursor cursor, long bufferedUs, boolean muxed) {
    List<Integer> candidates = candidates();
    if (candidates.isEmpty()) {
      return null;
    }
    Now situation = new Now(candidates, bufferedUs, cursor.timeUs());
    // A switch may have had to start a segment early. Switching again there could go on for ever.
    boolean catchesUp =
        cursor.location() != null && cursor.timeUs() <= reachedUs + SegmentCursor.ALIGNMENT_US;
    reachedUs = Math.max(reachedUs, cursor.timeUs());
    if (cursor.seekUs() != Times.UNSET) {
      // The segments of a landing are requested together, so all from one rendition.
      reachedUs =
          Math.max(
              reachedUs, Landing.endUs(session, cursor.seekUs()) - SegmentCursor.ALIGNMENT_US - 1);
    }
    if (candidates.contains(decided)) {
      current = decided;
    } else if (!((catchesUp || accompaniesPicture()) && candidates.contains(current))) {
      current = candidates.get(candidates.size() == 1 ? 0 : rule.choose(situation));
    }
    decided = Player.INDEX_UNSET;
    return new Job(
        current,
        locations(current).get(0),
        cursor,
        Cmcd.fieldsFor(situation, tracks.getFormat(current), muxed),
        new Cancellation());
  }

  /**
   * Returns whether to give a download up; if so, the next job is for the rendition that the rule
   * named.
   */
  boolean shouldAbandon(Download download, Segment segment, long bufferedUs) {
    List<Integer> candidates = candidates();
    if (candidates.size() < 2 || !candidates.contains(current) || accompaniesPicture()) {
      return false;
    }
    segmentDurationUs = segment.durationUs();
    Now situation = new Now(candidates, bufferedUs, segment.startUs());
    long guessedBytes = Math.round(bitrate() / 8e6 * segment.durationUs());
    int verdict =
        candidates.get(
            rule.reconsider(situation, download.progress(situation.nowUs(), guessedBytes)));
    decided = verdict == current ? Player.INDEX_UNSET : verdict;
    return verdict != current;
  }

  void succeeded(long durationUs) {
    segmentDurationUs = durationUs;
    exhausted.clear();
  }

  void failed(Job job) {
    exhausted.add(job.location());
    session.failover.failed(renditions.get(job.rendition()), job.location());
  }

  boolean hasCandidates() {
    return !candidates().isEmpty();
  }

  /** Returns whether a job's rendition has a location that has yet to fail, beside the job's. */
  boolean hasOtherHost(Job job) {
    return locations(job.rendition()).stream()
        .anyMatch(location -> !location.host().equals(job.location().host()));
  }

  /** Makes the next job one for the same rendition. */
  void repeat(Job job) {
    decided = job.rendition();
  }

  /** Takes back all blame, since what fails everywhere is no rendition's fault. */
  void forgive() {
    exhausted.clear();
    session.failover.forgive(renditions);
  }

  /** Gives everything another chance, as after a seek. */
  void restart() {
    reachedUs = Long.MIN_VALUE;
    exhausted.clear();
  }

  /** Resting renditions are a last resort. */
  private List<Integer> candidates() {
    List<Integer> possible =
        selected.stream()
            .filter(index -> !locations(index).isEmpty())
            .sorted(Comparator.comparingInt(index -> tracks.getFormat(index).bitrate))
            .toList();
    List<Integer> working =
        possible.stream()
            .filter(index -> !session.failover.isResting(renditions.get(index)))
            .toList();
    return working.isEmpty() ? possible : working;
  }

  private List<Rendition.Location> locations(int index) {
    Rendition rendition = renditions.get(index);
    return Stream.concat(
            session.failover.locations(rendition).stream(), rendition.locations().stream())
        .filter(location -> !exhausted.contains(location))
        .toList();
  }

  private boolean accompaniesPicture() {
    return tracks.type != TrackType.VIDEO
        && scope
            .selectedFeeds()
            .anyMatch(feed -> feed.tracks().groups.get(0).type == TrackType.VIDEO);
  }

  private final class Now implements BitrateRule.Situation {
    private final List<Integer> indices;
    private final long bufferedUs;
    private final long loadedUntilUs;
    private final PlayerState player = session.context.playerState();

    Now(List<Integer> indices, long bufferedUs, long loadedUntilUs) {
      this.indices = indices;
      this.bufferedUs = Math.max(0, bufferedUs);
      this.loadedUntilUs = loadedUntilUs;
    }

    @Override
    public List<Format> candidates() {
      return indices.stream().map(tracks::getFormat).toList();
    }

    @Override
    public int current() {
      return indices.indexOf(current);
    }

    @Override
    public long bufferedUs() {
      return bufferedUs;
    }

    @Override
    public long segmentDurationUs() {
      return segmentDurationUs;
    }

    @Override
    public long remainingUs() {
      return scope.durationUs == Times.UNSET
          ? Times.UNSET
          : Math.max(0, scope.durationUs - loadedUntilUs);
    }

    @Override
    public long bufferLimitUs() {
      LiveEdge edge = session.timeline().liveEdge;
      return edge == null
          ? Times.UNSET
          : Math.max(0, edge.itemTimeAt(nowUs()) - scope.toItemTimeUs(loadedUntilUs)) + bufferedUs;
    }

    @Override
    public float speed() {
      return player.playbackParameters.speed;
    }

    @Override
    public long bandwidth() {
      long total = session.config.meter().estimate();
      if (accompaniesPicture()) {
        return (long) (SOUND_SHARE * total);
      }
      long others = scope.selectedFeeds().mapToLong(Feed::bitrate).sum() - bitrate();
      return Math.max(total / 4, total - others);
    }

    @Override
    public long latencyUs() {
      return session.config.meter().latencyUs();
    }

    @Override
    public Size viewSize() {
      return player.surfaceSize;
    }

    @Override
    public DecoderCounters videoCounters() {
      return session.context.counters().video();
    }

    @Override
    public long nowUs() {
      return player.realtimeUs;
    }
  }
}
