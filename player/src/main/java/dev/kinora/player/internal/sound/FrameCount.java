package dev.kinora.player.internal.sound;

/** A count that rises with time up to a limit. Changing its speed or limit never makes it jump. */
final class FrameCount {
  private final double framesPerUs;
  private double anchorFrames;
  private long anchorUs;
  private double speed;
  private long limit;

  /** Creates a count that stands at zero. */
  FrameCount(int sampleRate) {
    framesPerUs = sampleRate / 1e6;
  }

  long at(long nowUs) {
    return (long) exactlyAt(nowUs);
  }

  /** Sets the speed, of which 1 is the sample rate, and a limit that is not below the count. */
  void steer(long nowUs, double speed, long limit) {
    anchorFrames = exactlyAt(nowUs);
    anchorUs = nowUs;
    this.speed = speed;
    this.limit = limit;
  }

  void hold(long nowUs) {
    steer(nowUs, 0, limit);
  }

  private double exactlyAt(long nowUs) {
    return Math.min((double) limit, anchorFrames + (nowUs - anchorUs) * framesPerUs * speed);
  }
}
