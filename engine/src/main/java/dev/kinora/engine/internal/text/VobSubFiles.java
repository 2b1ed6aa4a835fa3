package dev.kinora.engine.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.internal.Languages;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.Footprint;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a pair of VobSub files: an {@code .idx} of text, and the {@code .sub} program stream that
 * it points into.
 */
final class VobSubFiles {
  private static final Pattern STREAM = Pattern.compile("id: *([\\w-]*) *, *index: *(\\d{1,2}).*");
  private static final Pattern DEFAULT_STREAM = Pattern.compile("langidx: *(\\d{1,2}).*");
  private static final Pattern TIMED =
      Pattern.compile(
          "(timestamp|delay): *([-+]?)(\\d{1,3}):(\\d\\d):(\\d\\d)[:.,](\\d{3})(?: *, *filepos: *(\\p{XDigit}{1,15}))?.*");
  private static final int PACK = 0x1BA;
  private static final int PRIVATE_STREAM = 0x1BD;
  private static final int PACK_HEADER_BYTES = 14;

  /** A picture has at most 64 KiB, but the packs of other languages may lie among its own. */
  private static final int MAX_SPREAD_BYTES = 1 << 20;

  /** The next picture may begin in the pack in which one ends. */
  private static final int PACK_BYTES = 2048;

  /** A line before the first stream is gathered, encoded and given to the format. */
  private static final int HEADER_COPIES = 4;

  private record Entry(long timeUs, long position) {}

  private record Stream(String language, int index, List<Entry> entries) {}

  private VobSubFiles() {}

  static boolean recognises(byte[] bytes) {
    return TextEncoding.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 64)))
        .contains("VobSub index file");
  }

  /** Returns where the {@code .sub} of an {@code .idx} is. */
  static URI dataOf(URI index) {
    String text = index.toString();
    return URI.create(
        text.replaceFirst("\\.idx(?=$|[?#])", ".sub").replaceFirst("\\.IDX(?=$|[?#])", ".SUB"));
  }

  /** Reads the stream in a language, or else the one that the index prefers. */
  static SubtitleFile.Bitmaps read(
      String index, byte[] data, @Nullable String language, Allowance allowance) {
    allowance.keep(data.length);
    StringBuilder header = new StringBuilder();
    List<Stream> streams = new ArrayList<>();
    int preferred = 0;
    long delayUs = 0;
    for (Iterator<String> lines = index.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip();
      allowance.keep(SubtitleFile.Packet.BYTES + HEADER_COPIES * Footprint.of(line));
      Matcher stream = STREAM.matcher(line);
      Matcher timed = TIMED.matcher(line);
      Matcher usual = DEFAULT_STREAM.matcher(line);
      if (stream.matches()) {
        streams.add(
            new Stream(stream.group(1), Integer.parseInt(stream.group(2)), new ArrayList<>()));
        delayUs = 0;
      } else if (usual.matches()) {
        preferred = Integer.parseInt(usual.group(1));
      } else if (streams.isEmpty()) {
        header.append(line).append('\n');
      } else if (timed.matches() && timed.group(7) == null) {
        delayUs += timeUs(timed);
      } else if (timed.matches()) {
        streams
            .get(streams.size() - 1)
            .entries
            .add(new Entry(timeUs(timed) + delayUs, Long.parseLong(timed.group(7), 16)));
      }
    }
    Format format =
        new Format.Builder(TrackType.TEXT, "application/vobsub")
            .setInitializationData(header.toString().getBytes(UTF_8))
            .build();
    int usualIndex = preferred;
    return streams.stream()
        .filter(stream -> !stream.entries.isEmpty())
        .min(
            Comparator.comparing(
                    (Stream stream) ->
                        language == null || Languages.match(language, stream.language) == 0)
                .thenComparing(stream -> stream.index != usualIndex))
        .map(stream -> packetsOf(stream, format, ByteBuffer.wrap(data), allowance))
        .orElse(new SubtitleFile.Bitmaps(format, List.of(), List.of()));
  }

  private static SubtitleFile.Bitmaps packetsOf(
      Stream stream, Format format, ByteBuffer data, Allowance allowance) {
    List<SubtitleFile.Packet> packets = new ArrayList<>();
    long previous = -1;
    List<Entry> entries =
        stream.entries.stream().sorted(Comparator.comparingLong(Entry::position)).toList();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      long end =
          Math.min(
              entry.position + MAX_SPREAD_BYTES,
              i + 1 < entries.size() ? entries.get(i + 1).position + PACK_BYTES : data.limit());
      // Entries that share their bytes could fill the memory from a small file.
      ByteBuffer picture =
          entry.position < previous
              ? null
              : pictureAt(data, entry.position, Math.min(end, data.limit()), stream.index);
      if (picture != null) {
        allowance.keep(picture.remaining());
        packets.add(new SubtitleFile.Packet(entry.timeUs, picture));
        previous = entry.position + picture.remaining();
      }
    }
    packets.sort(Comparator.comparingLong(SubtitleFile.Packet::timeUs));
    int lost = stream.entries.size() - packets.size();
    return new SubtitleFile.Bitmaps(
        format,
        packets,
        lost == 0 ? List.of() : List.of(lost + " of its pictures are not in the .sub file"));
  }

  /**
   * Joins the payloads of a substream's packets until they are as long as their first two bytes
   * say.
   */
  private static @Nullable ByteBuffer pictureAt(
      ByteBuffer data, long position, long end, int index) {
    ByteBuffer picture = null;
    for (long next = position;
        next + PACK_HEADER_BYTES <= end && data.getInt((int) next) >>> 8 == 1; ) {
      int at = (int) next;
      if (data.getInt(at) == PACK) {
        next += PACK_HEADER_BYTES + (data.get(at + PACK_HEADER_BYTES - 1) & 7);
        continue;
      }
      next += 6 + Short.toUnsignedInt(data.getShort(at + 4));
      int substream = at + 9 + Byte.toUnsignedInt(data.get(at + 8));
      int size = (int) (Math.min(next, end) - substream - 1);
      if (data.getInt(at) == PRIVATE_STREAM
          && size >= (picture == null ? 2 : 1)
          && (data.get(substream) & 0x1F) == index) {
        if (picture == null) {
          int declared = data.getChar(substream + 1);
          if (declared > end - substream) {
            return null;
          }
          picture = ByteBuffer.allocate(declared);
        }
        if (!picture
            .put(data.slice(substream + 1, Math.min(size, picture.remaining())))
            .hasRemaining()) {
          return picture.flip();
        }
      }
    }
    return null;
  }

  private static long timeUs(Matcher time) {
    long seconds =
        Long.parseLong(time.group(3)) * 3600
            + Long.parseLong(time.group(4)) * 60
            + Long.parseLong(time.group(5));
    return (seconds * 1000 + Long.parseLong(time.group(6)))
        * (time.group(2).equals("-") ? -1000 : 1000);
  }
}
