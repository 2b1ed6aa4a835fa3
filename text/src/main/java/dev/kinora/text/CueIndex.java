package dev.kinora.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Answers which cues are shown at a time, in logarithmic time plus the number found. Cues may be
 * added in any order. One thread may change it, or any number read it.
 */
public final class CueIndex {
  /** Keeps adding cheap however many cues overlap. */
  private static final int MAX_COMPARISONS = 256;

  private final SplittableRandom priorities = new SplittableRandom(0);

  /** Every time at which something may change. */
  private final TreeSet<Long> boundaries = new TreeSet<>();

  private @Nullable Node root;

  /** Creates an empty index. */
  public CueIndex() {}

  /** Returns an index of the cues. */
  public static CueIndex of(List<TimedCue> cues) {
    CueIndex index = new CueIndex();
    cues.forEach(index::insert);
    return index;
  }

  /**
   * Adds a cue. One that repeats or continues an equal cue, as segments do, just lengthens that.
   */
  public void add(TimedCue cue) {
    int[] left = {MAX_COMPARISONS};
    boolean[] merged = {false};
    visit(
        root,
        cue.startUs() - 1,
        cue.startUs(),
        node -> {
          if (node.cue.equals(cue.cue())) {
            merged[0] = true;
            node.endUs = Math.max(node.endUs, cue.endUs());
            boundaries.add(node.endUs);
          }
          return !merged[0] && --left[0] > 0;
        });
    if (!merged[0]) {
      insert(cue);
    }
  }

  /** Ends every cue that is shown at a time. */
  public void clearAt(long timeUs) {
    boundaries.add(timeUs);
    visit(
        root,
        timeUs,
        timeUs,
        node -> {
          node.endUs = timeUs;
          return true;
        });
  }

  /** Returns the cues that are shown at a time, in the order of their starts. */
  public List<Cue> at(long timeUs) {
    return at(timeUs, Integer.MAX_VALUE);
  }

  /** Returns no more than so many of the cues that are shown at a time: those that began first. */
  public List<Cue> at(long timeUs, int most) {
    List<Cue> shown = new ArrayList<>();
    collect(root, timeUs, most, shown);
    return shown;
  }

  /**
   * Returns the last time, not after the given one, at which anything may have changed; else that
   * time.
   */
  public long lastChangeUs(long timeUs) {
    return Objects.requireNonNullElse(boundaries.floor(timeUs), timeUs);
  }

  /**
   * Returns the first time after the given one at which anything may change, or {@link
   * TimedCue#OPEN}.
   */
  public long nextChangeUs(long timeUs) {
    return Objects.requireNonNullElse(boundaries.higher(timeUs), TimedCue.OPEN);
  }

  /**
   * Removes the cues that ended before a time, and returns them in the order of their starts.
   * {@link TimedCue#OPEN} removes all.
   */
  public List<TimedCue> removeEndedBefore(long timeUs) {
    if (timeUs != TimedCue.OPEN && boundaries.lower(timeUs) == null) {
      return List.of();
    }
    List<TimedCue> removed = new ArrayList<>();
    boundaries.headSet(timeUs).clear();
    root = prune(root, timeUs, removed);
    return removed;
  }

  private void insert(TimedCue cue) {
    if (cue.endUs() > cue.startUs()) {
      boundaries.add(cue.startUs());
      boundaries.add(cue.endUs());
      root = insert(root, new Node(cue, priorities.nextInt()));
    }
  }

  private static Node insert(@Nullable Node tree, Node added) {
    if (tree == null) {
      return added;
    }
    boolean goesLeft = added.startUs < tree.startUs;
    Node child = insert(goesLeft ? tree.left : tree.right, added);
    if (child.priority <= tree.priority) {
      return goesLeft ? tree.with(child, tree.right) : tree.with(tree.left, child);
    }
    return goesLeft
        ? child.with(child.left, tree.with(child.right, tree.right))
        : child.with(tree.with(tree.left, child.left), child.right);
  }

  private static void collect(@Nullable Node tree, long timeUs, int most, List<Cue> shown) {
    if (tree != null && tree.latestEndUs > timeUs) {
      collect(tree.left, timeUs, most, shown);
      if (tree.startUs <= timeUs && shown.size() < most) {
        if (tree.endUs > timeUs) {
          shown.add(tree.cue);
        }
        collect(tree.right, timeUs, most, shown);
      }
    }
  }

  /**
   * Lets an action change the end of each cue that ends after one time and starts by another,
   * latest first, for as long as it returns true.
   */
  private static boolean visit(
      @Nullable Node tree, long endsAfterUs, long startsByUs, Predicate<Node> action) {
    if (tree == null || tree.latestEndUs <= endsAfterUs) {
      return true;
    }
    boolean goesOn =
        (tree.startUs > startsByUs
                || (visit(tree.right, endsAfterUs, startsByUs, action)
                    && (tree.endUs <= endsAfterUs || action.test(tree))))
            && visit(tree.left, endsAfterUs, startsByUs, action);
    tree.with(tree.left, tree.right);
    return goesOn;
  }

  private static @Nullable Node prune(@Nullable Node tree, long timeUs, List<TimedCue> removed) {
    if (tree == null) {
      return null;
    }
    Node left = prune(tree.left, timeUs, removed);
    boolean ended = tree.endUs < timeUs || timeUs == TimedCue.OPEN;
    if (ended && tree.endUs > tree.startUs) {
      removed.add(new TimedCue(tree.startUs, tree.endUs, tree.cue));
    }
    Node right = tree.startUs < timeUs ? prune(tree.right, timeUs, removed) : tree.right;
    return ended ? join(left, right) : tree.with(left, right);
  }

  private static @Nullable Node join(@Nullable Node first, @Nullable Node second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return first.priority > second.priority
        ? first.with(first.left, join(first.right, second))
        : second.with(join(first, second.left), second.right);
  }

  /** A node of a treap that is ordered by start, and knows the latest end below it. */
  private static final class Node {
    final long startUs;
    final Cue cue;
    final int priority;
    long endUs;
    long latestEndUs;
    @Nullable Node left;
    @Nullable Node right;

    Node(TimedCue timed, int priority) {
      startUs = timed.startUs();
      endUs = timed.endUs();
      latestEndUs = endUs;
      cue = timed.cue();
      this.priority = priority;
    }

    Node with(@Nullable Node newLeft, @Nullable Node newRight) {
      left = newLeft;
      right = newRight;
      latestEndUs =
          Math.max(
              endUs,
              Math.max(
                  left == null ? endUs : left.latestEndUs,
                  right == null ? endUs : right.latestEndUs));
      return this;
    }
  }
}
