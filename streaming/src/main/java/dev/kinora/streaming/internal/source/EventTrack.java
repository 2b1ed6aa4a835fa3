package dev.kinora.streaming.internal.source;

import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.metadata.MetadataDecoders;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.metadata.EventMessage;
import dev.kinora.metadata.Metadata;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one track of timed metadata of a period: the manifest's events, and what any feed finds in
 * its segments. They arrive in any order, so each is held back until the media is loaded up to its
 * time.
 */
final class EventTrack implements MediaPeriod, SampleStream {
  private static final Format FORMAT =
      new Format.Builder(TrackType.METADATA, "application/x-emsg").setId("events").build();
  private static final TrackGroup GROUP = new TrackGroup("events", FORMAT);

  /** Metadata is outside the sample queues' budget, so it has one of its own. */
  private static final long MAX_BYTES = 16 << 20;

  private static final int BYTES_PER_EVENT = 256;

  /** Equal for an event that is repeated in several segments or renditions. */
  private record Event(
      long timeUs, Format format, ByteBuffer data, Metadata.@Nullable Entry entry) {}

  private final PeriodScope scope;
  private final MediaMetadata metadata;
  private final boolean exists;
  private List<Presentation.Event> listed = List.of();
  private List<Event> fromManifest = List.of();
  private final Set<Event> inBand = new LinkedHashSet<>();
  private final NavigableMap<Long, Deque<Event>> unread = new TreeMap<>();
  private long bytes;

  EventTrack(PeriodScope scope, Presentation.Period period, MediaMetadata metadata) {
    this.scope = scope;
    this.metadata = metadata;
    exists = period.hasInBandEvents() || !period.events().isEmpty() || scope.session.isLive();
    follow(period);
  }

  /** Takes the manifest's events, and queues those that it did not have before. */
  @SuppressWarnings("ReferenceEquality") // A list that is the same is the same object.
  private synchronized void follow(Presentation.@Nullable Period period) {
    if (period == null || period.events() == listed) {
      return;
    }
    Set<Object> known = listed.stream().map(EventTrack::identity).collect(Collectors.toSet());
    long driftUs = scope.session.driftUs();
    listed = period.events();
    fromManifest =
        listed.stream()
            .map(
                event ->
                    new Event(
                        event.timeUs() + driftUs, FORMAT, ByteBuffer.allocate(0), event.entry()))
            .toList();
    for (int i = 0; i < listed.size(); i++) {
      if (!known.contains(identity(listed.get(i)))) {
        enqueue(fromManifest.get(i));
      }
    }
  }

  /** A DASH event need have no id, so only its time tells it from one like it. */
  private static Object identity(Presentation.Event event) {
    return event.entry() instanceof EventMessage ? event : event.entry();
  }

  void add(Format format, SampleInfo info, ByteBuffer data) {
    LiveStream live = scope.session.liveStream();
    if (live != null && format.sampleMimeType.equals(MetadataDecoders.EMSG)) {
      for (Metadata.Entry entry : MetadataDecoders.decode(format.sampleMimeType, data)) {
        if (entry instanceof EventMessage message) {
          live.noteEvent(message, scope.toItemTimeUs(info.timeUs()));
        }
      }
    }
    keep(format, info, data);
  }

  private synchronized void keep(Format format, SampleInfo info, ByteBuffer data) {
    Event event =
        new Event(
            info.timeUs(), format, ByteBuffer.allocate(data.remaining()).put(data).flip(), null);
    if (exists && bytes + size(event) <= MAX_BYTES && inBand.add(event)) {
      bytes += size(event);
      enqueue(event);
    }
  }

  @Override
  public ReadResult read(Sample target) {
    follow(scope.newest.get());
    long loadedUs =
        scope
            .selectedFeeds()
            .filter(feed -> feed.endPositionUs() == Times.UNSET)
            .mapToLong(Feed::bufferedPositionUs)
            .min()
            .orElse(Long.MAX_VALUE);
    synchronized (this) {
      Map.Entry<Long, Deque<Event>> next = unread.firstEntry();
      if (next == null || next.getKey() > loadedUs) {
        return loadedUs == Long.MAX_VALUE ? ReadResult.END : ReadResult.GAP;
      }
      Event event = next.getValue().remove();
      if (next.getValue().isEmpty()) {
        unread.remove(next.getKey());
      }
      target
          .reset(
              event.format(),
              new SampleInfo(event.timeUs(), event.timeUs(), 0, true, event.entry()),
              event.data().remaining())
          .put(event.data().duplicate());
      return ReadResult.SAMPLE;
    }
  }

  @Override
  public int skipToKeyframe(long timeUs) {
    return 0;
  }

  @Override
  public synchronized void moveToKeyframe(long timeUs) {
    unread.clear();
    Stream.concat(fromManifest.stream(), inBand.stream())
        .filter(event -> event.timeUs() >= timeUs)
        .forEach(this::enqueue);
  }

  @Override
  public List<TrackGroup> trackGroups() {
    return exists ? List.of(GROUP) : List.of();
  }

  @Override
  public MediaMetadata metadata() {
    return metadata;
  }

  @Override
  public SampleStream select(TrackGroup group, List<Integer> trackIndices, long positionUs) {
    return this;
  }

  @Override
  public void seekTo(long positionUs) {}

  @Override
  public void continueLoading(long positionUs) {}

  @Override
  public long bufferedPositionUs() {
    return endPositionUs();
  }

  /** With every other track disabled, this is left to give the period its length. */
  @Override
  public long endPositionUs() {
    return scope.selectedFeeds().findAny().isPresent() ? 0 : Math.max(0, scope.durationUs);
  }

  @Override
  public @Nullable IOException loadError() {
    return null;
  }

  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public synchronized void discardBefore(long timeUs, boolean memoryIsShort) {
    if (inBand.removeIf(event -> event.timeUs() < timeUs)) {
      bytes = inBand.stream().mapToLong(EventTrack::size).sum();
    }
    unread.headMap(timeUs).clear();
  }

  @Override
  public void release() {}

  private void enqueue(Event event) {
    unread.computeIfAbsent(event.timeUs(), timeUs -> new ArrayDeque<>()).add(event);
  }

  private static long size(Event event) {
    return (long) BYTES_PER_EVENT + event.data().remaining();
  }
}
