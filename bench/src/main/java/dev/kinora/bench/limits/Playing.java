package dev.kinora.bench.limits;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.player.Kinora;
import dev.kinora.time.Clock;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** Plays an item on a real player until something comes of it. */
final class Playing {
  private static final long ENOUGH_MS = 500;

  private Playing() {}

  /**
   * Returns "plays" once it has for half a second, or else the error's code and message. The first
   * warning follows either. Text tracks are selected.
   */
  static String outcome(MediaItem item) throws InterruptedException {
    return outcome(item, player -> player.isPlaying() && player.getCurrentPosition() >= ENOUGH_MS);
  }

  /** Plays until a condition holds, or the item ends or fails. */
  static String outcome(MediaItem item, Predicate<KinoraPlayer> isEnough)
      throws InterruptedException {
    AtomicReference<String> warning = new AtomicReference<>("");
    try (KinoraPlayer player =
        Kinora.builder().setAudioSink(new SilentAudioSink(Clock.system())).build()) {
      player.setVideoOutput((frame, positionUs) -> frame.close());
      player.setTrackSelectionParameters(
          new TrackSelectionParameters.Builder().setSelectUndeterminedTextLanguage(true).build());
      player.addListener(
          new Player.Listener() {
            @Override
            public void onWarning(PlaybackException cause) {
              warning.updateAndGet(first -> first.isEmpty() ? "; warns " + describe(cause) : first);
            }
          });
      player.setMediaItem(item);
      player.play();
      player.prepare();
      while (player.getPlayerError() == null
          && player.getPlaybackState() != PlaybackState.ENDED
          && !isEnough.test(player)) {
        Thread.sleep(20);
      }
      Heap.noteHeld();
      PlaybackException error = player.getPlayerError();
      return (error == null ? "plays" : describe(error)) + warning.get();
    }
  }

  private static String describe(PlaybackException failure) {
    return failure.errorCode + ": " + failure.getMessage().replaceFirst("^http://\\S+: ", "");
  }
}
