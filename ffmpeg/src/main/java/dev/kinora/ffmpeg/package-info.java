/** The parts of a player that FFmpeg provides. */
@NullMarked
package dev.kinora.ffmpeg;

import org.jspecify.annotations.NullMarked;
