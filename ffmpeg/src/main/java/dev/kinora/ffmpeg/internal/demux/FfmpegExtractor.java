package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.ExtractorInput;
import dev.kinora.engine.extractor.SampleOutput;
import dev.kinora.ffmpeg.internal.Lifetime;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a whole file with libavformat.
 *
 * <p>FFmpeg's seeks land near their target, on either side and not always on a keyframe. So each is
 * checked by reading up to the target, and is tried again from further back if it was too late. The
 * last resort, which cannot fail, is to open the file anew and read from its start.
 */
public final class FfmpegExtractor implements Extractor {
  private static final long FIRST_STEP_BACK_US = 500_000;
  private static final int MAX_KEPT_BUFFER_BYTES = 4 << 20;

  /** A file with splices has no duration but the one that reading all of it gives. */
  private static final long MAX_MEASURED_BYTES = 256 << 20;

  private final Lifetime lifetime = new Lifetime("The extractor is closed", this::free);
  private final Source source;
  private final Splices splices;
  private final Deque<Sample> pending = new ArrayDeque<>();
  private final List<Format> outputFormats = new ArrayList<>();
  private final Set<String> warnings = new HashSet<>();
  private final boolean knownToJump;
  private final ContainerInfo info;
  private final long broadcastTimeUs;
  private @Nullable SampleReader reader;
  private @Nullable IOException failure;

  /** Whether no sample has been given, nor passed over by a seek. */
  private boolean atStart = true;

  private ByteBuffer handedOut = ByteBuffer.allocate(0);

  private FfmpegExtractor(Source source) throws IOException {
    this.source = source;
    ContainerBytes bytes = source.bytes();
    splices = new Splices(source.container(), bytes.isSeekable());
    knownToJump =
        source.container().isPaged()
            && bytes.isSeekable()
            && bytes.isLocal()
            && SpliceProbe.findsJump(source);
    long measuredUs = knownToJump ? measureDurationUs() : Times.UNSET;
    SampleReader opened = SampleReader.open(source, splices);
    reader = opened;
    opened.tracks().forEach(track -> outputFormats.add(track.firstFormat));
    broadcastTimeUs = source.demuxer().equals("mpegts") ? opened.originUs() : Times.UNSET;
    info =
        new ContainerInfo(
            source.demuxer(),
            outputFormats,
            knownToJump ? measuredUs : opened.durationUs(),
            bytes.isSeekable(),
            opened.metadata());
  }

  /** Identifies the container and reads its header. */
  public static Extractor open(ExtractorInput input, Limits limits) throws IOException {
    return new FfmpegExtractor(Source.examine(input, limits));
  }

  @Override
  public ContainerInfo info() {
    return info;
  }

  @Override
  public long broadcastTimeUs() {
    return broadcastTimeUs;
  }

  @Override
  public boolean read(SampleOutput output) throws IOException {
    lifetime.beginSoleUse();
    try {
      if (failure != null) {
        throw failure;
      }
      return readSample(reader == null ? reopen() : reader, output);
    } catch (IOException e) {
      failure = e;
      throw e;
    } finally {
      lifetime.endUse();
    }
  }

  @Override
  public void seek(long timeUs, Set<Integer> tracks) throws IOException {
    if (!info.seekable()) {
      throw source.bytes().error(ErrorCode.UNSUPPORTED, "the source cannot seek");
    }
    lifetime.beginSoleUse();
    try {
      atStart &= timeUs <= 0;
      dropPending();
      failure = null;
      seekExactly(Math.max(0, Math.min(timeUs, Times.MAX_US)), tracks);
    } catch (IOException e) {
      failure = e;
      throw e;
    } finally {
      lifetime.endUse();
    }
  }

  @Override
  public void close() {
    lifetime.end();
  }

  private boolean readSample(SampleReader from, SampleOutput output) throws IOException {
    try (Sample sample = pending.isEmpty() ? from.next() : pending.remove()) {
      warnOnce(from.sawDamage(), "damaged data was passed over", output);
      warnOnce(from.sawLateTrack(), "a track that starts late is left out", output);
      if (sample == null) {
        from.checkComplete();
        if (atStart && info.durationUs() > 0) {
          throw source
              .bytes()
              .error(ErrorCode.PARSING, "it has no samples; they are damaged, or in other files");
        }
        return false;
      }
      atStart = false;
      if (!sample.format().equals(outputFormats.set(sample.track(), sample.format()))) {
        output.format(sample.track(), sample.format());
      }
      output.sample(sample.track(), sample.info(), copyOf(sample.data()));
      return true;
    }
  }

