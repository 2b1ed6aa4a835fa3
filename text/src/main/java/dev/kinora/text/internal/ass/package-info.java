/**
 * SubStation Alpha and Advanced SubStation Alpha. A line of dialogue is read into an {@link
 * dev.kinora.text.internal.ass.AssEvent}, which is its cue's typesetting, and the cue's plain
 * fields are worked out from that. Where the specification is silent, scripts are read as libass
 * and VSFilter read them, since authors test against those.
 */
@NullMarked
package dev.kinora.text.internal.ass;

import org.jspecify.annotations.NullMarked;
