package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.ffmpeg.internal.NativeMemory;
import dev.kinora.ffmpeg.internal.PacketExtras;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns the headers that start each later link of an Ogg Vorbis chain into a new configuration.
 * FFmpeg passes them on as samples, which a seek would leave behind.
 */
final class VorbisLinks {
  /** Identification, comment and setup, whose packet types are 1, 3 and 5. */
  private static final int HEADER_COUNT = 3;

  private final List<byte[]> headers = new ArrayList<>();

  /** Returns true for a header; gives the packet after the headers their configuration. */
  boolean takeIfHeader(Packet packet) {
    int type = packet.size > 0 ? packet.data().get(0) : 0;
    if ((type & 1) != 0) {
      if (type == 1) {
        headers.clear();
      }
      if (type == 2 * headers.size() + 1 && headers.size() < HEADER_COUNT) {
        headers.add(NativeMemory.bytes(packet.pointer(), packet.size));
      }
      return true;
    }
    if (headers.size() == HEADER_COUNT) {
      packet.newExtradata = lace();
      // A link's first packet only primes the decoder, even one that is already running.
      packet.extras = new PacketExtras(true, (int) packet.duration, 0, packet.extras.sideData());
    }
    headers.clear();
    return false;
  }

  /** Joins the headers by Xiph lacing, as Matroska's CodecPrivate has them. */
  private byte[] lace() {
    ByteArrayOutputStream laced = new ByteArrayOutputStream();
    laced.write(HEADER_COUNT - 1);
    for (byte[] header : headers.subList(0, HEADER_COUNT - 1)) {
      for (int left = header.length; left >= 0; left -= 255) {
        laced.write(Math.min(left, 255));
      }
    }
    headers.forEach(laced::writeBytes);
    return laced.toByteArray();
  }
}
