package dev.kinora.paint.internal.ass;

import dev.kinora.text.internal.ass.AssEvent;
import dev.kinora.text.internal.ass.AssScript;
import dev.kinora.text.internal.ass.AssScript.WrapStyle;
import dev.kinora.text.internal.ass.Effect;
import dev.kinora.text.internal.ass.Part;
import dev.kinora.text.internal.ass.Point;
import dev.kinora.text.internal.ass.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An event at one time, with its tags applied: runs of text, and what holds for all of them. */
final class Moment {
  private static final int MAX_CHARACTERS = 4000;
  private static final int MAX_DRAWINGS = 50_000;
  private static final char DRAWING = '\uFFFC';

  final AssEvent event;
  final Timing timing;
  final List<Run> runs = new ArrayList<>();

  /** The text of all the runs, in which each drawing is one character. */
  final StringBuilder text = new StringBuilder();

  WrapStyle wrapStyle;
  @Nullable Point position;
  @Nullable Point origin;
  Tag.@Nullable RectangleClip clip;
  Tag.@Nullable VectorClip vectorClip;

  private final Pen pen;
  private final Song song = new Song();
  private final @Nullable Double fixedSize;
  private Tag.@Nullable Align align;
  private Tag.@Nullable ComplexFade fade;
  private boolean transformed;
  private int drawings;

  /**
   * Text with one look and one time to be sung, or one drawing.
   *
   * @param start its index in the text; it ends where the next starts
   * @param drop how far a drawing lies below the baseline, in its own units
   */
  record Run(
      int start,
      Look look,
      Song.@Nullable Syllable syllable,
      Part.@Nullable Drawing drawing,
      double drop) {}

  /** Takes the size that the viewer wants in place of the script's, if any. */
  Moment(AssEvent event, long timeUs, @Nullable Double fixedSize) {
    this.event = event;
    this.fixedSize = fixedSize;
    timing = Timing.of(event, timeUs);
    pen = new Pen(event.style());
    wrapStyle =
        event.effect() instanceof Effect.Banner ? WrapStyle.NONE : event.script().wrapStyle();
    for (Part part : event.parts()) {
      if (part instanceof Tag tag) {
        apply(tag, 1);
      } else if (part instanceof Part.Text words) {
        addText(words.text().replace('\t', ' '));
      } else if (part instanceof Part.SoftBreak) {
        addText(wrapStyle == WrapStyle.NONE ? "\n" : " ");
      } else if (part instanceof Part.Drawing drawing && drawings < MAX_DRAWINGS) {
        runs.add(
            new Run(
                text.length(),
                look(),
                song.next(),
                drawing,
                pen.number(Tag.Quantity.BASELINE_OFFSET)));
        text.append(DRAWING);
        drawings++;
      }
    }
  }

  private void addText(String words) {
    int room = MAX_CHARACTERS + drawings - text.length();
    if (room <= 0) {
      return;
    }
    Look look = look();
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    boolean breaks =
        last == null || last.drawing != null || song.breaksRun() || !last.look.equals(look);
    Song.Syllable syllable = song.next();
    if (breaks) {
      runs.add(new Run(text.length(), look, syllable, null, 0));
    }
    text.append(words, 0, Math.min(room, words.length()));
  }

  private void apply(Tag tag, double progress) {
    if (tag instanceof Tag.Transform transform) {
      transformed = true;
      double own = timing.progress(transform);
      transform.tags().forEach(inner -> apply(inner, own));
    } else if (tag instanceof Tag.Position first) {
      position = position != null ? position : first.point();
    } else if (tag instanceof Tag.Move first) {
      position = position != null ? position : timing.place(first);
    } else if (tag instanceof Tag.Origin first) {
      origin = origin != null ? origin : first.point();
    } else if (tag instanceof Tag.Align first) {
      align = align != null ? align : first;
    } else if (tag instanceof Tag.VectorClip first) {
      vectorClip = vectorClip != null ? vectorClip : first;
    } else if (tag instanceof Tag.RectangleClip target) {
      moveClip(target, progress);
    } else if (tag instanceof Tag.Wrap wrap) {
      wrapStyle = Objects.requireNonNullElse(wrap.style(), event.script().wrapStyle());
    } else if (!song.apply(tag)) {
      fade = fade != null ? fade : timing.asFade(tag);
      pen.apply(tag, progress);
    }
  }

  private void moveClip(Tag.RectangleClip target, double progress) {
    AssScript.Resolution whole = event.script().playRes();
    Tag.RectangleClip from =
        clip != null ? clip : new Tag.RectangleClip(false, 0, 0, whole.width(), whole.height());
    clip =
        new Tag.RectangleClip(
            target.inverse(),
            (int) Timing.between(from.left(), target.left(), progress),
            (int) Timing.between(from.top(), target.top(), progress),
            (int) Timing.between(from.right(), target.right(), progress),
            (int) Timing.between(from.bottom(), target.bottom(), progress));
  }

  /** Returns the look after the last tag. */
  Look look() {
    return pen.look(fixedSize);
  }

  int end(int run) {
    return run + 1 < runs.size() ? runs.get(run + 1).start : text.length();
  }

  boolean detectsDirection() {
    return pen.detectsDirection();
  }

  /** Returns where the anchor lies across the text: 0 at the left, and 1 at the right. */
  double anchorX() {
    return (alignment() - 1) % 3 / 2.0;
  }

  /** Returns where the anchor lies down the text: 0 at the top, and 1 at the bottom. */
  double anchorY() {
    return alignment() > 6 ? 0 : alignment() > 3 ? 0.5 : 1;
  }

  private int alignment() {
    Integer stated = align == null ? null : align.alignment();
    return stated != null ? stated : Objects.requireNonNullElse(event.style().alignment(), 2);
  }

  /** Returns a colour as the event's fade leaves it. */
  int faded(int argb) {
    int opacity = fade == null ? 255 : 255 - timing.transparency(fade);
    return ((((argb >>> 24) * opacity + 127) / 255) << 24) | (argb & 0xFFFFFF);
  }

  /** Returns whether the event makes way for others, and they for it. */
  boolean collides() {
    return position == null && origin == null && !transformed && !scrolls(event);
  }

  static boolean scrolls(AssEvent event) {
    return event.effect() instanceof Effect.Banner || event.effect() instanceof Effect.Scroll;
  }
}
