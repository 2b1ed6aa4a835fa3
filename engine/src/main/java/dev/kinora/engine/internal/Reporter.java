package dev.kinora.engine.internal;

import dev.kinora.DiscontinuityReason;
import dev.kinora.PlayWhenReadyChangeReason;
import dev.kinora.PlayerState;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The way from the playback thread to the player's state. Each report names the intent that it
 * rests on, and is refused if the application has started or stopped playback anew since.
 */
interface Reporter {
  /** Applies a change in which the position jumps for a reason, or does not if that is null. */
  void report(Intent basis, @Nullable DiscontinuityReason jump, UnaryOperator<PlayerState> change);

  /**
   * Applies a change that begins an item, unless the play order has changed too.
   *
   * @return whether it was applied; if not, a newer intent is waiting
   */
  boolean reportNewItem(Intent basis, DiscontinuityReason jump, UnaryOperator<PlayerState> change);

  /** Pauses, which makes a newer intent. */
  void pause(Intent basis, PlayWhenReadyChangeReason reason);
}
