package dev.kinora.streaming.internal.model;

import java.util.Arrays;
import java.util.Objects;

/**
 * Rows of numbers, for what a manifest says of each of its segments. An object for each would have
 * the collector trace all that were read so far at every collection, and one array would be copied
 * as it grows, so the rows lie on pages.
 */
public final class LongTable {
  private static final int PAGE_BITS = 10;
  private static final int PAGE_ROWS = 1 << PAGE_BITS;

  private final int columns;
  private long[][] pages = new long[1][];
  private long[] lastPage = {};
  private int lastRowAt;
  private int size;

  public LongTable(int columns) {
    this.columns = columns;
  }

  public int size() {
    return size;
  }

  public long get(int row, int column) {
    Objects.checkIndex(row, size);
    return pages[row >> PAGE_BITS][(row & (PAGE_ROWS - 1)) * columns + column];
  }

  /** Adds a row of zeros. */
  public void addRow() {
    lastRowAt = (size & (PAGE_ROWS - 1)) * columns;
    if (lastRowAt == 0 || lastRowAt == lastPage.length) {
      grow();
    }
    size++;
  }

  /** Sets a value of the last row. */
  public void set(int column, long value) {
    lastPage[lastRowAt + column] = value;
  }

  /** Most tables are short, so the first page starts small. */
  private void grow() {
    int page = size >> PAGE_BITS;
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
    }
    lastPage =
        page == 0
            ? Arrays.copyOf(lastPage, Math.max(4, 2 * size) * columns)
            : new long[PAGE_ROWS * columns];
    pages[page] = lastPage;
  }
}