  /** An output that kept a view of FFmpeg's memory could read it after it is freed. */
  private ByteBuffer copyOf(ByteBuffer data) {
    int size = data.remaining();
    if (size > handedOut.capacity() && size <= MAX_KEPT_BUFFER_BYTES) {
      handedOut = ByteBuffer.allocate(size + size / 4);
    }
    return (size <= handedOut.capacity() ? handedOut.slice(0, size) : ByteBuffer.allocate(size))
        .put(data)
        .flip();
  }

  private void warnOnce(boolean due, String reason, SampleOutput output) {
    if (due && warnings.add(reason)) {
      output.warning(reason);
    }
  }

  private void seekExactly(long targetUs, Set<Integer> wanted) throws IOException {
    SampleReader current = reader != null && reader.recover() ? reader : reopen();
    List<Track> required =
        current.tracks().stream()
            .filter(track -> SeekScan.isRequired(track, wanted, targetUs))
            .toList();
    try (TextRecall recall = new TextRecall()) {
      recall.gather(current, source, wanted, targetUs, timeUs -> land(current, required, timeUs));
      scanTo(targetUs, wanted, current, required);
      recall.prependTo(pending);
    }
  }

  private void scanTo(
      long targetUs, Set<Integer> wanted, SampleReader current, List<Track> required)
      throws IOException {
    long preRollUs = required.stream().mapToLong(track -> track.timing.preRollUs()).max().orElse(0);
    long endUs = info.durationUs() == Times.UNSET ? Times.MAX_US : info.durationUs();
    long landingUs = Math.min(targetUs, endUs) - preRollUs;
    for (long stepUs = FIRST_STEP_BACK_US; landingUs > 0 || !current.isUntouched(); stepUs *= 2) {
      long reachedUs = landingUs;
      if (land(current, required, landingUs)) {
        try (SeekScan scan = new SeekScan(current.tracks(), wanted, targetUs)) {
          fill(scan, current);
          if (scan.succeeded()) {
            scan.drainTo(pending);
            return;
          }
          reachedUs = Math.min(landingUs, scan.earliestUs());
        }
      }
      if (landingUs <= 0) {
        break;
      }
      landingUs = reachedUs - stepUs;
    }
    SampleReader fresh = current.isUntouched() ? current : reopen();
    try (SeekScan scan = new SeekScan(fresh.tracks(), wanted, targetUs)) {
      fill(scan, fresh);
      scan.drainTo(pending);
    }
  }

  /** Moves to about a time; returns false if there is no way to. */
  private boolean land(SampleReader current, List<Track> required, long timeUs) throws IOException {
    Container container = source.container();
    boolean undated = current.tracks().stream().allMatch(Track::lacksTimestamps);
    if (undated || container == Container.RAW_VIDEO || container == Container.STILL_IMAGE) {
      return false;
    } else if (knownToJump || splices.anyFound()) {
      // Elsewhere, each part has headers that only reading from the start will meet.
      long position = container.isMpegSystem() ? splices.positionBefore(timeUs) : -1;
      return position >= 0 && current.seekToByte(position);
    }
    // The other tracks land near the one that is sought. That is best the one with the fewest
    // keyframes, except at the very start, where it must be the one that comes first.
    Comparator<Track> preference =
        timeUs <= 0
            ? Comparator.comparingLong(Track::firstDecodeTimeUs)
            : Comparator.comparing((Track track) -> !required.contains(track))
                .thenComparing(track -> track.type() != TrackType.VIDEO)
                .thenComparing(track -> track.type() != TrackType.AUDIO);
    Track lead = current.tracks().stream().min(preference).orElseThrow();
    return current.seekToTime(lead, Math.max(timeUs, Math.min(0, lead.firstDecodeTimeUs())));
  }

  private static void fill(SeekScan scan, SampleReader from) throws IOException {
    while (!scan.isComplete()) {
      Sample sample = from.next();
      if (sample == null) {
        return;
      }
      scan.add(sample);
    }
  }

  private long measureDurationUs() throws IOException {
    if (source.bytes().length() > MAX_MEASURED_BYTES) {
      return Times.UNSET;
    }
    long endTimeUs = 0;
    try (SampleReader whole = SampleReader.open(source, splices)) {
      for (Sample sample = whole.next(); sample != null; sample = whole.next()) {
        endTimeUs = Math.max(endTimeUs, sample.info().endTimeUs());
        sample.close();
      }
    }
    return endTimeUs;
  }

  private SampleReader reopen() throws IOException {
    closeReader();
    SampleReader opened = SampleReader.open(source, splices);
    if (opened.tracks().size() != outputFormats.size()) {
      opened.close();
      throw source.bytes().error(ErrorCode.PARSING, "the content changed while it was being read");
    }
    reader = opened;
    return opened;
  }

  private void closeReader() {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }

  private void dropPending() {
    pending.forEach(Sample::close);
    pending.clear();
  }

  private void free() {
    dropPending();
    closeReader();
  }
}
