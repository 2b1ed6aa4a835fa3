package dev.kinora.text;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One subtitle. No source of cues exists yet, so it has only its text and its stacking order. */
public final class Cue {
  public final @Nullable CharSequence text;

  /** Cues with a higher one are drawn over the others. */
  public final int zIndex;

  private Cue(Builder builder) {
    text = builder.text;
    zIndex = builder.zIndex;
  }

  public Builder buildUpon() {
    return new Builder().setText(text).setZIndex(zIndex);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cue that && zIndex == that.zIndex && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return Objects.hash(toString(), zIndex);
  }

  @Override
  public String toString() {
    return text == null ? "" : text.toString();
  }

  /** Builds a {@link Cue}. */
  public static final class Builder {
    private @Nullable String text;
    private int zIndex;

    public Builder() {}

    public Builder setText(@Nullable CharSequence text) {
      this.text = text == null ? null : text.toString();
      return this;
    }

    public Builder setZIndex(int zIndex) {
      this.zIndex = zIndex;
      return this;
    }

    public Cue build() {
      return new Cue(this);
    }
  }
}
