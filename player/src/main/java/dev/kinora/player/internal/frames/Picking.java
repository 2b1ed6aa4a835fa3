package dev.kinora.player.internal.frames;

/** Which of the video's samples reach the decoder after the next seek. */
enum Picking {
  NONE,
  NEAREST_KEYFRAME,
  ALL
}
