package dev.kinora.text.internal.webvtt;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.TextStyle;
import org.jspecify.annotations.Nullable;

/** The computed style of a span of cue text, while it is being worked out. */
final class Look {
  /** The style of the parent, which relative sizes go by. */
  final TextStyle inherited;

  final TextStyle.Builder style;
  @Nullable AnnotationPosition rubyPosition;

  Look() {
    this(TextStyle.UNSET, null);
  }

  private Look(TextStyle inherited, @Nullable AnnotationPosition rubyPosition) {
    this.inherited = inherited;
    this.style = inherited.buildUpon();
    this.rubyPosition = rubyPosition;
  }

  /** Returns the look that a span inside this one starts from. */
  Look inherit() {
    return new Look(style.build(), rubyPosition);
  }
}
