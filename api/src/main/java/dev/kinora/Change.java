package dev.kinora;

import org.jspecify.annotations.Nullable;

/**
 * A new state, with what listeners need to know about the way there.
 *
 * @param jump why the position jumped, or null if it did not
 * @param restartsItem whether the current item begins anew even if it is the same one
 * @param toDefaultPosition whether the new position stands for the item's default one
 */
record Change(
    PlayerState state,
    @Nullable DiscontinuityReason jump,
    boolean restartsItem,
    boolean toDefaultPosition) {
  static Change to(PlayerState state) {
    return new Change(state, null, false, false);
  }
}
