package dev.kinora.app.internal.cli;

import dev.kinora.KinoraPlayer;
import dev.kinora.engine.DefaultLoadControl;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.player.Kinora;
import dev.kinora.time.Clock;

/** Makes the player of a command that looks into media and does not present it. */
public final class Inspection {
  private static final long READ_AHEAD_MS = 200;

  private Inspection() {}

  /** Returns a silent player that loads little ahead, and calls its listeners without delay. */
  public static KinoraPlayer newPlayer(Clock clock) {
    return Kinora.builder()
        .setClock(clock)
        .setAudioSink(new SilentAudioSink(clock))
        .setLoadControl(
            new DefaultLoadControl.Builder().setBufferDurationsMs(READ_AHEAD_MS, 0, 0).build())
        .setListenerExecutor(Runnable::run)
        .build();
  }
}
