package dev.kinora.ffmpeg.internal.demux;

import static java.util.Objects.requireNonNull;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_OPUS;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_BITRATE;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.av_index_search_timestamp;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.ffmpeg.internal.MimeTypes;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.internal.AttachedFonts;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;

/** Reads the packets of one {@link Demuxer} as the samples of tracks. Its seeks are not checked. */
final class SampleReader implements AutoCloseable {
  /** How far to look for each track's first packet. Describing the streams has read most. */
  private static final int MAX_LOOK_AHEAD_PACKETS = 128;

  private static final int MAX_LOOK_AHEAD_BYTES = 16 << 20;

  private final Source source;
  private final Demuxer demuxer;
  private final Splices splices;
  private final GapWatch gaps;
  private final Map<Integer, TrackTiming> timingByStream = new TreeMap<>();
  private final Map<Integer, Track> trackByStream = new TreeMap<>();
  private final Map<Integer, Long> landingByStream = new TreeMap<>();
  private final Set<Integer> undescribed = new HashSet<>();
  private final Deque<Packet> ready = new ArrayDeque<>();
  private final Consumer<Packet> enqueue = ready::add;
  private int declaredStreams;
  private long originUs;
  private long endTimeUs;
  private boolean ended;

  /** Read once, and shared by all tracks that can use them. */
  private @Nullable AttachedFonts attachedFonts;

  private boolean untouched = true;
  private boolean sawDamage;
  private boolean sawLateTrack;

  private SampleReader(Source source, Demuxer demuxer, Splices splices) {
    this.source = source;
    this.demuxer = demuxer;
    this.splices = splices;
    gaps = new GapWatch(source.container());
  }

  static SampleReader open(Source source, Splices splices) throws IOException {
    SampleReader reader = new SampleReader(source, Demuxer.open(source), splices);
    try {
      splices.reset();
      reader.demuxer.describeStreams();
      reader.findTracks();
      return reader;
    } catch (IOException | RuntimeException | Error e) {
      reader.close();
      throw e;
    }
  }

  List<Track> tracks() {
    return List.copyOf(trackByStream.values());
  }

  /** Returns the container's own timestamp of time zero. */
  long originUs() {
    return originUs;
  }

  MediaMetadata metadata() {
    // Chapters in tags count from the first sound, and the container's own by its timestamps.
    Container container = source.container();
    boolean byTimestamps = container == Container.MATROSKA || container == Container.MP4;
    return Tags.metadataOf(demuxer, container, byTimestamps ? originUs : 0);
  }

  /** Returns the declared or estimated duration, or {@link Times#UNSET}. */
  long durationUs() {
    long durationUs = demuxer.context().duration();
    if (durationUs <= 0 || durationUs > Times.MAX_US || isStill()) {
      return Times.UNSET;
    }
    List<AVStream> streams = demuxer.streams();
    // Ogg counts the encoder's delay in.
    if (source.container() == Container.OGG
        && streams.size() == 1
        && streams.get(0).codecpar().codec_id() == AV_CODEC_ID_OPUS) {
      durationUs -= streams.get(0).codecpar().initial_padding() * 1_000_000L / 48_000;
    }
    return Math.max(0, durationUs);
  }

  /** Returns whether the next sample is the first, because nothing was read or sought. */
  boolean isUntouched() {
    return untouched;
  }

  boolean sawDamage() {
    return sawDamage || demuxer.sawDamage();
  }

  /** Returns whether a track has turned up since the tracks were listed. */
  boolean sawLateTrack() {
    return sawLateTrack;
  }

  /** Returns the next sample, which the caller closes; or null at the end. */
  @Nullable Sample next() throws IOException {
    untouched = false;
    while (!ready.isEmpty() || !ended) {
      Packet packet = ready.poll();
      if (packet == null) {
        readPacket();
        continue;
      }
      Track track = trackByStream.get(packet.stream);
      Sample sample = track == null ? null : track.toSample(packet, splices);
      if (sample != null) {
        endTimeUs = Math.max(endTimeUs, sample.info().endTimeUs());
        sawDamage |= gaps.revealsLoss(sample);
        return sample;
      }
      packet.close();
    }
    return null;
  }

  /** Throws if the content, which has just ended, was cut short. */
  void checkComplete() throws IOException {
    AVFormatContext context = demuxer.context();
    boolean declared = context.duration_estimation_method() != AVFMT_DURATION_FROM_BITRATE;
    // Some writers of Matroska count the duration from zero, and not from the first sample.
    long leadInUs = source.container() == Container.MATROSKA ? Math.max(0, originUs) : 0;
    source.checkComplete(demuxer, declared ? durationUs() : Times.UNSET, endTimeUs + leadInUs);
  }

  /** Moves to about a time, by the timestamps of a track; returns false if FFmpeg cannot. */
  boolean seekToTime(Track track, long timeUs) throws IOException {
    reset();
    return demuxer.seekToTime(track.stream, track.toTicks(timeUs));
  }

  /** Returns the last few times, not after a given one, that the index lists for a track. */
  List<Long> indexedTimesUs(Track track, long untilUs, int count) {
    AVStream stream = demuxer.context().streams(track.stream);
    int last = av_index_search_timestamp(stream, track.toTicks(untilUs), AVSEEK_FLAG_BACKWARD);
    return IntStream.rangeClosed(Math.max(0, last - count + 1), last)
        .mapToObj(i -> track.toUs(avformat_index_get_entry(stream, i).timestamp()))
        .toList();
  }

  /** Moves to a position; returns false if FFmpeg cannot. */
  boolean seekToByte(long position) throws IOException {
    reset();
    return demuxer.seekToByte(position);
  }

