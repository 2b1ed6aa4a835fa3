package dev.kinora.view.internal.control;

import dev.kinora.Chapter;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.RepeatMode;
import dev.kinora.Timeline;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Does to a player what a viewer asks, whether by a button, a key or a terminal. */
public final class Remote {
  static final List<Float> SPEEDS = List.of(0.25f, 0.5f, 0.75f, 1f, 1.25f, 1.5f, 1.75f, 2f, 3f, 4f);

  private static final float VOLUME_STEP = 0.05f;
  private static final long JUMP_MS = 10_000;
  private static final long DELAY_STEP_MS = 100;

  private final Player player;
  private float unmutedVolume = 1;

  public Remote(Player player) {
    this.player = player;
  }

  /** Returns whether a press of the play button would pause. */
  public static boolean wouldPause(PlayerState state) {
    return state.playWhenReady
        && (state.playbackState == PlaybackState.READY
            || state.playbackState == PlaybackState.BUFFERING);
  }

  /**
   * Acts on a key.
   *
   * @return what to tell the viewer, which is empty if the position shows it, or null if the key
   *     means nothing to a player
   */
  public @Nullable String press(String key) {
    Shortcut shortcut = Shortcut.of(key);
    if (shortcut == null) {
      return null;
    }
    TrackChoices tracks = new TrackChoices(player);
    return switch (shortcut) {
      case PLAY_PAUSE -> quietly(this::playOrPause);
      case SEEK_BACK -> quietly(player::seekBack);
      case SEEK_FORWARD -> quietly(player::seekForward);
      case BACK_TEN -> seekTo(player.getCurrentPosition() - JUMP_MS);
      case FORWARD_TEN -> seekTo(player.getCurrentPosition() + JUMP_MS);
      case JUMP ->
          player.getDuration() > 0 ? seekTo(player.getDuration() * Integer.parseInt(key) / 10) : "";
      case START -> seekTo(0);
      case END -> player.getDuration() > 0 ? seekTo(player.getDuration()) : "";
      case PREVIOUS_FRAME -> step(-1);
      case NEXT_FRAME -> step(1);
      case PREVIOUS_CHAPTER -> chapter(false);
      case NEXT_CHAPTER -> chapter(true);
      case PREVIOUS -> quietly(this::previous);
      case NEXT -> quietly(this::next);
      case LOUDER -> setVolume(player.getVolume() + VOLUME_STEP);
      case QUIETER -> setVolume(player.getVolume() - VOLUME_STEP);
      case MUTE -> toggleMute();
      case SLOWER ->
          setSpeed(SPEEDS.stream().filter(s -> s < speed()).reduce(SPEEDS.get(0), Math::max));
      case FASTER -> setSpeed(SPEEDS.stream().filter(s -> s > speed()).findFirst().orElse(speed()));
      case NORMAL_SPEED -> setSpeed(1);
      case NEXT_AUDIO -> tracks.audio().cycle();
      case SUBTITLES -> tracks.toggleSubtitles();
      case NEXT_SUBTITLES -> tracks.subtitles().cycle();
      case SUBTITLES_EARLIER -> delaySubtitles(-DELAY_STEP_MS);
      case SUBTITLES_LATER -> delaySubtitles(DELAY_STEP_MS);
      case REPEAT -> cycleRepeat();
      case FULL_SCREEN -> null;
    };
  }

  public void previous() {
    player.seekToPrevious();
    recover();
  }

  public void next() {
    player.seekToNext();
    recover();
  }

  /**
   * A player that has failed stays idle on any item, with the error of the one that it has left.
   */
  private void recover() {
    if (player.getPlayerError() != null) {
      player.prepare();
    }
  }

  /** A player that has ended, stopped or failed stands still even if it is not paused. */
  public void playOrPause() {
    PlayerState state = player.getState();
    if (state.playbackState == PlaybackState.ENDED) {
      player.seekToDefaultPosition();
    } else if (state.playbackState == PlaybackState.IDLE) {
      player.prepare();
    }
    player.setPlayWhenReady(!wouldPause(state));
  }

  /**
   * A place at or past a live stream's default position stands for that, so the offset is held
   * again.
   */
  String seekTo(long positionMs) {
    Timeline.Window window = player.getState().getCurrentWindow();
    if (window != null
        && window.isLive()
        && window.isDynamic
        && positionMs >= window.getDefaultPositionMs()) {
      player.seekToDefaultPosition();
    } else {
      long durationMs = player.getDuration();
      player.seekTo(
          Math.max(
              0, durationMs == Player.TIME_UNSET ? positionMs : Math.min(durationMs, positionMs)));
    }
    return "";
  }

  String setVolume(float volume) {
    int percent = Math.max(0, Math.min(100, Math.round(volume * 100)));
    player.setVolume(percent / 100f);
    return percent == 0 ? "Muted" : "Volume " + percent + "%";
  }

  String toggleMute() {
    float volume = player.getVolume();
    unmutedVolume = volume > 0 ? volume : unmutedVolume;
    return setVolume(volume > 0 ? 0 : unmutedVolume);
  }

  static String speedText(float speed) {
    return BigDecimal.valueOf(Math.round(speed * 100), 2).stripTrailingZeros().toPlainString()
        + "×";
  }

  Menu speeds() {
    return new Menu(
        "Speed",
        speedText(speed()),
        SPEEDS.stream()
            .map(
                speed ->
                    new Menu.Choice(
                        speed == 1 ? "Normal" : speedText(speed),
                        speed == speed(),
                        () -> setSpeed(speed)))
            .toList());
  }

  private float speed() {
    return player.getPlaybackParameters().speed;
  }

  private String setSpeed(float speed) {
    player.setPlaybackSpeed(speed);
    return "Speed " + speedText(speed());
  }

  private String step(int frames) {
    if (player instanceof KinoraPlayer kinora) {
      kinora.stepFrames(frames);
    }
    return "";
  }

  private String delaySubtitles(long changeMs) {
    if (!(player instanceof KinoraPlayer kinora)) {
      return "";
    }
    kinora.setSubtitleDelayMs(kinora.getSubtitleDelayMs() + changeMs);
    return "Subtitle delay " + kinora.getSubtitleDelayMs() + " ms";
  }

  private String chapter(boolean forward) {
    long positionMs = player.getCurrentPosition();
    Stream<Chapter> chapters = player.getMediaMetadata().chapters.stream();
    Comparator<Chapter> order = Comparator.comparingLong(Chapter::startMs);
    // As with items, going back well into a chapter restarts it.
    Optional<Chapter> target =
        forward
            ? chapters.filter(chapter -> chapter.startMs() > positionMs).min(order)
            : chapters
                .filter(
                    chapter ->
                        chapter.startMs()
                            <= Math.max(0, positionMs - player.getMaxSeekToPreviousPosition()))
                .max(order);
    return target.map(chapter -> seekTo(chapter.startMs()) + Course.titleOf(chapter)).orElse("");
  }

  private String cycleRepeat() {
    RepeatMode next =
        switch (player.getRepeatMode()) {
          case OFF -> RepeatMode.ONE;
          case ONE -> RepeatMode.ALL;
          case ALL -> RepeatMode.OFF;
        };
    player.setRepeatMode(next);
    return "Repeat " + next.name().toLowerCase(Locale.ROOT);
  }

  private static String quietly(Runnable action) {
    action.run();
    return "";
  }
}
