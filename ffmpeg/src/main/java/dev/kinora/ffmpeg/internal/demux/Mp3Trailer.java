package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.demux.ContainerBytes.has;

import dev.kinora.engine.internal.metadata.Id3Decoder;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Hides what follows the audio of an MP3 whose Xing or Info frame gives the audio's length. */
final class Mp3Trailer {
  private static final int HAS_FRAME_COUNT = 1;
  private static final int HAS_BYTE_COUNT = 2;
  private static final int ID3V1_BYTES = 128;

  /** The largest Layer III frame and the header of the next. */
  private static final int SEARCH_BYTES = 1441 + 4;

  private Mp3Trailer() {}

  /** Ends the bytes at the declared length, given where the first frame starts. */
  static void hide(ContainerBytes bytes, int start) throws IOException {
    ByteBuffer head = bytes.head(start + 64);
    MpegAudioFrame first = MpegAudioFrame.at(head, start);
    if (first == null || head.limit() < start + 64) {
      return;
    }
    int xing = start + first.sideInfoEnd();
    int flags = head.getInt(xing + 4);
    if (!(has(head, xing, "Xing") || has(head, xing, "Info")) || (flags & HAS_BYTE_COUNT) == 0) {
      return;
    }
    long size =
        Integer.toUnsignedLong(head.getInt(xing + ((flags & HAS_FRAME_COUNT) != 0 ? 12 : 8)));
    long end = start + size;
    // An ID3v1 tag stays, for its title and artist.
    if (size > 0 && end + ID3V1_BYTES < bytes.length() && !audioGoesOn(bytes, end, first)) {
      bytes.endAt(end);
    }
  }

  /** Files that were joined, and encoders that count badly, have more audio after the length. */
  private static boolean audioGoesOn(ContainerBytes bytes, long end, MpegAudioFrame first)
      throws IOException {
    long position = has(bytes.peek(end, 3), 0, "TAG") ? end + ID3V1_BYTES : end;
    position += Id3Decoder.tagLength(bytes.peek(position, Id3Decoder.HEADER_BYTES));
    ByteBuffer trailer = bytes.peek(position, SEARCH_BYTES);
    for (int i = 0; i < trailer.limit(); i++) {
      MpegAudioFrame frame = MpegAudioFrame.at(trailer, i);
      if (frame != null && (i == 0 || frame.matches(first))) {
        return true;
      }
    }
    return false;
  }
}