  /** See {@link Demuxer#recover}. */
  boolean recover() {
    return demuxer.recover();
  }

  @Override
  public void close() {
    ready.forEach(Packet::close);
    timingByStream.values().forEach(TrackTiming::close);
    demuxer.close();
  }

  private void findTracks() throws IOException {
    Container container = source.container();
    List<AVStream> streams = demuxer.streams();
    declaredStreams = streams.size();
    String gaplessTag = Tags.read(demuxer.context().metadata()).get("itunsmpb");
    List<Integer> awaited = new ArrayList<>();
    for (AVStream stream : streams) {
      TrackType type = StreamFormats.typeOf(stream, container);
      if (type == null) {
        stream.discard(AVDISCARD_ALL);
      } else if (!type.isContinuous()) {
        timingByStream.put(stream.index(), new TextTiming(TimeBase.of(stream.time_base())));
      } else {
        awaited.add(stream.index());
        undescribed.add(stream.index());
        timingByStream.put(
            stream.index(),
            type == TrackType.VIDEO
                ? new VideoTiming(stream, container)
                : new AudioTiming(stream, container, gaplessTag));
      }
    }
    lookAhead(awaited, streams);
    if (ready.isEmpty() && container == Container.MP4) {
      Mp4Layout.checkIndexIsReachable(source.bytes());
    }
    if (timingByStream.isEmpty()) {
      throw streams.isEmpty()
          ? demuxer.headerError(0)
          : source.bytes().error(ErrorCode.UNSUPPORTED, "there is no audio, video or text track");
    }
    originUs = ContentStart.findUs(demuxer, ready);
    timingByStream.forEach((stream, timing) -> addTrack(streams.get(stream), timing));
  }

  /** Reads until each stream has shown its first packet, and video its earliest picture too. */
  private void lookAhead(List<Integer> awaited, List<AVStream> streams) throws IOException {
    for (int i = 0; i < MAX_LOOK_AHEAD_PACKETS && !ended && !awaited.isEmpty(); i++) {
      readPacket();
      awaited.removeIf(
          stream ->
              ready.stream().filter(packet -> packet.stream == stream).count()
                  > streams.get(stream).codecpar().video_delay() * 2L);
      if (ready.stream().mapToLong(packet -> packet.size).sum() > MAX_LOOK_AHEAD_BYTES) {
        return;
      }
    }
  }

  private void addTrack(AVStream stream, TrackTiming timing) {
    int id = stream.index();
    TrackType type = requireNonNull(StreamFormats.typeOf(stream, source.container()));
    Packet first = ready.stream().filter(packet -> packet.stream == id).findFirst().orElse(null);
    Format format =
        StreamFormats.of(stream, type, source.container(), first != null && first.encrypted);
    Integer codecId = source.codecsByStream().get(id);
    if (codecId != null) {
      format = format.buildUpon().setSampleMimeType(MimeTypes.of(type, codecId)).build();
    }
    if (format.sampleMimeType.equals(SubtitleFormat.ASS.mimeType)) {
      attachedFonts =
          attachedFonts != null
              ? attachedFonts
              : Attachments.fonts(demuxer.streams(), source.limits());
      format = format.buildUpon().setCustomData(attachedFonts).build();
    }
    if (StreamFormats.isUnsizedVobSub(stream)
        && demuxer.streams().stream().anyMatch(StreamFormats::isNtsc)) {
      // A DVD leaves the size to its video. The decoder's own guess is that of PAL.
      format = format.buildUpon().setWidth(720).setHeight(480).build();
    }
    trackByStream.put(id, new Track(trackByStream.size(), stream, format, timing, first, originUs));
  }

  private void readPacket() throws IOException {
    Packet packet = demuxer.read();
    if (packet != null) {
      sawDamage |= packet.corrupt && !demuxer.isAtEnd();
      TrackTiming timing = timingByStream.get(packet.stream);
      if (timing != null && !isFromLanding(packet)) {
        if (undescribed.remove(packet.stream)) {
          describeFrom(packet);
        }
        timing.add(packet, enqueue);
      } else {
        sawLateTrack |=
            packet.stream >= declaredStreams
                && StreamFormats.typeOf(
                        demuxer.context().streams(packet.stream), source.container())
                    != null;
        packet.close();
      }
    }
    // What follows a picture in its file is a thumbnail, a depth map or the like.
    if (packet == null || isStill()) {
      ended = true;
      timingByStream.values().forEach(timing -> timing.drain(enqueue));
    }
  }

  private void describeFrom(Packet first) throws LoadException {
    try {
      demuxer.describeFrom(first);
    } catch (LoadException e) {
      first.close();
      throw e;
    }
  }

  /**
   * Ogg pages and PES packets cut across frames. In the first one after a seek, FFmpeg has not seen
   * the part before, and gives timestamps to the wrong frames.
   */
  private boolean isFromLanding(Packet packet) {
    Long landing = landingByStream.get(packet.stream);
    if (landing != null && landing < 0) {
      landingByStream.put(packet.stream, packet.position);
    } else if (landing != null && packet.position > landing) {
      landingByStream.remove(packet.stream);
    }
    return landingByStream.containsKey(packet.stream);
  }

  private boolean isStill() {
    return source.container() == Container.STILL_IMAGE;
  }

  private void reset() {
    ready.forEach(Packet::close);
    ready.clear();
    for (Track track : trackByStream.values()) {
      track.reset();
      if (source.container().isPaged() && track.type().isContinuous()) {
        landingByStream.put(track.stream, -1L);
      }
    }
    splices.reset();
    gaps.reset();
    ended = false;
    untouched = false;
  }
}
