package dev.kinora.containers.ts;

import dev.kinora.ErrorCode;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the first program of an MPEG-2 transport stream (ITU-T H.222.0).
 *
 * <p>Video is H.264, HEVC or MPEG-2, with start codes. Audio is AAC, MPEG audio, AC-3, E-AC-3 or
 * Opus. Metadata is ID3 or SCTE-35. Other streams are passed over, and so are damage and a last
 * packet that is cut short.
 */
public final class TsExtractor implements SegmentExtractor {
  /** About 4 MB, which is far more than a stream with tables has between them. */
  private static final int MAX_EARLY_PACKETS = 20_000;

  /** Each stream has buffers of its own. Any that a program lists after these are passed over. */
  private static final int MAX_STREAMS = 64;

  private final PacketSync sync = new PacketSync();
  private final ProgramTime time = new ProgramTime();
  private final ProgramTables tables = new ProgramTables(this::setStreams);
  private final Map<Integer, ProgramStream> streams = new LinkedHashMap<>();

  /** The packets that came before the streams were known, and have yet to be read. */
  private final Deque<Packet> early = new ArrayDeque<>();

  private @Nullable List<StreamEntry> entries;
  private boolean segmentHasPackets;
  private int clearPackets;
  private int scrambledPackets;
  private long heldBytes;

  public TsExtractor() {}

  /** Returns whether the input is a transport stream, perhaps behind junk. It only peeks. */
  public static boolean recognises(SegmentInput input) throws IOException {
    return PacketSync.recognises(input);
  }

  @Override
  public boolean read(SegmentInput input, SegmentSetup setup, SegmentOutput output)
      throws IOException {
    Reading reading = new Reading(input, setup, output);
    if (entries != null && !early.isEmpty()) {
      readMedia(early.remove(), reading);
      return true;
    }
    Packet packet = sync.next(input);
    if (packet != null) {
      segmentHasPackets = true;
      route(packet, reading);
    } else if (!early.isEmpty()) {
      guessStreams(reading);
    } else {
      endSegment(reading);
      return false;
    }
    return true;
  }

  private void route(Packet packet, Reading reading) throws IOException {
    SectionReader table = tables.readerOf(packet.pid());
    if (table != null) {
      ByteBuffer payload = packet.payload();
      if (payload.hasRemaining()) {
        table.read(payload, packet.startsUnit(), reading);
      }
    } else if (entries != null) {
      readMedia(packet, reading);
    } else if (packet.pid() != Packet.NULL_PID) {
      early.add(packet.copy());
      if (early.size() == MAX_EARLY_PACKETS) {
        guessStreams(reading);
      }
    }
  }

  private void readMedia(Packet packet, Reading reading) throws IOException {
    ProgramStream stream = streams.get(packet.pid());
    if (stream == null) {
      return;
    }
    if (packet.isScrambled()) {
      scrambledPackets++;
      return;
    }
    clearPackets++;
    boolean timeWasKnown = time.nowUs() != Times.UNSET;
    heldBytes -= stream.heldBytes();
    stream.read(packet, reading);
    heldBytes += stream.heldBytes();
    reading.checkHeldSize(heldBytes);
    if (!timeWasKnown && time.nowUs() != Times.UNSET) {
      for (ProgramStream each : streams.values()) {
        each.onTimeKnown(reading);
      }
    }
  }

  private void guessStreams(Reading reading) throws IOException {
    List<StreamEntry> guessed =
        StreamGuess.of(List.copyOf(early), reading.setup().sampleAes() != null);
    if (guessed.isEmpty()) {
      throw reading.input().malformed("the transport stream has no program map");
    }
    setStreams(guessed, reading);
  }

  private void setStreams(List<StreamEntry> next, Reading reading) throws IOException {
    if (next.equals(entries)) {
      return;
    }
    entries = next;
    Map<Integer, ProgramStream> old = new LinkedHashMap<>(streams);
    Map<TrackType, Integer> counts = new EnumMap<>(TrackType.class);
    streams.clear();
    for (StreamEntry entry : next.subList(0, Math.min(next.size(), MAX_STREAMS))) {
      ProgramStream stream = old.get(entry.pid());
      if (stream != null && stream.canRead(entry)) {
        old.remove(entry.pid());
      } else {
        stream = new ProgramStream(entry, time);
      }
      int ordinal = counts.merge(entry.codec().type, 1, Integer::sum) - 1;
      stream.describe(ordinal, entry);
      reading.output().announce(entry.codec().type, ordinal, null);
      streams.put(entry.pid(), stream);
    }
    for (ProgramStream gone : old.values()) {
      gone.endSegment(reading);
    }
    countHeldBytes();
  }

  private void endSegment(Reading reading) throws IOException {
    SegmentInput input = reading.input();
    if (!segmentHasPackets && input.position() > 0) {
      throw input.malformed("the segment has no transport stream packets");
    }
    // A few such packets are damage.
    if (scrambledPackets > clearPackets) {
      throw input.error(ErrorCode.KEYS, "the transport stream is scrambled");
    }
    for (ProgramStream stream : streams.values()) {
      stream.endSegment(reading);
    }
    countHeldBytes();
    segmentHasPackets = false;
    clearPackets = 0;
    scrambledPackets = 0;
  }

  private void countHeldBytes() {
    heldBytes = streams.values().stream().mapToLong(ProgramStream::heldBytes).sum();
  }
}
