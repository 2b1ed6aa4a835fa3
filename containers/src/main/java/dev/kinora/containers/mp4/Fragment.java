package dev.kinora.containers.mp4;

import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.internal.Excess;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads the listed samples out of the media data, in the order in which they are stored. */
final class Fragment {
  /** The runs of each track that are not finished, in decoding order. */
  private final List<Deque<SampleRun>> tracks = new ArrayList<>();

  private final Set<UUID> systems;
  private final long earliestTimeUs;
  private final long firstOffset;
  private final long endOffset;

  /** What to add to the listed offsets; null until the first {@code mdat}. */
  private @Nullable Long shift;

  Fragment(List<SampleRun> runs, Set<UUID> systems) {
    this.systems = Set.copyOf(systems);
    Map<Integer, Deque<SampleRun>> byTrack = new HashMap<>();
    for (SampleRun run : runs) {
      Deque<SampleRun> own = byTrack.computeIfAbsent(run.track.id(), id -> new ArrayDeque<>());
      if (own.isEmpty()) {
        tracks.add(own);
      }
      own.add(run);
    }
    earliestTimeUs = runs.stream().mapToLong(SampleRun::earliestTimeUs).min().orElse(Times.UNSET);
    firstOffset = runs.stream().mapToLong(SampleRun::nextOffset).min().orElse(0);
    endOffset = runs.stream().mapToLong(SampleRun::endOffset).max().orElse(0);
  }

  /** Returns the earliest presentation time, or {@link Times#UNSET} if there are no samples. */
  long earliestTimeUs() {
    return earliestTimeUs;
  }

  /** Tells of the tracks that have samples here, since one may be stored after all the others. */
  void announceTo(SegmentOutput output) {
    for (Deque<SampleRun> runs : tracks) {
      SampleRun run = runs.element();
      output.announce(run.track.type(), run.track.ordinal(), run.sample().entry().format());
    }
  }

  /** Returns whether samples are listed whose bytes have not come. */
  boolean lacksData() {
    return tracks.stream().anyMatch(runs -> runs.stream().anyMatch(SampleRun::lacksData));
  }

  /**
   * Takes the place of an {@code mdat} box's payload. Offsets that miss it are moved to its start:
   * SmoothStreaming's can be wrong, and absolute ones count from a file of which this is a range.
   */
  void enter(long start, long end) {
    if (shift == null && end > start) {
      boolean overshoots = endOffset > end && endOffset - firstOffset <= end - start;
      shift = firstOffset < start || overshoots ? start - firstOffset : 0;
    }
  }

  /**
   * Reads the next sample, or the encryption data that it needs.
   *
   * @param end where the present {@code mdat} box ends
   * @return false if that box holds nothing more
   */
  boolean read(
      SegmentInput input, long end, SegmentSetup setup, SampleCipher cipher, SampleSink sink)
      throws IOException, Mp4Exception {
    Deque<SampleRun> runs = nearestTrack();
    if (runs == null || shift == null) {
      return false;
    }
    SampleRun run = runs.element();
    Encryption.Range awaited = run.awaited();
    long size = awaited != null ? awaited.size() : run.sample().size();
    long offset = run.nextOffset() + shift;
    if (offset + Math.min(size, 1) > end) {
      return false;
    }
    Mp4Exception.check(Excess.ofSample(setup.limits(), "a sample", size));
    if (offset + size > end) {
      throw Mp4Exception.malformed("a sample runs past the end of its mdat box");
    } else if (offset < input.position() && size > 0) {
      throw Mp4Exception.malformed("samples overlap, or are not stored in decoding order");
    }
    input.skip(Math.max(0, offset - input.position()));
    ByteBuffer data = input.take((int) size);
    Encryption encryption = run.encryption;
    if (encryption != null && awaited != null) {
      encryption.supply(ByteBuffer.allocate(data.remaining()).put(data).flip());
      return true;
    }
    Encryption.Parameters parameters =
        encryption == null ? null : encryption.next(run.sample().entry());
    if (parameters != null) {
      cipher.decrypt(data, parameters, setup.keys(), systems);
    }
    sink.take(run.track, run.sample().entry(), run.info(), data);
    run.advance();
    if (run.isFinished()) {
      runs.remove();
      tracks.removeIf(Deque::isEmpty);
    }
    return true;
  }

  private @Nullable Deque<SampleRun> nearestTrack() {
    Deque<SampleRun> nearest = null;
    for (Deque<SampleRun> runs : tracks) {
      if (nearest == null || runs.element().nextOffset() < nearest.element().nextOffset()) {
        nearest = runs;
      }
    }
    return nearest;
  }

  /** Takes a decrypted sample. */
  @FunctionalInterface
  interface SampleSink {
    void take(Track track, SampleEntry entry, SampleInfo info, ByteBuffer data)
        throws IOException, Mp4Exception;
  }
}
