package dev.kinora.ffmpeg.internal.demux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WEBVTT;

import dev.kinora.data.DataSpec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Two things in a Matroska header (RFC 9559) that FFmpeg keeps to itself.
 *
 * @param segmentEnd where the file should end, or {@link DataSpec#LENGTH_UNSET}
 * @param codecsByStream the codecs that FFmpeg gets wrong: none for a stream that is compressed in
 *     a way that it passes on as it is, and WebVTT under the name that Matroska has for it and WebM
 *     has not
 */
record MatroskaHeader(long segmentEnd, Map<Integer, Integer> codecsByStream) {
  private static final int SEGMENT = 0x18538067;
  private static final int TRACKS = 0x1654AE6B;
  private static final int CLUSTER = 0x1F43B675;
  private static final int TRACK_ENTRY = 0xAE;
  private static final int TRACK_TYPE = 0x83;
  private static final int CODEC_ID = 0x86;

  /** ContentEncodings, ContentEncoding, ContentCompression, ContentCompAlgo. */
  private static final List<Integer> COMPRESSION_PATH = List.of(0x6D80, 0x6240, 0x5034, 0x4254);

  /** Video, audio, subtitles and metadata; FFmpeg makes no stream of other tracks. */
  private static final Set<Long> STREAM_TYPES = Set.of(1L, 2L, 17L, 33L);

  /** Zlib, LZO and header stripping. */
  private static final Set<Long> READABLE_COMPRESSIONS = Set.of(0L, 2L, 3L);

  private static final int MAX_HEAD_BYTES = 1 << 20;
  private static final int MAX_ELEMENT_HEADER_BYTES = 12;

  /** An element; one of unknown size ends at {@code Long.MAX_VALUE}. */
  private record Element(int id, int start, long end) {}

  static MatroskaHeader read(ContainerBytes bytes) throws IOException {
    Element segment = find(bytes, 0, SEGMENT);
    if (segment == null) {
      return new MatroskaHeader(DataSpec.LENGTH_UNSET, Map.of());
    }
    Element tracks = find(bytes, segment.start, TRACKS);
    return new MatroskaHeader(
        segment.end == Long.MAX_VALUE ? DataSpec.LENGTH_UNSET : segment.end,
        tracks == null || tracks.end > MAX_HEAD_BYTES
            ? Map.of()
            : codecsByStream(bytes.head((int) tracks.end), tracks));
  }

  private static Map<Integer, Integer> codecsByStream(ByteBuffer data, Element tracks) {
    Map<Integer, Integer> codecs = new HashMap<>();
    int stream = 0;
    for (Element entry : children(data, tracks, TRACK_ENTRY)) {
      if (STREAM_TYPES.contains(number(data, entry, List.of(TRACK_TYPE)))) {
        if (!READABLE_COMPRESSIONS.contains(number(data, entry, COMPRESSION_PATH))) {
          codecs.put(stream, AV_CODEC_ID_NONE);
        } else if (children(data, entry, CODEC_ID).stream()
            .anyMatch(id -> ContainerBytes.has(data, id.start, "S_TEXT/WEBVTT"))) {
          codecs.put(stream, AV_CODEC_ID_WEBVTT);
        }
        stream++;
      }
    }
    return codecs;
  }

  /** Looks along the elements from a position, as far as the first cluster. */
  private static @Nullable Element find(ContainerBytes bytes, int from, int id) throws IOException {
    for (long position = from; position < MAX_HEAD_BYTES; ) {
      Element element =
          elementAt(bytes.head((int) position + MAX_ELEMENT_HEADER_BYTES), (int) position);
      if (element == null || element.id == CLUSTER) {
        return null;
      } else if (element.id == id) {
        return element;
      }
      position = element.end;
    }
    return null;
  }

  /** Returns the unsigned integer at a path of identifiers, or 0 if there is none. */
  private static long number(ByteBuffer data, Element parent, List<Integer> path) {
    if (path.isEmpty()) {
      return unsigned(data, parent.start, (int) Math.min(parent.end - parent.start, Long.BYTES));
    }
    List<Element> found = children(data, parent, path.get(0));
    return found.isEmpty() ? 0 : number(data, found.get(0), path.subList(1, path.size()));
  }

  private static List<Element> children(ByteBuffer data, Element parent, int id) {
    List<Element> found = new ArrayList<>();
    long end = Math.min(parent.end, data.limit());
    Element child = elementAt(data, parent.start);
    for (; child != null && child.end <= end; child = elementAt(data, (int) child.end)) {
      if (child.id == id) {
        found.add(child);
      }
    }
    return found;
  }

  private static @Nullable Element elementAt(ByteBuffer data, int index) {
    int idBytes = vintBytes(data, index);
    int sizeBytes = idBytes == 0 ? 0 : vintBytes(data, index + idBytes);
    if (sizeBytes == 0 || idBytes > Integer.BYTES) {
      return null;
    }
    long allOnes = (1L << (7 * sizeBytes)) - 1;
    long size = unsigned(data, index + idBytes, sizeBytes) & allOnes;
    int start = index + idBytes + sizeBytes;
    int id = (int) unsigned(data, index, idBytes);
    return new Element(id, start, size == allOnes ? Long.MAX_VALUE : start + size);
  }

  /** Returns the length of a variable-size integer, or 0 if there is no whole one. */
  private static int vintBytes(ByteBuffer data, int index) {
    int first = index < data.limit() ? Byte.toUnsignedInt(data.get(index)) : 0;
    int length = Integer.numberOfLeadingZeros(first) - 23;
    return first != 0 && index + length <= data.limit() ? length : 0;
  }

  private static long unsigned(ByteBuffer data, int index, int length) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      value = (value << 8) | Byte.toUnsignedInt(data.get(index + i));
    }
    return value;
  }
}
