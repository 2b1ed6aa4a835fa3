package dev.kinora.ffmpeg.internal.demux;

import org.jspecify.annotations.Nullable;

/** The times of subtitles and metadata, which are as the container gives them. */
record TextTiming(TimeBase timeBase) implements TrackTiming {
  @Override
  public @Nullable Span spanOf(Packet packet, long origin) {
    if (packet.pts == Packet.NO_TIME) {
      return null;
    }
    long timeUs = timeBase.toUs(packet.pts - origin);
    return new Span(timeUs, timeUs, timeUs + timeBase.toUs(packet.duration));
  }
}
