package dev.kinora.streaming.internal.hls;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads a media playlist in one pass. */
final class MediaPlaylistParser {
  private static final long NO_DURATION = -1;

  // What each of these becomes, beside its text.
  private static final int LIVE_SEGMENT_BYTES = 192;
  private static final int DATE_RANGE_BYTES = 1024;
  private static final int DATE_RANGE_ATTRIBUTE_BYTES = 256;
  private static final int PLACED_DATE_BYTES = 64;

  private final Lines lines;
  private final Limits limits;
  private final SegmentList.Entries entries = new SegmentList.Entries();
  private final DateTags dates;
  private final List<Attributes> dateRanges = new ArrayList<>();
  private SegmentList.Context context = new SegmentList.Context(0, Keys.NONE, false, null);
  private final LiveTagParser liveTags;
  private long firstNumber;
  private long timeUs;
  private boolean listsVariants;
  private boolean hasEndList;
  private boolean isOnDemand;
  private boolean isEvent;
  private long skipped;
  private long longestUs;
  private @Nullable Long discontinuitySequence;

  // What is known of the segment whose URI comes next.
  private long durationUs = NO_DURATION;
  private @Nullable ByteRange range;
  private boolean isGap;

  // The last range of a segment, from which the next one may run on.
  private String rangeReference = "";
  private ByteRange lastRange = ByteRange.ALL;

  private MediaPlaylistParser(Lines lines, Limits limits) {
    this.lines = lines;
    this.limits = limits;
    liveTags = new LiveTagParser(lines);
    dates = new DateTags(lines.text);
  }

  /** Loads a playlist that must be a media playlist. */
  static MediaPlaylist load(URI uri, @Nullable Variables variables, Fetcher fetcher)
      throws IOException {
    return load(uri, variables, fetcher, ManifestBudget::new);
  }

  /** Loads a playlist of a live stream, of which an earlier copy may be in use. */
  static MediaPlaylist reload(URI uri, @Nullable Variables variables, Fetcher fetcher)
      throws IOException {
    return load(uri, variables, fetcher, ManifestBudget::forReload);
  }

  private static MediaPlaylist load(
      URI uri,
      @Nullable Variables variables,
      Fetcher fetcher,
      BiFunction<URI, Limits, ManifestBudget> budget)
      throws IOException {
    Fetcher.Document document = fetcher.fetch(Resource.of(uri), Fetcher.Purpose.MANIFEST);
    Lines lines = new Lines(document, variables, budget.apply(document.uri, fetcher.limits()));
    MediaPlaylist media = parse(lines, fetcher.limits());
    if (media == null) {
      throw lines.place().malformed("a variant must be a media playlist, but this lists variants");
    }
    return media;
  }

  /** Returns null, and stops there, at a variant: that tag alone makes a playlist multivariant. */
  static @Nullable MediaPlaylist parse(Lines lines, Limits limits) throws LoadException {
    MediaPlaylistParser parser = new MediaPlaylistParser(lines, limits);
    while (!parser.listsVariants && lines.advance()) {
      parser.readLine();
    }
    return parser.listsVariants ? null : parser.finish();
  }

  private void readLine() throws LoadException {
    if (lines.isUri()) {
      addSegment();
    } else if (lines.skip("#EXTINF:")) {
      durationUs = lines.durationUs();
    } else if (lines.skip("#EXT-X-BYTERANGE:")) {
      range = ByteRange.parse(lines.rest(), lines.place());
    } else if (lines.skip("#EXT-X-PROGRAM-DATE-TIME:")) {
      lines.budget.hold(3 * Long.BYTES);
      dates.note(timeUs, lines.start(), lines.end());
    } else {
      readRareTag(lines.takeTag());
    }
  }

