package dev.kinora.containers.ts;

import dev.kinora.engine.internal.metadata.Id3Decoder;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Names streams from their first bytes, for a segment that has no tables. That is what a seek finds
 * where only the first segment of a rendition has them.
 */
final class StreamGuess {
  private static final int FIRST_AUDIO_ID = 0xC0;
  private static final int FIRST_VIDEO_ID = 0xE0;
  private static final int LAST_VIDEO_ID = 0xEF;

  private StreamGuess() {}

  /** Returns the streams that show what they are, in order of PID. */
  static List<StreamEntry> of(List<Packet> packets, boolean encrypted) {
    Map<Integer, StreamEntry> streams = new TreeMap<>();
    for (Packet packet : packets) {
      Codec codec = packet.startsUnit() ? codecOf(packet.payload()) : null;
      if (codec != null) {
        streams.putIfAbsent(packet.pid(), new StreamEntry(packet.pid(), codec, encrypted, null, 0));
      }
    }
    return List.copyOf(streams.values());
  }

  private static @Nullable Codec codecOf(ByteBuffer pes) {
    int start = PesReader.headerLength(pes);
    if (start == 0 || pes.limit() - start < Long.BYTES) {
      return null;
    }
    ByteBuffer data = pes.slice(start, pes.limit() - start);
    int streamId = Byte.toUnsignedInt(pes.get(3));
    if (streamId >= FIRST_VIDEO_ID && streamId <= LAST_VIDEO_ID) {
      return videoCodecOf(data);
    } else if (new Ac3Syntax().frameLength(data) > 0) {
      return Codec.AC3;
    } else if (streamId < FIRST_AUDIO_ID || streamId > LAST_VIDEO_ID) {
      return Id3Decoder.tagLength(data) > 0 ? Codec.ID3 : null;
    } else if (new AdtsSyntax().frameLength(data) > 0) {
      return Codec.ADTS;
    }
    return new MpegAudioSyntax().frameLength(data) > 0 ? Codec.MPEG_AUDIO : null;
  }

  /** Knows a delimiter, or the first of the headers that start a sequence. */
  private static @Nullable Codec videoCodecOf(ByteBuffer data) {
    int word = data.getInt(data.getInt(0) == 1 ? 1 : 0);
    return switch (word) {
      case 0x109, 0x127, 0x147, 0x167 -> Codec.AVC;
      case 0x140, 0x146 -> Codec.HEVC;
      case 0x100 | Mpeg2Syntax.SEQUENCE_HEADER -> Codec.MPEG_VIDEO;
      default -> null;
    };
  }
}
