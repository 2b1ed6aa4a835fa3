package dev.kinora.testkit;

import dev.kinora.VideoFrame;
import dev.kinora.internal.FrameDigest;

/**
 * A picture's time and fingerprint.
 *
 * @param md5 of the decoded planes without padding, in lower-case hex, as FFmpeg's framemd5 gives
 *     it
 */
public record FrameHash(long timeUs, String md5) {
  /** Fingerprints a frame, which stays the caller's to release. */
  public static FrameHash of(long timeUs, VideoFrame frame) {
    return new FrameHash(timeUs, new FrameDigest().md5(frame));
  }
}
