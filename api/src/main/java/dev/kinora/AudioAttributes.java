package dev.kinora;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a player's sound is for, which decides how it shares the audio focus with other players. */
public final class AudioAttributes {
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
    UNKNOWN,
    MUSIC,
    MOVIE,
    /** It is suppressed where other sound would get quieter, so that no word is missed. */
    SPEECH,
    SONIFICATION
  }

  public final Usage usage;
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

    public Builder() {}

    public Builder setUsage(Usage usage) {
      this.usage = usage;
      return this;
    }

    public Builder setContentType(ContentType contentType) {
      this.contentType = contentType;
      return this;
    }

    public AudioAttributes build() {
      return new AudioAttributes(this);
    }
  }
}
