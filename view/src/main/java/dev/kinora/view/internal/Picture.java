package dev.kinora.view.internal;

import dev.kinora.Size;
import dev.kinora.VideoSize;

/** A frame as pixels that are ready to draw. Its surface is used again for later frames. */
public record Picture<S extends Surface>(
    S surface, Size size, VideoSize videoSize, long frameNumber) {}
