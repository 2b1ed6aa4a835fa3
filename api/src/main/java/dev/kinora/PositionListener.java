package dev.kinora;

/** Hears of the position at regular intervals, as a seek bar needs to. */
@FunctionalInterface
public interface PositionListener {
  /** Gives the player's state, from which to take the position, the buffer and the duration. */
  void onPosition(PlayerState state);
}
