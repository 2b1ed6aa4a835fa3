package dev.kinora.ffmpeg.internal.demux;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.global.avutil;

/** Looks at a few places in a file to see whether its timestamps jump. */
final class SpliceProbe {
  private static final int PLACES = 12;
  private static final int OGG_HEADER_BYTES = 27;
  private static final int MAX_OGG_PAGE_BYTES = 65_307;
  private static final int MAX_PACKETS_PER_PLACE = 256;
  private static final long MAX_STEP_BACK_US = 500_000;
  private static final long MAX_GAP_US = 10_000_000;

  /** Bitrates vary, so only a step this many times the usual one is taken for a jump. */
  private static final int MAX_STEP_RATIO = 50;

  private final Demuxer demuxer;
  private final List<Long> timesUs = new ArrayList<>();
  private int stream = -1;
  private long position;

  private SpliceProbe(Demuxer demuxer) {
    this.demuxer = demuxer;
  }

  /** Returns whether there is a sign of a jump. A short part between two others can be missed. */
  static boolean findsJump(Source source) throws IOException {
    if (source.container() == Container.OGG && endsInAnotherLink(source.bytes())) {
      return true;
    }
    try (Demuxer demuxer = Demuxer.open(source)) {
      SpliceProbe probe = new SpliceProbe(demuxer);
      probe.readTime();
      // The places lie after the headers, which confuse the Ogg demuxer when it meets them again.
      long start = probe.position;
      long step = (source.bytes().length() - start) / PLACES;
      for (int i = 1; i < PLACES && demuxer.seekToByte(start + step * i); i++) {
        probe.readTime();
      }
      return jumps(probe.timesUs);
    }
  }

  /** Each link of an Ogg chain starts with a page for each of its streams (RFC 3533, section 4). */
  private static boolean endsInAnotherLink(ContainerBytes bytes) throws IOException {
    List<Integer> first = oggSerials(bytes.peek(0, MAX_OGG_PAGE_BYTES), true);
    List<Integer> last =
        oggSerials(
            bytes.peek(Math.max(0, bytes.length() - MAX_OGG_PAGE_BYTES), MAX_OGG_PAGE_BYTES),
            false);
    return !first.containsAll(last);
  }

  private static List<Integer> oggSerials(ByteBuffer data, boolean ofFirstLink) {
    List<Integer> serials = new ArrayList<>();
    for (int i = 0; i + OGG_HEADER_BYTES <= data.limit(); i++) {
      if (data.get(i) == 'O' && ContainerBytes.has(data, i, "OggS\0")) {
        boolean beginsStream = (data.get(i + 5) & 2) != 0;
        if (ofFirstLink && !beginsStream) {
          break;
        }
        serials.add(data.getInt(i + 14));
      }
    }
    return serials;
  }

  private void readTime() throws IOException {
    for (int i = 0; i < MAX_PACKETS_PER_PLACE; i++) {
      try (Packet packet = demuxer.read()) {
        if (packet == null) {
          return;
        }
        int type = demuxer.context().streams(packet.stream).codecpar().codec_type();
        boolean dense = type == avutil.AVMEDIA_TYPE_VIDEO || type == avutil.AVMEDIA_TYPE_AUDIO;
        if (dense && packet.pts != Packet.NO_TIME && (stream < 0 || packet.stream == stream)) {
          stream = packet.stream;
          position = Math.max(0, packet.position);
          TimeBase timeBase = TimeBase.of(demuxer.context().streams(stream).time_base());
          timesUs.add(timeBase.toUs(packet.dts != Packet.NO_TIME ? packet.dts : packet.pts));
          return;
        }
      }
    }
  }

  private static boolean jumps(List<Long> timesUs) {
    List<Long> stepsUs = new ArrayList<>();
    for (int i = 1; i < timesUs.size(); i++) {
      stepsUs.add(timesUs.get(i) - timesUs.get(i - 1));
    }
    stepsUs.sort(null);
    return !stepsUs.isEmpty()
        && (stepsUs.get(0) < -MAX_STEP_BACK_US
            || stepsUs.get(stepsUs.size() - 1)
                > MAX_GAP_US + MAX_STEP_RATIO * stepsUs.get(stepsUs.size() / 2));
  }
}
