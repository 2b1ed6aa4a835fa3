package dev.kinora.containers.ts;

import dev.kinora.TrackType;

/** The kinds of elementary stream that can be read. */
enum Codec {
  AVC(TrackType.VIDEO),
  HEVC(TrackType.VIDEO),
  MPEG_VIDEO(TrackType.VIDEO),
  ADTS(TrackType.AUDIO),
  LATM(TrackType.AUDIO),
  MPEG_AUDIO(TrackType.AUDIO),
  AC3(TrackType.AUDIO),
  OPUS(TrackType.AUDIO),
  ID3(TrackType.METADATA),
  SCTE35(TrackType.METADATA);

  final TrackType type;

  Codec(TrackType type) {
    this.type = type;
  }
}
