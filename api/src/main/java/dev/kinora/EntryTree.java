package dev.kinora;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of entries that is cut, joined and changed in logarithmic time, so that an edit
 * of a huge playlist copies next to nothing. Null is the empty list.
 *
 * <p>It is a randomized search tree (Martínez and Roura): a join picks its root in proportion to
 * the sizes, which keeps the expected depth logarithmic under any sequence of edits.
 */
final class EntryTree {
  final @Nullable EntryTree left;
  final PlaylistEntry entry;
  final @Nullable EntryTree right;
  final int size;
  final int periodCount;
  final long minKey;
  final long maxKey;

  private EntryTree(@Nullable EntryTree left, PlaylistEntry entry, @Nullable EntryTree right) {
    this.left = left;
    this.entry = entry;
    this.right = right;
    size = size(left) + 1 + size(right);
    periodCount = periodCount(left) + entry.timeline().periods.size() + periodCount(right);
    long key = entry.shuffleKey();
    minKey =
        Math.min(
            key, Math.min(left == null ? key : left.minKey, right == null ? key : right.minKey));
    maxKey =
        Math.max(
            key, Math.max(left == null ? key : left.maxKey, right == null ? key : right.maxKey));
  }

  static @Nullable EntryTree of(List<PlaylistEntry> entries) {
    return of(entries, 0, entries.size());
  }

  private static @Nullable EntryTree of(List<PlaylistEntry> entries, int from, int to) {
    int middle = (from + to) >>> 1;
    return from == to
        ? null
        : new EntryTree(
            of(entries, from, middle), entries.get(middle), of(entries, middle + 1, to));
  }

  static int size(@Nullable EntryTree tree) {
    return tree == null ? 0 : tree.size;
  }

  static int periodCount(@Nullable EntryTree tree) {
    return tree == null ? 0 : tree.periodCount;
  }

  static @Nullable EntryTree join(@Nullable EntryTree first, @Nullable EntryTree second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return ThreadLocalRandom.current().nextInt(first.size + second.size) < first.size
        ? new EntryTree(first.left, first.entry, join(first.right, second))
        : new EntryTree(join(first, second.left), second.entry, second.right);
  }

  /** Returns the entries from one index up to another; either may lie outside the list. */
  static @Nullable EntryTree slice(@Nullable EntryTree tree, int from, int to) {
    if (tree == null || from >= tree.size || to <= 0 || from >= to) {
      return null;
    }
    if (from <= 0 && to >= tree.size) {
      return tree;
    }
    int here = size(tree.left);
    EntryTree before = slice(tree.left, from, to);
    EntryTree after = slice(tree.right, from - here - 1, to - here - 1);
    return from <= here && here < to
        ? new EntryTree(before, tree.entry, after)
        : join(before, after);
  }

  PlaylistEntry get(int index) {
    int here = size(left);
    if (index == here) {
      return entry;
    }
    return index < here
        ? requireNonNull(left).get(index)
        : requireNonNull(right).get(index - here - 1);
  }

  EntryTree with(int index, PlaylistEntry replacement) {
    int here = size(left);
    if (index == here) {
      return new EntryTree(left, replacement, right);
    }
    return index < here
        ? new EntryTree(requireNonNull(left).with(index, replacement), entry, right)
        : new EntryTree(left, entry, requireNonNull(right).with(index - here - 1, replacement));
  }

  /** Returns the number of periods in the entries before an index. */
  int periodsBefore(int index) {
    int here = size(left);
    if (index == here) {
      return periodCount(left);
    }
    return index < here
        ? requireNonNull(left).periodsBefore(index)
        : periodCount - periodCount(right) + requireNonNull(right).periodsBefore(index - here - 1);
  }

  /** Returns the index of the entry that holds a period. */
  int indexOfPeriod(int period) {
    if (period < periodCount(left)) {
      return requireNonNull(left).indexOfPeriod(period);
    }
    int beforeRight = periodCount - periodCount(right);
    return period < beforeRight
        ? size(left)
        : size(left) + 1 + requireNonNull(right).indexOfPeriod(period - beforeRight);
  }

  /** Returns the index of the first entry that passes the test, or -1. */
  int find(Predicate<PlaylistEntry> test) {
    int found = left == null ? -1 : left.find(test);
    if (found >= 0) {
      return found;
    }
    if (test.test(entry)) {
      return size(left);
    }
    found = right == null ? -1 : right.find(test);
    return found < 0 ? -1 : size(left) + 1 + found;
  }

  void forEach(Consumer<PlaylistEntry> action) {
    if (left != null) {
      left.forEach(action);
    }
    action.accept(entry);
    if (right != null) {
      right.forEach(action);
    }
  }
}
