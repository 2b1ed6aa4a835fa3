package dev.kinora.containers.ts;

import org.jspecify.annotations.Nullable;

/**
 * A stream as a program map lists it.
 *
 * @param opusChannels 0 for other codecs
 */
record StreamEntry(
    int pid, Codec codec, boolean encrypted, @Nullable String language, int opusChannels) {
  /** Returns whether the reader of another entry can go on with this one. */
  boolean continues(StreamEntry other) {
    return codec == other.codec && opusChannels == other.opusChannels;
  }

  PayloadReader newReader(Track track, ProgramTime time) {
    return switch (codec) {
      case AVC -> new PesReader(new VideoStream(new AvcSyntax(), track), time);
      case HEVC -> new PesReader(new VideoStream(new HevcSyntax(), track), time);
      case MPEG_VIDEO -> new PesReader(new VideoStream(new Mpeg2Syntax(), track), time);
      case ADTS -> new PesReader(new AudioStream(new AdtsSyntax(), track), time);
      case LATM -> new PesReader(new AudioStream(new LatmSyntax(), track), time);
      case MPEG_AUDIO -> new PesReader(new AudioStream(new MpegAudioSyntax(), track), time);
      case AC3 -> new PesReader(new AudioStream(new Ac3Syntax(), track), time);
      case OPUS -> new PesReader(new AudioStream(new OpusSyntax(opusChannels), track), time);
      case ID3 -> new PesReader(new Id3Stream(track, time), time);
      case SCTE35 -> new SpliceReader(track, time);
    };
  }
}
