package dev.kinora.text.internal.ass;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Anchor;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.ass.AssScript.WrapStyle;
import dev.kinora.text.internal.markup.Keypad;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out the plain fields of an event's cue, for those who do not draw its typesetting. */
final class PlainCue {
  /** Stands in for the fallback style, which is no word of the script's. */
  private static final AssStyle UNSET =
      StyleSyntax.parse(new Columns("Name").split(""), AssScript.Type.ASS, reason -> {});

  private final AssEvent event;
  private final AssStyle style;
  private final Halfway halfway;
  private final Pen pen;
  private WrapStyle wrapStyle;
  private Tag.@Nullable Align align;
  private @Nullable Point position;

  private PlainCue(AssEvent event) {
    this.event = event;
    style = event.style().equals(AssStyle.FALLBACK) ? UNSET : event.style();
    halfway = new Halfway(event.durationUs());
    pen = new Pen(event, style);
    wrapStyle = event.script().wrapStyle();
  }

  static Cue of(AssEvent event) {
    return new PlainCue(event).build();
  }

  private Cue build() {
    StyledText.Builder text = new StyledText.Builder();
    for (Part part : event.parts()) {
      if (part instanceof Tag tag) {
        apply(tag, 1);
      } else if (part instanceof Part.Text run) {
        text.append(run.text(), pen.textStyle());
      } else if (part instanceof Part.SoftBreak) {
        text.append(wrapStyle == WrapStyle.NONE ? "\n" : " ", pen.textStyle());
      }
    }
    Cue.Builder cue = new Cue.Builder().setZIndex(event.layer()).setTypesetting(event);
    if (text.length() > 0) {
      cue.setText(text.build());
    }
    double size = Pen.rowHeight(style) * Pen.EM_PER_ROW / event.script().playRes().height();
    if (size > 0) {
      cue.setTextSize((float) size, Cue.TextSizeType.FRACTIONAL_IGNORE_PADDING);
    }
    place(cue);
    return cue.build();
  }

  private void apply(Tag tag, double progress) {
    if (tag instanceof Tag.Transform transform) {
      transform.tags().forEach(inner -> apply(inner, halfway.progress(transform)));
    } else if (tag instanceof Tag.Wrap wrap) {
      wrapStyle = Objects.requireNonNullElse(wrap.style(), event.script().wrapStyle());
    } else if (tag instanceof Tag.Align first && align == null) {
      align = first;
    } else if (tag instanceof Tag.Position first && position == null) {
      position = first.point();
    } else if (tag instanceof Tag.Move first && position == null) {
      position = halfway.place(first);
    } else {
      pen.apply(tag, progress);
    }
  }

  private void place(Cue.Builder cue) {
    Integer stated =
        align != null && align.alignment() != null ? align.alignment() : style.alignment();
    Margins margins = event.margins().or(style.margins());
    if (stated == null && position == null && margins.equals(Margins.NONE)) {
      return;
    }
    int alignment = Objects.requireNonNullElse(stated, Keypad.BOTTOM_CENTER);
    Anchor horizontal = Keypad.horizontal(alignment);
    Anchor vertical = Keypad.vertical(alignment);
    double width = event.script().playRes().width();
    double height = event.script().playRes().height();
    Point point = position;
    if (point == null) {
      double right = width - margins.right();
      point =
          new Point(
              Halfway.between(margins.left(), right, Keypad.fraction(horizontal)),
              Halfway.between(
                  margins.vertical(), height - margins.vertical(), Keypad.fraction(vertical)));
      if (right > margins.left()) {
        cue.setSize((float) ((right - margins.left()) / width));
      }
    }
    cue.setPosition((float) (point.x() / width))
        .setPositionAnchor(horizontal)
        .setLine((float) (point.y() / height), Cue.LineType.FRACTION)
        .setLineAnchor(vertical)
        .setTextAlignment(
            switch (horizontal) {
              case START -> Cue.Alignment.LEFT;
              case MIDDLE -> Cue.Alignment.CENTER;
              case END -> Cue.Alignment.RIGHT;
            });
  }
}
