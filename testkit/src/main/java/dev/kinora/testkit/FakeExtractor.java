package dev.kinora.testkit;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.extractor.SampleOutput;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Makes up the samples of a {@link FakeMedia}, interleaved by time. */
final class FakeExtractor implements Extractor {
  private final FakeMedia media;
  private final URI uri;
  private final Clock clock;
  private final long[] nextSample;
  private final ByteBuffer data;
  private long readUntilUs = -1;

  private FakeExtractor(FakeMedia media, URI uri, Clock clock) {
    this.media = media;
    this.uri = uri;
    this.clock = clock;
    nextSample = new long[media.tracks.size()];
    data = ByteBuffer.allocate(media.sampleBytes);
  }

  static FakeExtractor open(FakeMedia media, URI uri, Clock clock) throws IOException {
    FakeExtractor extractor = new FakeExtractor(media, uri, clock);
    media.opens.incrementAndGet();
    extractor.sleep(media.openingUs);
    extractor.failIfDue(0);
    return extractor;
  }

  @Override
  public ContainerInfo info() {
    List<Format> formats = media.tracks.stream().map(FakeMedia.Track::format).toList();
    return new ContainerInfo("fake", formats, media.durationUs, media.seekable, media.metadata);
  }

  @Override
  public boolean read(SampleOutput output) throws IOException {
    int index =
        IntStream.range(0, nextSample.length)
            .boxed()
            .min(Comparator.comparingLong(this::nextTimeUs))
            .orElseThrow();
    FakeMedia.Track track = media.tracks.get(index);
    long timeUs = nextTimeUs(index);
    if (timeUs >= media.durationUs) {
      return false;
    }
    failIfDue(timeUs);
    if (timeUs > readUntilUs) {
      sleep(
          media.stallsUs.subMap(readUntilUs, false, timeUs, true).values().stream()
              .mapToLong(Long::longValue)
              .sum());
      readUntilUs = timeUs;
    }
    if (track.format().type == TrackType.VIDEO && !media.videoFormats.isEmpty()) {
      Map.Entry<Long, Format> resized = media.videoFormats.floorEntry(timeUs);
      output.format(index, resized == null ? track.format() : resized.getValue());
    }
    long sample = timeUs / track.sampleUs();
    long durationUs = Math.min(track.sampleUs(), media.durationUs - timeUs);
    output.sample(
        index,
        new SampleInfo(timeUs, timeUs, durationUs, sample % track.samplesPerKeyframe() == 0, null),
        data.clear());
    nextSample[index] = sample + 1;
    return true;
  }

  @Override
  public void seek(long timeUs, Set<Integer> tracks) {
    media.seeks.incrementAndGet();
    long earliestUs = Math.max(0, Math.min(timeUs, media.durationUs - 1));
    for (int index = 0; index < nextSample.length; index++) {
      FakeMedia.Track track = media.tracks.get(index);
      long wantedUs = Math.max(0, earliestUs - SampleStream.runUpUs(track.format().type));
      long keyframeUs = track.sampleUs() * track.samplesPerKeyframe();
      long landingUs = wantedUs - wantedUs % keyframeUs;
      if (track.format().type == TrackType.VIDEO
          && landingUs >= track.holeFromUs()
          && landingUs < track.holeToUs()) {
        landingUs = Math.max(0, track.holeFromUs() - 1) / keyframeUs * keyframeUs;
      }
      nextSample[index] = landingUs / track.sampleUs();
    }
    readUntilUs = earliestUs;
  }

  @Override
  public void close() {}

  private long nextTimeUs(int index) {
    FakeMedia.Track track = media.tracks.get(index);
    long timeUs = nextSample[index] * track.sampleUs();
    return timeUs >= track.holeFromUs() && timeUs < track.holeToUs() ? track.holeToUs() : timeUs;
  }

  private void failIfDue(long timeUs) throws LoadException {
    if (timeUs >= media.failsAtUs) {
      throw new LoadException(ErrorCode.IO, uri, "failed as the test asked");
    }
  }

  private void sleep(long durationUs) throws InterruptedIOException {
    try {
      clock.sleep(durationUs);
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }
}
