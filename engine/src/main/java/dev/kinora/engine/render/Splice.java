package dev.kinora.engine.render;

/** Joins two pieces of sound that did not follow each other, without a click. */
final class Splice {
  private Splice() {}

  /**
   * Makes interleaved sound fade in, in place, while other sound fades out over it. The weights add
   * up to one, so alike sounds keep their level and no peak grows.
   */
  static void crossfade(
      float[] outgoing,
      int outgoingAt,
      float[] incoming,
      int incomingAt,
      int frames,
      int channels) {
    for (int frame = 0; frame < frames; frame++) {
      float progress = (frame + 1f) / (frames + 1);
      float weight = progress * progress * (3 - 2 * progress);
      for (int i = frame * channels; i < (frame + 1) * channels; i++) {
        float old = outgoing[outgoingAt + i];
        incoming[incomingAt + i] = old + weight * (incoming[incomingAt + i] - old);
      }
    }
  }
}
