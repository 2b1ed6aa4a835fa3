package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.box;
import static dev.kinora.containers.mp4.Boxes.concat;
import static dev.kinora.containers.mp4.Boxes.ints;
import static dev.kinora.containers.mp4.Boxes.offsetOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.ByteIndex.Entry;
import dev.kinora.data.LoadException;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SidxReaderTest {
  private static final int INDEX = 1 << 31;

  @Test
  void eachEntryOfARealIndexIsASegmentThatBeginsAtItsTime() throws IOException {
    byte[] file = Fixtures.bytes("fmp4/indexed.mp4");
    byte[] head = Arrays.copyOf(file, offsetOf("moof", file));
    List<Entry> entries = entries(head, 0);
    assertThat(entries).hasSize(2);
    for (Entry entry : entries) {
      int start = (int) entry.offset();
      byte[] segment = Arrays.copyOfRange(file, start, start + (int) entry.length());
      assertThat(Extraction.of(head, segment).timesUs()).hasSize(6).startsWith(entry.timeUs());
    }
  }

  @Test
  void offsetsCountFromTheEndOfTheBoxInTheFile() throws IOException {
    byte[] range = concat(box("free"), sidx(1, 7, 100, 200));
    assertThat(entries(range, 5_000_000_000L))
        .containsExactly(
            new Entry(333_333, 333_334, 5_000_000_071L, 100),
            new Entry(666_667, 333_333, 5_000_000_171L, 200));
  }

  @Test
  void nestedAndChainedIndexesAreFollowed() throws IOException {
    byte[] chained = concat(sidx(0, 0, 10, INDEX | 54), new byte[10], sidx(1, 0, 10), new byte[10]);
    byte[] range = concat(sidx(0, 0, INDEX | chained.length, INDEX | 74), chained, sidx(2, 0, 30));
    assertThat(entries(range, 0))
        .extracting(Entry::timeUs, Entry::offset)
        .containsExactly(tuple(0L, 112L), tuple(333_333L, 166L), tuple(666_667L, 220L));
  }

  @Test
  void anIndexThatIsNotAllThereIsAnError() {
    assertThatThrownBy(() -> entries(sidx(0, 0, 10, INDEX | 44), 0))
        .hasMessageContaining("outside the index range");
    assertThatThrownBy(() -> entries(Arrays.copyOf(sidx(0, 0, 10), 40), 0))
        .hasMessageContaining("ends inside");
    assertThatThrownBy(() -> entries(box("moov"), 0)).hasMessageContaining("no sidx");
  }

  @Test
  void theNumberOfSegmentsIsLimited() {
    Limits limits = Limits.DEFAULT.withMaxSegments(1);
    assertThatThrownBy(() -> SidxReader.read(Extraction.SEGMENT, sidx(0, 0, 1, 1), 0, limits))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT);
  }

  @Test
  void damageGivesEntriesInOrderOrALoadException() {
    byte[] range = concat(sidx(0, 0, INDEX | 44, INDEX | 44), sidx(0, 44, 9), sidx(1, 9, 9));
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      byte[] damaged = range.clone();
      damaged[random.nextInt(range.length)] = (byte) random.nextInt();
      try {
        assertThat(entries(damaged, 0)).extracting(Entry::offset).isSorted();
      } catch (LoadException e) {
        assertThat(e).hasMessageStartingWith("test:segment: ");
      }
    }
  }

  private static List<Entry> entries(byte[] range, long fileOffset) throws LoadException {
    return SidxReader.read(Extraction.SEGMENT, range, fileOffset, Limits.DEFAULT).entries();
  }

  /** Returns an index whose ticks, and references, last a third of a second. */
  private static byte[] sidx(int time, int gap, int... references) {
    int[] table = Arrays.stream(references).flatMap(size -> IntStream.of(size, 1, 0)).toArray();
    return box("sidx", ints(0, 1, 3, time, gap, references.length), ints(table));
  }
}
