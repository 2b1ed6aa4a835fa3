package dev.kinora.ffmpeg.internal;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.Size;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.internal.Excess;
import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/**
 * Names the limit when pictures are too large to be decoded at all, which FFmpeg reports as it does
 * damage. Damage can also make one header look huge, so it takes a second failure, or the end, with
 * no picture in between.
 */
final class OversizeWatch {
  private final Limits limits;
  private final int codecId;
  private @Nullable String violation;

  OversizeWatch(Limits limits, int codecId) {
    this.limits = limits;
    this.codecId = codecId;
  }

  /** Returns whether a sample may go to the decoder. */
  boolean admits(ByteBuffer sample) throws DecoderException {
    Size size = StatedSize.of(codecId, sample);
    String stated = Excess.ofPicture(limits, size.width(), size.height());
    if (stated != null) {
      throwIfSuspected();
      violation = stated;
    }
    return stated == null;
  }

  void noteError(int code, AVCodecContext context) throws DecoderException {
    throwIfSuspected();
    violation = Excess.ofPicture(limits, context.width(), context.height());
    // Most decoders answer a size over their allowance by setting it to nothing.
    if (code == avutil.AVERROR_EINVAL() && context.width() == 0) {
      violation = PictureLimit.violationOfUnknownSize(limits);
    }
  }

  /** Forgets a suspicion, because a picture has come or the decoder starts afresh. */
  void clear() {
    violation = null;
  }

  void throwIfSuspected() throws DecoderException {
    if (violation != null) {
      throw new DecoderException(ErrorCode.LIMIT, violation, null);
    }
  }
}
