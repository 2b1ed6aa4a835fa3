package dev.kinora.ffmpeg.internal.demux;

import java.nio.ByteBuffer;

/** What the boxes of an MP4 track say of its size, gathered in whatever order they come. */
final class DeclaredTrack {
  /** FFmpeg joins the frames of uncompressed sound into samples of up to this many. */
  private static final int PCM_FRAMES_A_SAMPLE = 1024;

  private static final int EDITS_AT = 8;

  private long samples;
  private boolean listed;
  private boolean isSound;
  private boolean hasUnitDurations;
  private double seconds;
  private long edits;
  private double editTicks;

  /** Takes the start of a box's content, which is padded with zeros. */
  void read(String type, ByteBuffer fields) {
    switch (type) {
      case "hdlr" -> isSound |= ContainerBytes.has(fields, 8, "soun");
      case "mdhd" -> {
        int at = timescaleAt(fields);
        seconds = time(fields, at + Integer.BYTES) / Math.max(1, unsigned(fields, at));
      }
      case "stts" -> hasUnitDurations = fields.getInt(4) == 1 && fields.getInt(12) == 1;
      case "stsz" -> {
        listed = fields.getInt(4) == 0;
        samples = unsigned(fields, 8);
      }
      case "elst" -> readEdits(fields);
      default -> {}
    }
  }

  /**
   * Returns about how many samples FFmpeg will index beyond those that have a line in a table: all,
   * if they have one size, and a copy of each for every further edit that plays it.
   */
  long unlistedSamples(long movieTimescale) {
    long indexed = samples / (!listed && isSound && hasUnitDurations ? PCM_FRAMES_A_SAMPLE : 1);
    double passes =
        editTicks == 0 ? 1 : Math.min((double) edits, editTicks / movieTimescale / seconds);
    return (long) Math.min(Integer.MAX_VALUE, indexed * (Math.max(1, passes) - (listed ? 1 : 0)));
  }

  /** Returns where a movie or media header has its timescale. */
  static int timescaleAt(ByteBuffer header) {
    return header.get(0) == 1 ? 20 : 12;
  }

  static long unsigned(ByteBuffer data, int index) {
    return Integer.toUnsignedLong(data.getInt(index));
  }

  /** The edits that are not at hand are taken to be like those that are. */
  private void readEdits(ByteBuffer fields) {
    int timeBytes = fields.get(0) == 1 ? Long.BYTES : Integer.BYTES;
    int editBytes = 2 * timeBytes + Integer.BYTES;
    edits = unsigned(fields, 4);
    long seen = Math.min(edits, (fields.limit() - EDITS_AT) / editBytes);
    double ticks = 0;
    for (int i = 0; i < seen; i++) {
      int at = EDITS_AT + i * editBytes;
      boolean empty = fields.getInt(at + timeBytes) == -1;
      ticks += empty ? 0 : time(fields, at);
    }
    editTicks = seen == 0 ? 0 : ticks * edits / seen;
  }

  /** Reads a time of the width that the box's version gives it. */
  private static double time(ByteBuffer fields, int index) {
    return (double)
        (fields.get(0) == 1 ? Math.max(0, fields.getLong(index)) : unsigned(fields, index));
  }
}
