package dev.kinora.engine.internal;

import dev.kinora.AudioAttributes;
import dev.kinora.PlaybackState;
import dev.kinora.PlayerState;
import java.util.ArrayList;
import java.util.List;

/**
 * One player's claim on the audio focus, which all players of a JVM share. The newest claim has it.
 *
 * <p>A claim never calls into another player, for each holds its own lock when it gets here. It
 * only wakes that player, which then asks for its own {@link #update}.
 */
final class AudioFocus {
  /** What a player may do with its sound. */
  enum Grant {
    FULL,
    DUCKED,
    SUPPRESSED,
    /** It must pause. This is said once. */
    LOST
  }

  /** The claims that stand, oldest first. Its monitor guards every claim's fields. */
  private static final List<AudioFocus> CLAIMS = new ArrayList<>();

  private final Runnable wake;
  private AudioAttributes attributes = AudioAttributes.DEFAULT;
  private boolean lost;
  private volatile boolean hasNews;

  AudioFocus(Runnable wake) {
    this.wake = wake;
  }

  /** Returns whether another player may have changed this one's grant since its last update. */
  boolean hasNews() {
    return hasNews;
  }

  /** Claims the focus or gives it up, as a state calls for, and returns what the player may do. */
  Grant update(PlayerState state) {
    boolean wanted =
        state.handleAudioFocus
            && state.playWhenReady
            && (state.playbackState == PlaybackState.BUFFERING
                || state.playbackState == PlaybackState.READY);
    synchronized (CLAIMS) {
      hasNews = false;
      if (lost) {
        lost = false;
        return wanted ? Grant.LOST : Grant.FULL;
      }
      if (!wanted) {
        abandon();
      } else if (!CLAIMS.contains(this) || attributes.usage != state.audioAttributes.usage) {
        claim(state.audioAttributes);
      }
      attributes = state.audioAttributes;
      return grant();
    }
  }

  void abandon() {
    synchronized (CLAIMS) {
      if (CLAIMS.remove(this)) {
        CLAIMS.forEach(AudioFocus::tell);
      }
    }
  }

  private void claim(AudioAttributes wanted) {
    CLAIMS.remove(this);
    CLAIMS.forEach(AudioFocus::tell);
    if (effectOnOthers(wanted) == Grant.LOST) {
      CLAIMS.forEach(other -> other.lost = true);
      CLAIMS.clear();
    }
    CLAIMS.add(this);
  }

  private Grant grant() {
    Grant grant = Grant.FULL;
    for (int i = CLAIMS.indexOf(this) + 1; i > 0 && i < CLAIMS.size(); i++) {
      boolean ducks =
          effectOnOthers(CLAIMS.get(i).attributes) == Grant.DUCKED
              && attributes.contentType != AudioAttributes.ContentType.SPEECH;
      grant = ducks && grant != Grant.SUPPRESSED ? Grant.DUCKED : Grant.SUPPRESSED;
    }
    return grant;
  }

  private void tell() {
    hasNews = true;
    wake.run();
  }

  private static Grant effectOnOthers(AudioAttributes attributes) {
    return switch (attributes.usage) {
      case MEDIA, GAME -> Grant.LOST;
      case ALARM, VOICE_COMMUNICATION -> Grant.SUPPRESSED;
      case NOTIFICATION, NAVIGATION_GUIDANCE -> Grant.DUCKED;
    };
  }
}
