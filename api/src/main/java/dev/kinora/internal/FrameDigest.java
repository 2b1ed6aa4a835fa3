package dev.kinora.internal;

import dev.kinora.VideoFrame;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Hashes pictures as FFmpeg's framemd5 does. It keeps its scratch memory, so it is not shared. */
public final class FrameDigest {
  private final MessageDigest digest;
  private ByteBuffer scratch = ByteBuffer.allocate(0);

  public FrameDigest() {
    this(jdkMd5());
  }

  public FrameDigest(MessageDigest md5) {
    digest = md5;
  }

  /** Returns the MD5 of the frame's planes, in lower-case hex. */
  public String md5(VideoFrame frame) {
    List<VideoFrame.Plane> planes = frame.planes();
    for (int i = 0; i < planes.size(); i++) {
      if (scratch.capacity() < planes.get(i).byteCount()) {
        scratch = ByteBuffer.allocate(planes.get(i).byteCount());
      }
      frame.readPlane(i, scratch.clear());
      digest.update(scratch.flip());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest jdkMd5() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java runtime has no MD5", e);
    }
  }
}
