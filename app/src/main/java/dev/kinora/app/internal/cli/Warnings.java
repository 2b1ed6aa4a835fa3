package dev.kinora.app.internal.cli;

import dev.kinora.PlaybackException;
import dev.kinora.Player;
import java.util.HashSet;
import java.util.Set;

/** Tells the user of each thing that playback goes on without, once. */
public final class Warnings implements Player.Listener {
  private final Terminal terminal;
  private final Set<String> said = new HashSet<>();

  public Warnings(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void onWarning(PlaybackException warning) {
    if (said.add(warning.getMessage())) {
      terminal.warn(warning.getMessage(), warning);
    }
  }
}
