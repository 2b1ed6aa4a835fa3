package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.av_md5_final;
import static org.bytedeco.ffmpeg.global.avutil.av_md5_init;
import static org.bytedeco.ffmpeg.global.avutil.av_md5_size;
import static org.bytedeco.ffmpeg.global.avutil.av_md5_update;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.bytedeco.ffmpeg.avutil.AVMD5;
import org.bytedeco.javacpp.BytePointer;

/**
 * FFmpeg's MD5. The JDK's takes ten times as long until it has been compiled, and the first frame
 * of a run would wait for that.
 */
public final class NativeMd5 extends MessageDigest {
  private static final int DIGEST_BYTES = 16;
  private static final int STATE_BYTES = 128;
  private static final int PIECE_BYTES = 64 << 10;

  /**
   * FFmpeg's state, and then the piece that it is to read. The collector frees it, though not while
   * a synchronized method runs.
   */
  private final ByteBuffer memory = ByteBuffer.allocateDirect(STATE_BYTES + PIECE_BYTES);

  private final AVMD5 state;
  private final BytePointer piece;

  public NativeMd5() {
    super("MD5");
    Natives.load();
    if (av_md5_size() > STATE_BYTES) {
      throw new IllegalStateException("FFmpeg's MD5 needs " + av_md5_size() + " bytes");
    }
    BytePointer start = new BytePointer(memory);
    state = new AVMD5(start);
    piece = start.getPointer(STATE_BYTES);
    engineReset();
  }

  @Override
  protected void engineUpdate(byte input) {
    engineUpdate(new byte[] {input}, 0, 1);
  }

  @Override
  protected synchronized void engineUpdate(byte[] input, int offset, int length) {
    for (int done = 0; done < length; done += PIECE_BYTES) {
      int size = Math.min(PIECE_BYTES, length - done);
      memory.put(STATE_BYTES, input, offset + done, size);
      av_md5_update(state, piece, size);
    }
  }

  @Override
  protected synchronized byte[] engineDigest() {
    byte[] digest = new byte[DIGEST_BYTES];
    av_md5_final(state, digest);
    engineReset();
    return digest;
  }

  @Override
  protected synchronized void engineReset() {
    av_md5_init(state);
  }
}
