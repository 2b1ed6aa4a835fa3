package dev.kinora.testkit.internal.live;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.VERSION_1;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.ascii;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.box;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.bytes;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.ints;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.join;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.longs;

import dev.kinora.engine.internal.synthetic.Mp4Writer;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Packs a broadcast as fragmented MP4. */
final class Fragments {
  /** That of SmoothStreaming, which suits the other protocols too. */
  static final int TIMESCALE = 10_000_000;

  static final int TICKS_PER_US = TIMESCALE / 1_000_000;
  private static final byte[] TFXD = HexFormat.of().parseHex("6d1d9b0542d544e680e2141daff757b2");

  private final Settings settings;

  Fragments(Settings settings) {
    this.settings = settings;
  }

  static byte[] initialization(Rendition rendition) {
    return switch (rendition) {
      case LOW, HIGH -> Mp4Writer.initialization("vide", TIMESCALE, videoEntry(rendition.width()));
      case SOUND -> Mp4Writer.initialization("soun", TIMESCALE, soundEntry());
      case TEXT ->
          Mp4Writer.initialization(
              "subt", TIMESCALE, box("stpp", ints(0, 1), ascii("http://www.w3.org/ns/ttml\0\0\0")));
    };
  }

  /** Returns a piece of a segment as CMAF has it. Video carries the marks. */
  byte[] cmaf(Rendition rendition, Span piece, long segmentStartUs) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (rendition.isVideo()) {
      Marks.timesUs(piece)
          .forEach(us -> out.writeBytes(event(Marks.EVENT_SCHEME, us, Marks.id3(us))));
    }
    byte[] time = Mp4Writer.decodeTime(rendition.covering(piece).fromUs() * TICKS_PER_US);
    out.writeBytes(fragment(rendition, piece, segmentStartUs, time, 0));
    return out.toByteArray();
  }

  /** Returns a segment as SmoothStreaming has it. */
  byte[] smooth(Rendition rendition, Span segment) {
    Span covered = rendition.covering(segment);
    byte[] time =
        box(
            "uuid",
            TFXD,
            ints(VERSION_1),
            longs(covered.fromUs() * TICKS_PER_US, covered.lengthUs() * TICKS_PER_US));
    return fragment(rendition, segment, segment.fromUs(), time, segment.fromUs());
  }

  /** Returns an event message box. Its id is the number of its second. */
  static byte[] event(String scheme, long timeUs, byte[] message) {
    return box(
        "emsg",
        ints(VERSION_1, 1_000_000),
        longs(timeUs),
        ints(0, (int) (timeUs / 1_000_000)),
        ascii(scheme + "\0\0"),
        message);
  }

  private byte[] fragment(
      Rendition rendition, Span piece, long segmentStartUs, byte[] timeBox, long textZeroUs) {
    List<Mp4Writer.Entry> table = new ArrayList<>();
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    if (rendition.isVideo()) {
      for (Rendition.Picture picture : rendition.pictures(piece, segmentStartUs, settings)) {
        byte[] sample =
            join(
                picture.units().stream()
                    .map(unit -> join(ints(unit.length), unit))
                    .toArray(byte[][]::new));
        add(table, data, sample, Pictures.FRAME_US, picture.key());
      }
    } else if (rendition == Rendition.SOUND) {
      piece
          .ticks(Sounds.FRAME_US)
          .forEach(n -> add(table, data, Sounds.code(n), Sounds.FRAME_US, true));
    } else {
      add(table, data, ascii(Captions.ttml(piece, textZeroUs)), piece.lengthUs(), true);
    }
    int sequence = (int) (piece.fromUs() / Pictures.FRAME_US) + 1;
    return join(Mp4Writer.fragmentHeader(sequence, timeBox, table), data.toByteArray());
  }

  private static void add(
      List<Mp4Writer.Entry> table,
      ByteArrayOutputStream data,
      byte[] sample,
      long durationUs,
      boolean sync) {
    table.add(new Mp4Writer.Entry((int) (durationUs * TICKS_PER_US), sample.length, sync));
    data.writeBytes(sample);
  }

  private static byte[] videoEntry(int width) {
    byte[] sps = Pictures.sequenceParameters(width);
    byte[] pps = Pictures.pictureParameters();
    byte[] configuration =
        box(
            "avcC",
            bytes(1, sps[1], sps[2], sps[3], 0xff, 0xe1, 0, sps.length),
            sps,
            bytes(1, 0, pps.length),
            pps);
    return Mp4Writer.visualSampleEntry("avc1", width, Pictures.SIDE, configuration);
  }

  private static byte[] soundEntry() {
    byte[] decoder =
        descriptor(4, bytes(0x40, 0x15), new byte[11], descriptor(5, Sounds.configuration()));
    byte[] esds =
        box("esds", ints(0), descriptor(3, new byte[3], decoder, descriptor(6, bytes(2))));
    return box("mp4a", ints(0, 1, 0, 0, 1 << 16 | 16, 0, Sounds.SAMPLE_RATE << 16), esds);
  }

  private static byte[] descriptor(int tag, byte[]... parts) {
    byte[] body = join(parts);
    return join(bytes(tag, body.length), body);
  }
}