  private void readRareTag(String name) throws LoadException {
    switch (name) {
      case "#EXT-X-GAP" -> isGap = true;
      case "#EXT-X-ENDLIST" -> hasEndList = true;
      case "#EXT-X-SKIP" -> readSkip(lines.attributes());
      case "#EXT-X-PLAYLIST-TYPE" -> {
        isOnDemand = lines.rest().strip().equalsIgnoreCase("VOD");
        isEvent = lines.rest().strip().equalsIgnoreCase("EVENT");
      }
      case "#EXT-X-MEDIA-SEQUENCE" ->
          firstNumber = entries.isEmpty() ? lines.integer() : firstNumber;
      case "#EXT-X-DISCONTINUITY" -> setDiscontinuity(context.discontinuity() + 1);
      case "#EXT-X-DISCONTINUITY-SEQUENCE" -> {
        if (entries.isEmpty()) {
          discontinuitySequence = lines.integer();
          setDiscontinuity(discontinuitySequence);
        }
      }
      case "#EXT-X-KEY" -> {
        Keys keys = context.keys().with(lines.attributes());
        context = new SegmentList.Context(context.discontinuity(), keys, true, context.init());
      }
      case "#EXT-X-MAP" -> readMap(lines.attributes());
      case "#EXT-X-DATERANGE" -> readDateRange(lines.attributes());
      case MultivariantPlaylist.VARIANT_TAG -> listsVariants = true;
      default -> {
        if (!liveTags.read(name, nextNumber(), context)) {
          lines.readCommonTag(name);
        }
      }
    }
  }

  private long nextNumber() {
    return firstNumber + skipped + entries.size();
  }

  private void readDateRange(Attributes tag) throws LoadException {
    lines.budget.hold(
        DATE_RANGE_BYTES + (long) DATE_RANGE_ATTRIBUTE_BYTES * tag.size() + 6L * tag.chars());
    dateRanges.add(tag);
  }

  private void readSkip(Attributes tag) throws LoadException {
    skipped = tag.integer("SKIPPED-SEGMENTS");
    lines.budget.checkCount(skipped, limits.maxSegments, "segments");
    if (skipped < 0 || !entries.isEmpty()) {
      throw tag.place().malformed("#EXT-X-SKIP must count the segments before the first");
    }
  }

  private void setDiscontinuity(long number) {
    context = new SegmentList.Context(number, context.keys(), context.statesKeys(), context.init());
  }

  private void readMap(Attributes tag) throws LoadException {
    String text = tag.get("BYTERANGE");
    Place place = tag.place();
    SegmentList.InitSection init =
        new SegmentList.InitSection(
            tag.require("URI"),
            text == null ? ByteRange.ALL : ByteRange.parse(text, place).after(ByteRange.ALL, place),
            context.keys(),
            nextNumber(),
            place);
    context =
        new SegmentList.Context(
            context.discontinuity(), context.keys(), context.statesKeys(), init);
  }

  private void addSegment() throws LoadException {
    if (durationUs == NO_DURATION) {
      throw lines.place().malformed("a segment has no #EXTINF");
    }
    if (skipped + entries.size() >= limits.maxSegments) {
      throw lines
          .place()
          .error(ErrorCode.LIMIT, "more than the limit of " + limits.maxSegments + " segments");
    }
    timeUs += durationUs;
    longestUs = Math.max(longestUs, durationUs);
    if (timeUs > Times.MAX_US) {
      throw lines.place().malformed("the segments are impossibly long");
    }
    ByteRange placed = range == null ? ByteRange.ALL : place(range);
    entries.add(lines, timeUs, isGap ? null : placed, context);
    durationUs = NO_DURATION;
    range = null;
    isGap = false;
  }

  /** A range without an offset follows whatever was last taken from the same resource. */
  private ByteRange place(ByteRange given) throws LoadException {
    if (!lines.restIs(rangeReference)) {
      String reference = lines.rest();
      SegmentList.InitSection init = context.init();
      lastRange = init != null && init.reference().equals(reference) ? init.range() : ByteRange.ALL;
      rangeReference = reference;
    }
    lastRange = given.after(lastRange, lines.place());
    return lastRange;
  }

  private MediaPlaylist finish() throws LoadException {
    if (durationUs != NO_DURATION && !hasEndList) {
      throw lines.place().malformed("the playlist is cut off before a segment's URI");
    }
    boolean ended = hasEndList || isOnDemand;
    if (entries.isEmpty() && !ended && !liveTags.hasTargetDuration()) {
      throw lines.place().malformed("the playlist has neither segments nor variants");
    }
    SegmentList segments = new SegmentList(lines, firstNumber + skipped, entries);
    lines.budget.hold(dateRanges.isEmpty() ? 0 : (long) PLACED_DATE_BYTES * dates.size());
    if (!ended || lines.budget.isLive()) {
      lines.budget.beginLiveReading();
      lines.budget.hold(LIVE_SEGMENT_BYTES * (skipped + entries.size()));
      segments.holdReferences(lines.budget);
    }
    return new MediaPlaylist(
        lines.uri,
        segments,
        ended,
        lines.preferredStart(),
        dates,
        dateRanges,
        liveTags.finish(longestUs, isEvent, skipped, discontinuitySequence));
  }
}
