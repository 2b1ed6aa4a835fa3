package dev.kinora.containers.mp4;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.containers.SegmentSetup.DescribedTrack;
import dev.kinora.internal.Excess;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads fragmented MP4: CMAF and the segments of DASH, HLS and SmoothStreaming.
 *
 * <p>Only the boxes that describe samples are held in memory. Each sample is passed on as soon as
 * its last byte has come. Event messages become the samples of metadata track 0, each a whole
 * {@code emsg} box; other metadata tracks are left out.
 */
public final class FragmentedMp4Extractor implements SegmentExtractor {
  private static final Set<String> OPENING_TYPES =
      Set.of(
          "ftyp", "styp", "moov", "moof", "sidx", "ssix", "emsg", "prft", "free", "skip", "uuid",
          "pdin", "pssh");

  private static final long OUTSIDE = -1;

  /** A format as it was passed on, and the latest entry that is known to agree with it. */
  private record Stated(SampleEntry entry, Format format) {}

  private final FragmentReader fragments = new FragmentReader();
  private final EventMessages events = new EventMessages();
  private final SampleCipher cipher = new SampleCipher();

  /** The last format of each track, so that one that a new movie repeats stays the same object. */
  private final Map<Integer, Stated> formats = new HashMap<>();

  private @Nullable Movie movie;
  private @Nullable Fragment fragment;

  /** Whether the movie is the last thing that could list samples for an {@code mdat} box. */
  private boolean tablesApply;

  /** Where the {@code mdat} box that is being read ends. */
  private long mdatEnd = OUTSIDE;

  public FragmentedMp4Extractor() {}

  /** Returns whether an initialization or media segment begins here. Nothing is consumed. */
  public static boolean recognises(SegmentInput input) throws IOException {
    try {
      return OPENING_TYPES.contains(peekHeader(input).type());
    } catch (Mp4Exception notABox) {
      return false;
    }
  }

  @Override
  public boolean read(SegmentInput input, SegmentSetup setup, SegmentOutput output)
      throws IOException {
    try {
      if (events.emitNext(output, /* atEnd= */ false)) {
        return true;
      } else if (mdatEnd != OUTSIDE) {
        readMediaData(input, setup, output);
      } else if (!input.isAtEnd()) {
        readBox(input, setup, output);
      } else if (!events.emitNext(output, /* atEnd= */ true)) {
        endFragment();
        fragments.endSegment();
        events.forgetSegment();
        return false;
      }
      return true;
    } catch (Mp4Exception e) {
      throw input.error(e.code, e.reason);
    }
  }

  private void readBox(SegmentInput input, SegmentSetup setup, SegmentOutput output)
      throws IOException, Mp4Exception {
    long offset = input.position();
    BoxHeader header = peekHeader(input);
    input.skip(header.length());
    switch (header.type()) {
      case "moov" -> {
        endFragment();
        movie = Movie.read(load(header, input, setup.limits()));
        fragments.retainTracksOf(movie);
        formats.keySet().retainAll(movie.tracks().keySet());
        tablesApply = true;
        movie
            .tracks()
            .values()
            .forEach(track -> output.announce(track.type(), track.ordinal(), null));
      }
      case "moof" -> {
        endFragment();
        Movie described = movieFor(setup, "a fragment comes without an initialization segment");
        Box moof = load(header, input, setup.limits());
        long bodyOffset = offset + header.length();
        begin(fragments.readMoof(moof, offset, bodyOffset, described, setup.startTimeUs()), output);
      }
      case "mdat" -> enterMediaData(input.position(), header.bodyBytes(), setup, output);
      case "emsg" -> events.add(load(header, input, setup.limits()));
      case "styp" -> {
        events.forgetSegment();
        skipTo(input.position() + header.bodyBytes(), input);
      }
      default -> skipTo(input.position() + header.bodyBytes(), input);
    }
  }

  private void enterMediaData(long start, long size, SegmentSetup setup, SegmentOutput output)
      throws Mp4Exception {
    if (size == 0) {
      return;
    }
    Movie described = movieFor(setup, "the MP4 is not fragmented, and its moov box is not first");
    if (tablesApply) {
      tablesApply = false;
      begin(fragments.readTables(described, setup.startTimeUs()), output);
    }
    mdatEnd = start + size;
    if (fragment != null) {
      fragment.enter(start, mdatEnd);
    }
  }

  private void readMediaData(SegmentInput input, SegmentSetup setup, SegmentOutput output)
      throws IOException, Mp4Exception {
    Fragment.SampleSink sink =
        (track, entry, info, data) -> {
          Format format = formatOf(track, entry);
          if (format.type != TrackType.METADATA) {
            output.sample(track.ordinal(), format, info, data);
          } else if (format.sampleMimeType.equals(EventMessages.FORMAT.sampleMimeType)) {
            EventMessages.unpack(new Box("mdat", data, setup.limits()), info.timeUs(), output);
          }
        };
    if (fragment == null || !fragment.read(input, mdatEnd, setup, cipher, sink)) {
      skipTo(mdatEnd, input);
      mdatEnd = OUTSIDE;
    }
  }

  @SuppressWarnings("ReferenceEquality") // Comparing formats for each sample could take long.
  private Format formatOf(Track track, SampleEntry entry) {
    Stated last = formats.get(track.id());
    if (last == null || last.entry() != entry) {
      Format now = entry.format();
      last = new Stated(entry, last != null && last.format().equals(now) ? last.format() : now);
      formats.put(track.id(), last);
    }
    return last.format();
  }

  private Movie movieFor(SegmentSetup setup, String otherwise) throws Mp4Exception {
    if (movie == null) {
      DescribedTrack track = setup.track();
      if (track == null) {
        throw Mp4Exception.unsupported(otherwise);
      }
      movie = Movie.of(track);
    }
    return movie;
  }

  private void begin(Fragment next, SegmentOutput output) {
    next.announceTo(output);
    fragment = next;
    events.noteFragment(next.earliestTimeUs());
  }

  /** Tables with no data after them are no fault: they are left over from the packager's input. */
  private void endFragment() throws Mp4Exception {
    if (fragment != null && fragment.lacksData()) {
      throw Mp4Exception.malformed("the segment is truncated: a fragment's samples are missing");
    }
    fragment = null;
    tablesApply = false;
  }

  private static BoxHeader peekHeader(SegmentInput input) throws IOException, Mp4Exception {
    int length = BoxHeader.lengthOf(input.peek(BoxHeader.MIN_BYTES));
    ByteBuffer bytes = input.peek(length);
    if (bytes.remaining() < length) {
      throw Mp4Exception.malformed("the segment is truncated");
    }
    return BoxHeader.read(new Fields("first", bytes));
  }

  private static Box load(BoxHeader header, SegmentInput input, Limits limits)
      throws IOException, Mp4Exception {
    int limit = Math.min(limits.maxManifestBytes, Integer.MAX_VALUE / 2);
    long size = header.runsToTheEnd() ? input.peek(limit + 1).remaining() : header.bodyBytes();
    Mp4Exception.check(
        Excess.of("the " + header.type() + " box", size, limit, "bytes (maxManifestBytes)"));
    ByteBuffer body = input.take((int) size);
    return new Box(header.type(), ByteBuffer.allocate((int) size).put(body).flip(), limits);
  }

  private static void skipTo(long end, SegmentInput input) throws IOException {
    input.skip(end - input.position());
    if (input.position() < end && end < BoxHeader.TO_THE_END) {
      throw input.malformed("the segment is truncated");
    }
  }
}
