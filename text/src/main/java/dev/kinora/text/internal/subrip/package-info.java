/** SubRip, which has no standard: this follows what players accept and editors write. */
@NullMarked
package dev.kinora.text.internal.subrip;

import org.jspecify.annotations.NullMarked;
