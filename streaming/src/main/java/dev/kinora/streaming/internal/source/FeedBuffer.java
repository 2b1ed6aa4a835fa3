package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.source.InterleavedQueues;
import dev.kinora.engine.source.SampleQueue;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The samples that a feed has loaded, and how many more it may load. The loader writes and the
 * playback thread reads; whatever comes from a job that has been cancelled is ignored.
 */
final class FeedBuffer {
  /** A segment that holds more than this is loaded in several steps. */
  private static final long STEP_US = 15_000_000;

  private static final long STEP_BYTES = 8 << 20;
  private static final long WAKE_EVERY_US = 250_000;

  private final SourceContext context;
  private final Set<Integer> loadedRenditions = new HashSet<>();
  private volatile @Nullable FeedTracks tracks;
  private InterleavedQueues queues;
  private Format[] lastFormats = new Format[0];
  private boolean awaitsKeyframe;
  private long stepEndUs;
  private long stepBytesLeft;
  private long wakeAtUs;
  private boolean finished;
  private @Nullable IOException error;

  FeedBuffer(SourceContext context) {
    this.context = context;
    queues = new InterleavedQueues(context.memory(), List.of());
  }

  synchronized void setTracks(FeedTracks found) {
    queues =
        new InterleavedQueues(
            context.memory(), found.groups.stream().map(each -> each.getFormat(0)).toList());
    lastFormats = new Format[found.groups.size()];
    tracks = found;
    context.wake();
  }

  FeedTracks tracks() {
    return requireNonNull(tracks);
  }

  synchronized @Nullable List<TrackGroup> trackGroups() throws IOException {
    if (tracks == null && error != null) {
      throw error;
    }
    return tracks == null ? null : tracks().groups;
  }

  synchronized SampleStream select(int track) {
    return queues.select(track, this, () -> finished);
  }

  synchronized boolean hasSelection() {
    return queues.hasSelection();
  }

  /** Returns the renditions that samples have come from since the last cut. */
  synchronized Set<Integer> loadedRenditions() {
    return Set.copyOf(loadedRenditions);
  }

  synchronized boolean canDecodeFrom(long timeUs) {
    return queues.canDecodeFrom(timeUs, finished && error == null);
  }

  synchronized long bufferedPositionUs() {
    return finished ? queues.finalPositionUs() : queues.bufferedPositionUs();
  }

  /** Returns where the samples end, or {@link Times#UNSET} while more are to come. */
  synchronized long endPositionUs() {
    return finished ? queues.finalPositionUs() : Times.UNSET;
  }

  /** Returns where a track's loaded samples end, or {@link Times#UNSET}. */
  synchronized long endUs(int track) {
    return queues.get(track).endUs();
  }

  synchronized @Nullable IOException error() {
    return error;
  }

  /** Says that no more samples will come, and what is to blame if anything is. */
  synchronized void finish(@Nullable IOException failure) {
    finished = true;
    error = failure;
    context.wake();
  }

  /** Takes back {@link #finish}. */
  synchronized void reopen() {
    finished = false;
    error = null;
    wakeAtUs = 0;
  }

  /** Empties the queues for loading from a time, and returns whether sound is wanted there. */
  synchronized boolean restartAt(long timeUs) {
    loadedRenditions.clear();
    return queues.restartAt(timeUs).stream()
        .anyMatch(track -> tracks().groups.get(track).type == TrackType.AUDIO);
  }

  /**
   * Throws away what is loaded from the first keyframe after a time.
   *
   * @return the time of that keyframe, or {@link Times#UNSET} if there is none
   */
  synchronized long cutAfter(long timeUs) {
    long cutUs = queues.get(0).truncateFromKeyframe(timeUs, Long.MAX_VALUE);
    if (cutUs != Times.UNSET) {
      for (int track = 1; track < tracks().groups.size(); track++) {
        queues.get(track).truncateFromKeyframe(cutUs, Long.MAX_VALUE);
      }
      loadedRenditions.clear();
    }
    return cutUs;
  }

  synchronized void discardBefore(long timeUs, boolean memoryIsShort) {
    queues.discardBefore(timeUs, memoryIsShort);
  }

  /** Makes room for another step of loading, and returns whether there was none left. */
  synchronized boolean allowStep() {
    boolean wasFull = !hasRoom();
    stepEndUs = queues.frontUs() + STEP_US;
    stepBytesLeft = STEP_BYTES;
    return wasFull;
  }

  /** Waits until more may be loaded, and returns whether the job is still wanted. */
  boolean awaitRoom(Job job, @Nullable Download download) {
    if (mustWait(job)) {
      if (download != null) {
        download.setPaused(true);
      }
      context.wake();
      do {
        context.clock().parkUntil(Clock.NEVER);
      } while (mustWait(job));
      if (download != null) {
        download.setPaused(false);
      }
    }
    return !job.cancellation().isCancelled();
  }

  /** Says that the pictures to come do not follow from those that are loaded. */
  synchronized void requireKeyframe() {
    awaitsKeyframe = true;
  }

  synchronized boolean awaitsKeyframe() {
    return awaitsKeyframe;
  }

  /** Appends a sample; {@code first} says that it is the first of its track in its segment. */
  synchronized void append(
      Job job, int track, Format format, SampleInfo info, ByteBuffer data, boolean first) {
    if (job.cancellation().isCancelled()) {
      return;
    }
    SampleQueue queue = queues.get(track);
    if (first || !format.equals(lastFormats[track])) {
      lastFormats[track] = format;
      queue.setFormat(tracks().formatOf(track, job.rendition(), format));
    }
    if (format.type == TrackType.VIDEO && first && info.keyframe()) {
      queue.spliceAt(info.timeUs());
      awaitsKeyframe = false;
    }
    loadedRenditions.add(job.rendition());
    stepBytesLeft -= Math.max(data.remaining(), 128);
    queue.append(info, data);
    if (queues.takeReaderWaits() || queues.frontUs() >= wakeAtUs) {
      wakeAtUs = queues.frontUs() + WAKE_EVERY_US;
      context.wake();
    }
  }

  /** Counts a stretch that has no samples as loaded. */
  synchronized void passGap(Job job, long endUs) {
    if (!job.cancellation().isCancelled()) {
      passGap(endUs);
    }
  }

  synchronized void passGap(long endUs) {
    queues.countAsLoaded(endUs);
    awaitsKeyframe = true;
  }

  private synchronized boolean mustWait(Job job) {
    return !job.cancellation().isCancelled() && !hasRoom();
  }

  private boolean hasRoom() {
    return stepBytesLeft > 0 && queues.frontUs() < stepEndUs;
  }
}
