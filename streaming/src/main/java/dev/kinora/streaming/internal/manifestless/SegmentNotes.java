package dev.kinora.streaming.internal.manifestless;

import dev.kinora.metadata.EventMessage;
import dev.kinora.metadata.Metadata;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** The {@code Key: value} lines of a segment's {@code emsg} box or WebM tag. All are optional. */
record SegmentNotes(String lines) {
  static final String SCHEME = "http://youtube.com/streaming/metadata/segment/102015";
  static final SegmentNotes NONE = new SegmentNotes("");

  /** Matroska's Segment, Cluster, Tags, Tag and SimpleTag. */
  private static final Set<Long> PARENTS =
      Set.of(0x18538067L, 0x1F43B675L, 0x1254C367L, 0x7373L, 0x67C8L);

  private static final long SIMPLE_TAG = 0x67C8;
  private static final long TAG_NAME = 0x45A3;
  private static final long TAG_STRING = 0x4487;
  private static final long TAG_BINARY = 0x4485;

  static SegmentNotes in(List<? extends Metadata.Entry> events) {
    for (Metadata.Entry entry : events) {
      if (entry instanceof EventMessage event && event.schemeIdUri().equals(SCHEME)) {
        return new SegmentNotes(new String(event.messageData().toArray(), StandardCharsets.UTF_8));
      }
    }
    return NONE;
  }

  static SegmentNotes inWebm(byte[] segment) {
    ByteBuffer rest = ByteBuffer.wrap(segment);
    String name = "";
    String value = "";
    while (rest.hasRemaining()) {
      long id = variableInteger(rest);
      long marked = variableInteger(rest);
      long size = marked - Long.highestOneBit(marked);
      if (id == SIMPLE_TAG) {
        name = "";
        value = "";
      } else if (!PARENTS.contains(id)) {
        if (marked == 0 || size > rest.remaining()) {
          break;
        } else if (id == TAG_NAME || id == TAG_STRING || id == TAG_BINARY) {
          String text =
              new String(segment, rest.position(), (int) size, StandardCharsets.UTF_8).trim();
          name = id == TAG_NAME ? text : name;
          value = id == TAG_NAME ? value : text;
        }
        rest.position(rest.position() + (int) size);
      }
      // FFmpeg writes the names of tags in upper case.
      if (name.equalsIgnoreCase(SCHEME) && !value.isEmpty()) {
        return new SegmentNotes(value);
      }
    }
    return NONE;
  }

  OptionalLong sequenceNumber() {
    return number("Sequence-Number");
  }

  OptionalLong targetDurationUs() {
    return number("Target-Duration-Us");
  }

  OptionalLong maxDvrDurationUs() {
    return number("Max-Dvr-Duration-Us");
  }

  OptionalLong ingestionWalltimeUs() {
    return number("Ingestion-Walltime-Us");
  }

  private OptionalLong number(String key) {
    return lines
        .lines()
        .map(line -> line.split(":", 2))
        .filter(pair -> pair.length == 2 && pair[0].trim().equalsIgnoreCase(key))
        .map(pair -> pair[1].trim())
        .filter(value -> value.matches("\\d{1,17}"))
        .mapToLong(Long::parseLong)
        .findFirst();
  }

  /** Reads an integer of RFC 8794, section 4, with its marker bit; 0 if there is none. */
  private static long variableInteger(ByteBuffer rest) {
    long value = rest.hasRemaining() ? Byte.toUnsignedLong(rest.get()) : 0;
    int more = Long.numberOfLeadingZeros(value) - (Long.SIZE - Byte.SIZE);
    if (value == 0 || more > rest.remaining()) {
      return 0;
    }
    for (int i = 0; i < more; i++) {
      value = value << Byte.SIZE | Byte.toUnsignedLong(rest.get());
    }
    return value;
  }
}
