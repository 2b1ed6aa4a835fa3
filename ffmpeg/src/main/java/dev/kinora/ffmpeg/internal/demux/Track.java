package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.demux.Packet.NO_TIME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_PALETTE;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.ffmpeg.internal.PacketExtras;
import dev.kinora.ffmpeg.internal.demux.TrackTiming.Span;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.Map;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;

/** Makes samples of one stream's packets. */
final class Track {
  final int index;
  final int stream;
  final Format firstFormat;
  final TrackTiming timing;

  /** When the track starts, as far as the container says. */
  final long startTimeUs;

  private final TimeBase timeBase;
  private final long origin;
  private final @Nullable Packet first;
  private final PacketExtras firstExtras;
  private Format format;
  private @Nullable ByteBuffer palette;
  private boolean awaitingKeyframe;
  private long lastTimeUs = Times.UNSET;

  /**
   * Creates the track.
   *
   * @param first its first packet, if that has been seen; kept only to know it again after a seek
   * @param originUs the container's time for the start of the content
   */
  Track(
      int index,
      AVStream stream,
      Format format,
      TrackTiming timing,
      @Nullable Packet first,
      long originUs) {
    this.index = index;
    this.stream = stream.index();
    this.firstFormat = format;
    this.format = format;
    this.timing = timing;
    this.first = first;
    firstExtras = first == null ? PacketExtras.NONE : first.extras;
    timeBase = TimeBase.of(stream.time_base());
    origin = timeBase.toTicks(originUs);
    startTimeUs = stream.start_time() == NO_TIME ? 0 : timeBase.toUs(stream.start_time() - origin);
    palette = firstExtras.sideData().get(AV_PKT_DATA_PALETTE);
  }

  TrackType type() {
    return firstFormat.type;
  }

  /** Returns the stream's timestamp for a time. */
  long toTicks(long timeUs) {
    return timeBase.toTicks(timeUs) + origin;
  }

  /** Returns the time for one of the stream's timestamps. */
  long toUs(long ticks) {
    return timeBase.toUs(ticks - origin);
  }

  /** Returns whether its times come only from counting from the start. */
  boolean lacksTimestamps() {
    return first != null && first.pts == NO_TIME && first.dts == NO_TIME;
  }

  /** Returns when the first packet is decoded, or the greatest time if that is not known. */
  long firstDecodeTimeUs() {
    long ticks = first == null ? NO_TIME : first.dts != NO_TIME ? first.dts : first.pts;
    return ticks == NO_TIME ? Long.MAX_VALUE : timeBase.toUs(ticks - origin);
  }

  /** Returns the sample for the next packet, or null if the packet is of no use. */
  @Nullable Sample toSample(Packet packet, Splices splices) {
    boolean isFirst =
        first != null
            && packet.position == first.position
            && packet.pts == first.pts
            && packet.size == first.size;
    if (isFirst) {
      // Decoding starts here whatever the container says, and with the encoder's delay, which not
      // every demuxer mentions a second time.
      packet.keyframe = true;
      packet.extras = firstExtras;
      format = firstFormat;
    }
    if (packet.newExtradata != null) {
      format = format.buildUpon().setInitializationData(packet.newExtradata).build();
    }
    // FFmpeg marks a subtitle that overlaps the one before as if it depended on it.
    packet.keyframe |= type() == TrackType.TEXT;
    carryPalette(packet);
    Span span = timing.spanOf(packet, origin);
    if (span == null) {
      return null;
    }
    long offsetUs = splices.offsetUs(index, type(), packet.position, span, skipUs(packet));
    if (packet.size == 0 || (awaitingKeyframe && !packet.keyframe)) {
      return null;
    }
    awaitingKeyframe = false;
    long timeUs = span.timeUs() + offsetUs;
    long decodeTimeUs = span.decodeTimeUs() + offsetUs;
    if (type() != TrackType.VIDEO) {
      timeUs = Math.max(timeUs, lastTimeUs);
      decodeTimeUs = timeUs;
      lastTimeUs = timeUs;
    }
    long durationUs = Math.max(0, span.endTimeUs() + offsetUs - timeUs);
    PacketExtras extras = packet.extras.isEmpty() ? null : packet.extras;
    SampleInfo info = new SampleInfo(timeUs, decodeTimeUs, durationUs, packet.keyframe, extras);
    return new Sample(index, format, info, packet, isFirst);
  }

  /** Gets ready for packets from elsewhere in the stream. */
  void reset() {
    timing.reset();
    awaitingKeyframe = true;
    lastTimeUs = Times.UNSET;
  }

  private long skipUs(Packet packet) {
    return format.sampleRate > 0 ? packet.extras.skipFrames() * 1_000_000L / format.sampleRate : 0;
  }

  /** A palette is sent only when it changes, but decoding may start at any keyframe. */
  private void carryPalette(Packet packet) {
    PacketExtras extras = packet.extras;
    ByteBuffer own =
        extras.sideData().isEmpty() ? null : extras.sideData().get(AV_PKT_DATA_PALETTE);
    if (own != null) {
      palette = own;
    } else if (palette != null && packet.keyframe) {
      packet.extras =
          new PacketExtras(extras.decodeOnly(), 0, 0, Map.of(AV_PKT_DATA_PALETTE, palette));
    }
  }
}
