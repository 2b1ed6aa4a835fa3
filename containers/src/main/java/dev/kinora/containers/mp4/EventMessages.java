package dev.kinora.containers.mp4;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.metadata.MetadataDecoders;
import dev.kinora.internal.Excess;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Passes on {@code emsg} boxes (ISO/IEC 23009-1, 5.10.3.3) as samples. One that is damaged or of an
 * unknown version is left out, since the media can play without it.
 */
final class EventMessages {
  static final Format FORMAT = new Format.Builder(TrackType.METADATA, "application/x-emsg").build();

  private static final int EMSG = 0x656D7367;

  /** About the memory that a box takes, however short it is. */
  private static final int MIN_HELD_BYTES = 256;

  /** The boxes that wait for the start time of their segment, from which version 0 counts. */
  private final Deque<Box> waiting = new ArrayDeque<>();

  private long waitingBytes;
  private long segmentStartUs = Times.UNSET;

  /** Returns whether a sample entry is that of a track whose samples are {@code emsg} boxes. */
  static boolean areCarriedBy(Box entry) throws Mp4Exception {
    if (entry.type.equals("mett")) {
      Fields fields = entry.fields();
      fields.string(); // The content encoding.
      return fields.string().equals(FORMAT.sampleMimeType);
    }
    Box uri = entry.type.equals("urim") ? entry.find("uri ") : null;
    return uri != null && uri.content().string().startsWith("urn:mpeg:dash:event:");
  }

  /** Passes on the messages in a sample of such a track. Other boxes there only fill time. */
  static void unpack(Box sample, long timeUs, SegmentOutput output)
      throws IOException, Mp4Exception {
    try {
      for (Box emsg : sample.all("emsg")) {
        emit(emsg, timeUs, timeUs, output);
      }
    } catch (Mp4Exception e) {
      leaveOutIfDamaged(e);
    }
  }

  void add(Box emsg) throws Mp4Exception {
    waitingBytes += Math.max(MIN_HELD_BYTES, sizeOf(emsg));
    Mp4Exception.check(Excess.ofSample(emsg.allowance.limits, "a run of emsg boxes", waitingBytes));
    waiting.add(emsg);
  }

  /** Takes the earliest time of a fragment. That of the first is the segment's. */
  void noteFragment(long timeUs) {
    if (segmentStartUs == Times.UNSET) {
      segmentStartUs = timeUs;
    }
  }

  /** Says that a segment begins or ends. */
  void forgetSegment() {
    segmentStartUs = Times.UNSET;
  }

  /**
   * Passes on the next message if the segment's time is known.
   *
   * @param atEnd whether it will never be, so that only messages with a time of their own count
   * @return whether one was dealt with
   */
  boolean emitNext(SegmentOutput output, boolean atEnd) throws IOException, Mp4Exception {
    boolean started = segmentStartUs != Times.UNSET;
    if (waiting.isEmpty() || !(started || atEnd)) {
      return false;
    }
    Box emsg = waiting.remove();
    waitingBytes -= Math.max(MIN_HELD_BYTES, sizeOf(emsg));
    try {
      long timeUs = timeOf(emsg);
      if (timeUs != Times.UNSET) {
        emit(emsg, timeUs, started ? Math.min(timeUs, segmentStartUs) : timeUs, output);
      }
    } catch (Mp4Exception e) {
      leaveOutIfDamaged(e);
    }
    return true;
  }

  private static void leaveOutIfDamaged(Mp4Exception fault) throws Mp4Exception {
    if (fault.code == ErrorCode.LIMIT) {
      throw fault;
    }
  }

  private long timeOf(Box emsg) throws Mp4Exception {
    Fields fields = emsg.content();
    if (emsg.version() == 1) {
      return Timescale.of(fields.u32()).toUs(fields.s64());
    } else if (emsg.version() == 0 && segmentStartUs != Times.UNSET) {
      fields.string(); // The scheme.
      fields.string(); // The value.
      return segmentStartUs + Timescale.of(fields.u32()).toUs(fields.u32());
    }
    return Times.UNSET;
  }

  private static void emit(Box emsg, long timeUs, long decodeTimeUs, SegmentOutput output)
      throws IOException, Mp4Exception {
    ByteBuffer whole = ByteBuffer.allocate(sizeOf(emsg));
    whole.putInt(whole.capacity()).putInt(EMSG).put(emsg.fields().rest()).flip();
    long bytes = MetadataDecoders.inflatedEventBytes(whole);
    Mp4Exception.check(Excess.ofSample(emsg.allowance.limits, "a compressed ID3 tag", bytes));
    output.sample(0, FORMAT, new SampleInfo(timeUs, decodeTimeUs, 0, true, null), whole);
  }

  private static int sizeOf(Box emsg) {
    return BoxHeader.MIN_BYTES + emsg.fields().remaining();
  }
}
