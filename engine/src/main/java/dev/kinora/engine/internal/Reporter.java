package dev.kinora.engine.internal;

import dev.kinora.DiscontinuityReason;
import dev.kinora.PlayerState;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The way from the playback thread to the player's state. */
interface Reporter {
  /**
   * Applies a change, unless the application has started or stopped playback anew since an intent.
   * One with a jump is also refused if the play order has changed since.
   *
   * @return whether it was applied; if not, a newer intent is waiting
   */
  boolean report(
      Intent basis, @Nullable DiscontinuityReason jump, UnaryOperator<PlayerState> change);
}
