package dev.kinora;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a player's sound is for, which decides how it shares the audio focus with other players. */
public final class AudioAttributes {
  /** Media of an unknown kind. */
  public static final AudioAttributes DEFAULT = new Builder().build();

  /** Why the sound is played, and so what happens to other players when it starts. */
  public enum Usage {
    /** Others pause. */
    MEDIA,
    /** Others pause. */
    GAME,
    /** Others are suppressed until it is over. */
    ALARM,
    /** Others are suppressed until it is over. */
    VOICE_COMMUNICATION,
    /** Others get quieter until it is over. */
    NOTIFICATION,
    /** Others get quieter until it is over. */
    NAVIGATION_GUIDANCE
  }

  /** What the sound is. */
  public enum ContentType {
    /** It is not said. */
    UNKNOWN,
    /** Music. */
    MUSIC,
    /** The sound of a video. */
    MOVIE,
    /** It is suppressed where other sound would get quieter, so that no word is missed. */
    SPEECH,
    /** A beep or an effect that goes with an action. */
    SONIFICATION
  }

  /** Decides what this player does to others. */
  public final Usage usage;

  /** Decides how this player gives way to others. */
  public final ContentType contentType;

  private AudioAttributes(Builder builder) {
    usage = builder.usage;
    contentType = builder.contentType;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AudioAttributes that
        && usage == that.usage
        && contentType == that.contentType;
  }

  @Override
  public int hashCode() {
    return Objects.hash(usage, contentType);
  }

  @Override
  public String toString() {
    return usage + " " + contentType;
  }

  /** Builds {@link AudioAttributes}, starting from media of an unknown kind. */
  public static final class Builder {
    private Usage usage = Usage.MEDIA;
    private ContentType contentType = ContentType.UNKNOWN;

    /** Starts from the defaults. */
    public Builder() {}

    /** Sets {@link AudioAttributes#usage}. */
    public Builder setUsage(Usage usage) {
      this.usage = usage;
      return this;
    }

    /** Sets {@link AudioAttributes#contentType}. */
    public Builder setContentType(ContentType contentType) {
      this.contentType = contentType;
      return this;
    }

    /** Returns the {@link AudioAttributes} that has been described. */
    public AudioAttributes build() {
      return new AudioAttributes(this);
    }
  }
}
