package dev.kinora.testkit.internal.live;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.ascii;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.bytes;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.ints;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.join;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Packs a broadcast's pictures, sound and marks as one MPEG-2 transport stream. */
final class TransportPackets {
  /** The media time at which the 33-bit timestamps first wrap. */
  private static final long WRAP_US = 90_000_000;

  private static final int PACKET_BYTES = 188;
  private static final int PROGRAM_PID = 0x20;
  private static final int VIDEO_PID = 0x21;
  private static final int SOUND_PID = 0x22;
  private static final int MARKS_PID = 0x23;
  private static final byte[] START_CODE = ints(1);

  private final Map<Integer, Integer> counters = new HashMap<>();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Rendition video;
  private final Settings settings;

  TransportPackets(Rendition video, Settings settings) {
    this.video = video;
    this.settings = settings;
  }

  static long timestamp(long timeUs) {
    return (timeUs - WRAP_US) * 9 / 100 & (1L << 33) - 1;
  }

  /** Returns the tables, then a piece of a segment. */
  byte[] pack(Span piece, long segmentStartUs) {
    out.reset();
    table(0, 0, bytes(0, 1, 0xe0, PROGRAM_PID));
    byte[] id3Descriptor =
        join(
            bytes(0x26, 13, 0xff, 0xff), ascii("ID3 "), bytes(0xff), ascii("ID3 "), bytes(0, 0x0f));
    table(
        PROGRAM_PID,
        2,
        join(
            bytes(0xe0, VIDEO_PID, 0xf0, 0),
            stream(0x1b, VIDEO_PID, bytes()),
            stream(0x0f, SOUND_PID, bytes()),
            stream(0x15, MARKS_PID, id3Descriptor)));
    for (Rendition.Picture picture : video.pictures(piece, segmentStartUs, settings)) {
      Span frame = new Span(picture.timeUs(), picture.timeUs() + Pictures.FRAME_US);
      Marks.timesUs(frame).forEach(us -> pes(MARKS_PID, 0xbd, us, Marks.id3(us)));
      pes(VIDEO_PID, 0xe0, picture.timeUs(), accessUnit(picture));
      frame
          .ticks(Sounds.FRAME_US)
          .forEach(n -> pes(SOUND_PID, 0xc0, n * Sounds.FRAME_US, Sounds.adts(n)));
    }
    return out.toByteArray();
  }

  private byte[] accessUnit(Rendition.Picture picture) {
    List<byte[]> units = new ArrayList<>(List.of(bytes(0x09, 0xf0)));
    if (picture.key()) {
      units.add(Pictures.sequenceParameters(video.width()));
      units.add(Pictures.pictureParameters());
    }
    units.addAll(picture.units());
    return join(units.stream().map(unit -> join(START_CODE, unit)).toArray(byte[][]::new));
  }

  private static byte[] stream(int type, int pid, byte[] descriptors) {
    return join(bytes(type, 0xe0, pid, 0xf0, descriptors.length), descriptors);
  }

  private void table(int pid, int tableId, byte[] body) {
    byte[] section = join(bytes(tableId, 0xb0, body.length + 9, 0, 1, 0xc1, 0, 0), body);
    int crc = -1;
    for (byte b : section) {
      crc ^= b << 24;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = crc << 1 ^ (crc < 0 ? 0x04c11db7 : 0);
      }
    }
    packets(pid, bytes(), join(bytes(0), section, ints(crc)));
  }

  private void pes(int pid, int streamId, long timeUs, byte[] payload) {
    long pts = timestamp(timeUs);
    int length = pid == VIDEO_PID ? 0 : payload.length + 8;
    Bits header = new Bits().put(24, 1).put(8, streamId).put(16, length).put(24, 0x848005);
    header
        .put(4, 2)
        .put(3, pts >> 30)
        .put(1, 1)
        .put(15, pts >> 15)
        .put(1, 1)
        .put(15, pts)
        .put(1, 1);
    byte[] clockReference =
        pid == VIDEO_PID ? new Bits().put(8, 0x10).put(33, pts).put(15, 0x7e00).toBytes() : bytes();
    packets(pid, clockReference, header.aligned(payload).toBytes());
  }

  private void packets(int pid, byte[] firstAdaptation, byte[] payload) {
    for (int at = 0; at < payload.length; ) {
      byte[] adaptation = at == 0 ? firstAdaptation : bytes();
      int room = PACKET_BYTES - 4 - (adaptation.length > 0 ? adaptation.length + 1 : 0);
      int count = Math.min(room, payload.length - at);
      byte[] field = new byte[PACKET_BYTES - 4 - count];
      if (field.length > 0) {
        Arrays.fill(field, Math.min(2, field.length), field.length, (byte) 0xff);
        field[0] = (byte) (field.length - 1);
        System.arraycopy(adaptation, 0, field, 1, adaptation.length);
      }
      int counter = (counters.merge(pid, 1, Integer::sum) - 1) & 0xf;
      out.writeBytes(
          bytes(0x47, at == 0 ? 0x40 : 0, pid, (field.length > 0 ? 0x30 : 0x10) | counter));
      out.writeBytes(field);
      out.write(payload, at, count);
      at += count;
    }
  }
}
