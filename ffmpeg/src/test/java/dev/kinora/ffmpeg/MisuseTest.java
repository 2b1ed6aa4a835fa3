package dev.kinora.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.extractor.SampleOutput;
import dev.kinora.testkit.internal.OutsizeFiles;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TimedCue;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What an application can get hold of, used against its contract. None of it may touch freed
 * memory.
 */
class MisuseTest {
  private static final String CLIP = "playback/clip.mp4";

  private static SampleOutput each(Consumer<ByteBuffer> action) {
    return new SampleOutput() {
      @Override
      public void format(int track, Format format) {}

      @Override
      public void sample(int track, SampleInfo info, ByteBuffer data) {
        action.accept(data);
      }

      @Override
      public void warning(String reason) {}
    };
  }

  @Test
  void aSampleThatIsKeptOutlivesItsExtractor() throws Exception {
    // So large a block is unmapped when it is freed, and reading it then would be a crash.
    int size = 33 << 20;
    List<ByteBuffer> kept = new ArrayList<>();
    try (Media media = Media.open(OutsizeFiles.matroska(size))) {
      media.extractor.read(each(kept::add));
    }
    assertThat(kept.get(0).get(size / 2)).isZero();
  }

  @Test
  void anExtractorThatIsClosedFromItsOutputFinishesThatRead() throws Exception {
    Extractor extractor = Media.open(CLIP).extractor;
    List<ByteBuffer> samples = new ArrayList<>();
    SampleOutput closing =
        each(
            data -> {
              assertThatIllegalStateException().isThrownBy(() -> extractor.seek(0, Set.of(0)));
              extractor.close();
              samples.add(data);
            });
    assertThat(extractor.read(closing)).isTrue();
    assertThat(samples).containsExactly(Media.read(CLIP).units.get(0).data());
    assertThatIllegalStateException().isThrownBy(() -> extractor.read(closing));
    assertThatIllegalStateException().isThrownBy(() -> extractor.seek(0, Set.of(0)));
    extractor.close();
  }

  @Test
  void anExtractorThatIsClosedWhileFfmpegWaitsForBytesFinishesThatRead() throws Exception {
    MemoryInput input = new MemoryInput(OutsizeFiles.wav(8_000, 1, 2_000_000));
    Media media = Media.open(input);
    input.beforeEachRead(media::close);
    assertThatIllegalStateException()
        .isThrownBy(media::readAll)
        .withMessage("The extractor is closed");
    assertThat(media.units).isNotEmpty();
  }

  @Test
  void anExtractorSurvivesAnyCallsFromSeveralThreads() throws Exception {
    for (int round = 0; round < 10; round++) {
      Extractor extractor = Media.open(CLIP).extractor;
      race(
          round,
          extractor,
          List.of(
              () -> extractor.read(each(data -> {})),
              () -> extractor.seek(1_000_000, Set.of(0, 1))));
    }
  }

  @ParameterizedTest
  @CsvSource({CLIP + ", VIDEO", CLIP + ", AUDIO", "display/tff.mkv, VIDEO"})
  void aDecoderSurvivesAnyCallsFromSeveralThreads(String file, TrackType type) throws Exception {
    List<Media.Unit> units = Media.read(file).units(type);
    Format format = units.get(0).format();
    for (int round = 0; round < 10; round++) {
      Decoder<?> decoder =
          type == TrackType.VIDEO
              ? new FfmpegVideoRenderer(Limits.DEFAULT).createDecoder(format)
              : new FfmpegAudioRenderer(new SilentAudioSink(Clock.system()), Limits.DEFAULT)
                  .createDecoder(format);
      AtomicInteger sent = new AtomicInteger();
      Call send =
          () -> {
            Media.Unit unit = units.get(sent.getAndIncrement() % 8);
            decoder.send(unit.info(), unit.data());
          };
      race(
          round,
          decoder,
          List.of(
              send,
              send,
              send,
              decoder::receive,
              decoder::receive,
              decoder::flush,
              decoder::sendEndOfStream));
      assertThatIllegalStateException().isThrownBy(decoder::flush);
    }
  }

  @Test
  void aBitmapSubtitleDecoderSurvivesAnyCallsFromSeveralThreads() throws Exception {
    List<Media.Unit> units = Media.read("captions/pgs.mkv").units(TrackType.TEXT);
    CueDecoder.Output nowhere =
        new CueDecoder.Output() {
          @Override
          public void add(TimedCue cue) {}

          @Override
          public void clearAt(long timeUs) {}

          @Override
          public void warn(String reason) {}
        };
    for (int round = 0; round < 10; round++) {
      CueDecoder decoder =
          new FfmpegTextRenderer(Limits.DEFAULT).createCueDecoder(units.get(0).format());
      race(
          round,
          decoder,
          List.of(() -> decoder.decode(units.get(0).data(), 0, 0, nowhere), decoder::flush));
    }
  }

  private interface Call {
    void make() throws IOException, DecoderException;
  }

  /** Makes calls at random on three threads, and closes the target in their midst. */
  private static void race(int seed, AutoCloseable target, List<Call> calls) throws Exception {
    CountDownLatch underWay = new CountDownLatch(100);
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try {
      List<Future<?>> callers = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        Random random = new Random(3L * seed + i);
        callers.add(threads.submit(() -> callUntilClosed(random, calls, underWay)));
      }
      underWay.await();
      target.close();
      for (Future<?> caller : callers) {
        caller.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  private static void callUntilClosed(Random random, List<Call> calls, CountDownLatch underWay) {
    while (true) {
      try {
        calls.get(random.nextInt(calls.size())).make();
      } catch (IOException | DecoderException | IllegalStateException refusal) {
        if (refusal.getMessage().endsWith("is closed")) {
          return;
        }

      } finally {
        underWay.countDown();
      }
    }
  }
}
