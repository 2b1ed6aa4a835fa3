package dev.kinora.engine.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampleQueueTest {
  private static final Format FORMAT = new Format.Builder(TrackType.VIDEO, "video/x").build();

  private final SampleMemory memory = new SampleMemory();
  private final SampleQueue queue = new SampleQueue(memory, FORMAT);
  private final Sample sample = new Sample();

  private static byte[] bytesOf(long timeUs, int size) {
    byte[] bytes = new byte[size];
    new Random(timeUs).nextBytes(bytes);
    return bytes;
  }

  /** Appends a sample for each microsecond, with a keyframe at every tenth. */
  private void append(int from, int to, int size) {
    for (long timeUs = from; timeUs < to; timeUs++) {
      queue.append(
          new SampleInfo(timeUs, timeUs, 1, timeUs % 10 == 0, null),
          ByteBuffer.wrap(bytesOf(timeUs, size)));
    }
  }

  private long readTimeUs() {
    assertThat(queue.read(sample)).isTrue();
    return sample.info().timeUs();
  }

  @Test
  void bytesSurviveAnyMixOfSizesReadsAndDiscards() {
    Random random = new Random(1);
    int[] sizes =
        IntStream.range(0, 2_000)
            .map(i -> random.nextInt(4) == 0 ? 0 : random.nextInt(1 << random.nextInt(18)))
            .toArray();
    int written = 0;
    for (int read = 0; read < sizes.length; ) {
      if (written < sizes.length && (written == read || random.nextBoolean())) {
        append(written, written + 1, sizes[written]);
        written++;
      } else {
        assertThat(readTimeUs()).isEqualTo(read);
        assertThat(sample.data()).isEqualTo(ByteBuffer.wrap(bytesOf(read, sizes[read])));
        read++;
        queue.discardBefore(random.nextInt(read + 20), true, random.nextInt(9) == 0);
      }
    }
    queue.clear();
    assertThat(memory.bytesInUse()).isZero();
  }

  @Test
  void keepsTheLastKeyframeForARewind() {
    append(0, 40, 100);
    queue.skipToKeyframe(35);
    queue.discardBefore(25, true, false);
    queue.moveToKeyframe(29);
    assertThat(readTimeUs()).isEqualTo(20);
    assertThat(queue.hasKeyframeAtOrBefore(19)).isFalse();
  }

  @Test
  void skippingNeverGoesBack() {
    append(0, 40, 1);
    assertThat(queue.skipToKeyframe(25)).isEqualTo(20);
    assertThat(readTimeUs()).isEqualTo(20);
    assertThat(queue.skipToKeyframe(25)).isZero();
    assertThat(readTimeUs()).isEqualTo(21);
  }

  @Test
  void aTrackThatLostItsKeyframeResumesAtTheNext() {
    append(0, 18, 1);
    queue.discardBefore(15, false, true);
    queue.moveToKeyframe(15);
    assertThat(queue.read(sample)).isFalse();
    append(18, 22, 1);
    assertThat(readTimeUs()).isEqualTo(20);
  }

  @Test
  void aHugeGroupOfPicturesIsNotKeptWhole() {
    for (long timeUs = 0; timeUs < 300; timeUs++) {
      queue.append(
          new SampleInfo(timeUs, timeUs, 1, timeUs == 0, null), ByteBuffer.allocate(100_000));
      queue.discardBefore(readTimeUs(), true, false);
      assertThat(memory.bytesInUse()).isLessThan(9 << 20);
    }
  }

  @Test
  void emptySamplesCountAgainstTheMemory() {
    append(0, 10_000, 0);
    assertThat(memory.bytesInUse()).isGreaterThan(1_000_000);
  }
}
