package dev.kinora.text.internal.ttml;

import dev.kinora.text.Cue;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.ttml.Content.Kind;
import dev.kinora.text.internal.ttml.RegionFlow.Lineage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps through the times at which one region changes. Each element keeps the children that have
 * something active, so a change costs only as much as is then shown.
 */
final class RegionTimeline {
  /** More than fit on a screen. Paragraphs without ends pile up, and the earliest then give way. */
  private static final int MAX_BLOCKS = 40;

  /** A branch with its two sets, its changes and its part of a snapshot. */
  private static final int BRANCH_BYTES = 350;

  private static final int CHARACTERS_PER_STEP = 32;

  /** Content that piles up is repeated in each cue, so a small document can describe much. */
  private static final String PILES_UP =
      "too much content stays on screen through too many changes";

  private static final Comparator<Branch> DOCUMENT_ORDER = Comparator.comparingInt(b -> b.order);

  private final Map<Content, Branch> branches = new HashMap<>();
  private final List<Change> changes = new ArrayList<>();
  private final Allowance allowance;
  private final Branch region;
  private final int order;
  private int branchCount;

  /** How many characters the snapshot that is being made has so far. */
  private long characters;

  /** An element in this region. */
  private static final class Branch {
    final Content content;
    final @Nullable Branch parent;
    final int order;
    final NavigableSet<Branch> activeChildren = new TreeSet<>(DOCUMENT_ORDER);
    final NavigableSet<Branch> activeSets = new TreeSet<>(DOCUMENT_ORDER);
    boolean active;

    Branch(Content content, @Nullable Branch parent, int order) {
      this.content = content;
      this.parent = parent;
      this.order = order;
    }

    void setActive(boolean active) {
      this.active = active;
      if (parent == null) {
        return;
      }
      boolean isSet = content.kind == Kind.SET;
      Set<Branch> siblings = isSet ? parent.activeSets : parent.activeChildren;
      if (active) {
        siblings.add(this);
      } else {
        siblings.remove(this);
      }
      if (!isSet && parent.parent != null && parent.active == siblings.isEmpty()) {
        parent.setActive(active);
      }
    }
  }

  private record Change(long timeUs, Branch branch, boolean active) {}

  RegionTimeline(Content region, int order, Allowance allowance) {
    this.order = order;
    this.allowance = allowance;
    this.region = newBranch(region, null, region.interval);
    schedule(this.region, region.interval);
  }

  /** Adds text, a break or an image. They must come in document order. */
  void add(Lineage leaf) {
    schedule(newBranch(leaf.content(), branch(leaf.parent()), leaf.interval()), leaf.interval());
  }

  private Branch branch(@Nullable Lineage lineage) {
    if (lineage == null) {
      return region;
    }
    Branch branch = branches.get(lineage.content());
    if (branch == null) {
      branch = newBranch(lineage.content(), branch(lineage.parent()), lineage.interval());
      branches.put(lineage.content(), branch);
    }
    return branch;
  }

  private Branch newBranch(Content content, @Nullable Branch parent, Interval interval) {
    allowance.keep(BRANCH_BYTES * (1L + content.sets.size()));
    allowance.work(1 + content.sets.size(), PILES_UP);
    Branch branch = new Branch(content, parent, branchCount++);
    for (Content set : content.sets) {
      schedule(new Branch(set, branch, branchCount++), set.interval.within(interval));
    }
    return branch;
  }

  private void schedule(Branch branch, Interval interval) {
    if (!interval.isEmpty()) {
      changes.add(new Change(interval.beginUs(), branch, true));
      changes.add(new Change(interval.endUs(), branch, false));
    }
  }

  /** Gives out a cue for each stretch of time in which the region shows the same. */
  void emit(Style documentStyle, Layouts layouts, Consumer<TimedCue> out) {
    changes.sort(Comparator.comparingLong(Change::timeUs));
    Cue shown = null;
    long sinceUs = 0;
    int next = 0;
    while (next < changes.size()) {
      long timeUs = changes.get(next).timeUs();
      for (; next < changes.size() && changes.get(next).timeUs() == timeUs; next++) {
        changes.get(next).branch().setActive(changes.get(next).active());
      }
      characters = 0;
      Snapshot snapshot = region.active ? snapshot(region, documentStyle) : null;
      Cue cue = snapshot == null ? null : layouts.cue(snapshot, order);
      if (!Objects.equals(cue, shown)) {
        if (shown != null) {
          out.accept(new TimedCue(sinceUs, timeUs, shown));
        }
        shown = cue;
        sinceUs = timeUs;
      }
    }
  }

  private @Nullable Snapshot snapshot(Branch branch, Style parent) {
    Content content = branch.content;
    allowance.work(
        1 + branch.activeSets.size() + content.text.length() / CHARACTERS_PER_STEP, PILES_UP);
    characters += content.text.length();
    allowance.admitCue(characters);
    if (content.kind == Kind.TEXT) {
      return new Snapshot(content, parent, content.text, List.of());
    }
    Style style = parent.child(specified(branch), content.line);
    if (!style.get(Property.DISPLAYED, true)) {
      return null;
    }
    List<Snapshot> children = new ArrayList<>();
    for (Branch child : branch.activeChildren.descendingSet()) {
      if (content.kind == Kind.DIVISION && children.size() == MAX_BLOCKS) {
        break;
      }
      Snapshot shown = snapshot(child, style);
      if (shown != null) {
        children.add(shown);
      }
    }
    Collections.reverse(children);
    Snapshot snapshot = new Snapshot(content, style, "", children);
    return switch (content.kind) {
      case PARAGRAPH -> WhiteSpace.settle(snapshot);
      case DIVISION -> children.isEmpty() ? null : snapshot;
      case REGION -> children.isEmpty() && !showsEmpty(style) ? null : snapshot;
      default -> snapshot;
    };
  }

  private static boolean showsEmpty(Style region) {
    return region.hasBackground() && region.get(Property.ALWAYS_SHOWS_BACKGROUND, true);
  }

  private static Map<String, String> specified(Branch branch) {
    if (branch.activeSets.isEmpty()) {
      return branch.content.specified;
    }
    // SMIL gives priority to the animation that began last, and then to the later in the document.
    Map<String, String> specified = new HashMap<>(branch.content.specified);
    branch.activeSets.stream()
        .sorted(Comparator.comparingLong(set -> set.content.interval.beginUs()))
        .forEachOrdered(set -> specified.putAll(set.content.specified));
    return specified;
  }
}
