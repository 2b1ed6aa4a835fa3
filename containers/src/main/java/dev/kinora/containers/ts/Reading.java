package dev.kinora.containers.ts;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;
import dev.kinora.engine.internal.metadata.Id3Decoder;
import dev.kinora.internal.Excess;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The arguments of one call to an extractor, which every layer below it needs. */
record Reading(SegmentInput input, SegmentSetup setup, SegmentOutput output) {
  /** What may be held beside a sample of the greatest size. */
  private static final int HELD_ALLOWANCE_BYTES = 16 << 20;

  void checkSampleSize(long bytes) throws LoadException {
    check(Excess.ofSample(setup.limits(), "a sample", bytes));
  }

  /** Checks what the compressed frames of a whole ID3 tag would become. */
  void checkTagSize(ByteBuffer tag) throws LoadException {
    check(Excess.ofSample(setup.limits(), "a compressed ID3 tag", Id3Decoder.inflatedBytes(tag)));
  }

  /** Checks what all the streams together hold of samples that they have yet to pass on. */
  void checkHeldSize(long bytes) throws LoadException {
    check(
        Excess.ofSample(
            setup.limits(), "a run of unfinished samples", bytes - HELD_ALLOWANCE_BYTES));
  }

  void checkPictureSize(int width, int height) throws LoadException {
    check(Excess.ofPicture(setup.limits(), width, height));
  }

  private void check(@Nullable String excess) throws LoadException {
    if (excess != null) {
      throw input.error(ErrorCode.LIMIT, excess);
    }
  }
}
