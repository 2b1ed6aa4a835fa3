package dev.kinora.engine.internal.text;

import dev.kinora.Format;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.extractor.SampleOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds the tracks of closed captions to a file whose first pictures carry any. Captioned video has
 * data in every picture, even while nobody speaks, so a short look is enough.
 */
public final class CaptionedExtractor implements Extractor {
  private static final int PICTURES_TO_LOOK_AT = 8;

  /** A caption that is not erased times out after about this long. */
  private static final long RECALL_US = 16_000_000;

  private static final int MAX_READS_AHEAD = 64;

  private final Extractor extractor;
  private final int video;
  private final int firstCaptionTrack;
  private final Captions captions = new Captions();
  private final Deque<Consumer<SampleOutput>> readAhead = new ArrayDeque<>();
  private Format videoFormat;
  private int pictures;
  private boolean captioned;

  /** The time up to which captions have been passed on already. */
  private long putOutUntilUs = Long.MIN_VALUE;

  private CaptionedExtractor(Extractor extractor, int video) {
    this.extractor = extractor;
    this.video = video;
    firstCaptionTrack = extractor.info().tracks().size();
    videoFormat = extractor.info().tracks().get(video);
  }

  /** Takes an extractor over, and returns one to use in its place. */
  public static Extractor around(Extractor extractor) {
    List<Format> tracks = extractor.info().tracks();
    OptionalInt video =
        IntStream.range(0, tracks.size()).filter(i -> Captions.canCarry(tracks.get(i))).findFirst();
    if (video.isEmpty()) {
      return extractor;
    }
    CaptionedExtractor wrapper = new CaptionedExtractor(extractor, video.getAsInt());
    wrapper.lookAhead();
    return wrapper;
  }

  @Override
  public ContainerInfo info() {
    ContainerInfo plain = extractor.info();
    return captioned
        ? new ContainerInfo(
            plain.name(),
            Stream.concat(plain.tracks().stream(), Captions.TRACKS.stream()).toList(),
            plain.durationUs(),
            plain.seekable(),
            plain.metadata())
        : plain;
  }

  @Override
  public boolean read(SampleOutput output) throws IOException {
    SampleOutput target = captioned ? new Splitter(output) : output;
    if (!readAhead.isEmpty()) {
      readAhead.remove().accept(target);
      return true;
    }
    boolean more = extractor.read(target);
    if (!more) {
      captions.drain((info, data) -> putOut(info, data, output));
    }
    return more;
  }

  @Override
  public void seek(long timeUs, Set<Integer> tracks) throws IOException {
    readAhead.clear();
    captions.clear();
    putOutUntilUs = Long.MIN_VALUE;
    if (captioned && timeUs > 0 && tracks.stream().anyMatch(track -> track >= firstCaptionTrack)) {
      recall(timeUs);
    }
    extractor.seek(timeUs, tracks);
  }

  /**
   * Reads the captions that lead up to a time, which lie in pictures that a seek there passes over.
   */
  private void recall(long timeUs) throws IOException {
    extractor.seek(Math.max(0, timeUs - RECALL_US), Set.of(video));
    Recall recall = new Recall();
    while (recall.reachedUs < timeUs && extractor.read(recall)) {}

    captions.clear();
  }

  @Override
  public void close() {
    extractor.close();
  }

  private void putOut(SampleInfo info, ByteBuffer data, SampleOutput output) {
    if (info.timeUs() > putOutUntilUs) {
      putOutUntilUs = info.timeUs();
      for (int track = 0; track < Captions.TRACKS.size(); track++) {
        output.sample(firstCaptionTrack + track, info, data.duplicate());
      }
    }
  }

  private void lookAhead() {
    SampleOutput recorder = new Recorder();
    try {
      for (int reads = 0;
          reads < MAX_READS_AHEAD
              && pictures < PICTURES_TO_LOOK_AT
              && !captioned
              && extractor.read(recorder);
          reads++) {}
    } catch (IOException e) {
      // An extractor fails the same way again, when what was read before has been passed on.
    }
  }

  private final class Recorder implements SampleOutput {
    @Override
    public void format(int track, Format format) {
      readAhead.add(output -> output.format(track, format));
    }

    @Override
    public void sample(int track, SampleInfo info, ByteBuffer data) {
      ByteBuffer copy = ByteBuffer.allocate(data.remaining()).put(data).flip();
      if (track == video) {
        pictures++;
        captioned |= Captions.areIn(videoFormat, copy);
      }
      readAhead.add(output -> output.sample(track, info, copy));
    }

    @Override
    public void warning(String reason) {
      readAhead.add(output -> output.warning(reason));
    }
  }

  private final class Recall implements SampleOutput {
    long reachedUs = Long.MIN_VALUE;

    @Override
    public void format(int track, Format format) {
      videoFormat = track == video ? format : videoFormat;
      readAhead.add(output -> output.format(track, format));
    }

    @Override
    public void sample(int track, SampleInfo info, ByteBuffer data) {
      if (track == video) {
        reachedUs = info.decodeTimeUs();
        captions.add(
            videoFormat,
            info,
            data,
            (timed, bytes) -> readAhead.add(output -> putOut(timed, bytes, output)));
      }
    }

    @Override
    public void warning(String reason) {
      readAhead.add(output -> output.warning(reason));
    }
  }

  private final class Splitter implements SampleOutput {
    private final SampleOutput output;

    Splitter(SampleOutput output) {
      this.output = output;
    }

    @Override
    public void format(int track, Format format) {
      videoFormat = track == video ? format : videoFormat;
      output.format(track, format);
    }

    @Override
    public void sample(int track, SampleInfo info, ByteBuffer data) {
      if (track == video) {
        captions.add(videoFormat, info, data, (timed, bytes) -> putOut(timed, bytes, output));
      }
      output.sample(track, info, data);
    }

    @Override
    public void warning(String reason) {
      output.warning(reason);
    }
  }
}
