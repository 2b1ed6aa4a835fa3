package dev.kinora;

import java.util.Arrays;
import java.util.stream.LongStream;

/** The play order of a shuffled playlist, worked out from its entries' keys. */
final class ShuffledOrder {
  private final int[] indexAtPlace;
  private final int[] placeOfIndex;

  ShuffledOrder(EntryTree entries) {
    LongStream.Builder collected = LongStream.builder();
    entries.forEach(entry -> collected.add(entry.shuffleKey()));
    long[] keys = collected.build().toArray();
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    indexAtPlace = new int[keys.length];
    placeOfIndex = new int[keys.length];
    for (int index = 0; index < keys.length; index++) {
      placeOfIndex[index] = Arrays.binarySearch(sorted, keys[index]);
      indexAtPlace[placeOfIndex[index]] = index;
    }
  }

  int indexAt(int place) {
    return indexAtPlace[place];
  }

  int placeOf(int index) {
    return placeOfIndex[index];
  }
}
