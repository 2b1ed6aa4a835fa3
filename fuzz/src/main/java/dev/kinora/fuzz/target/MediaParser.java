package dev.kinora.fuzz.target;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.fuzz.FuzzTarget;

/** A parser of media, which may refuse its input only with a {@link LoadException}. */
abstract class MediaParser implements FuzzTarget {
  @Override
  public final boolean isDocumented(Exception refusal) {
    return refusal instanceof LoadException known && known.errorCode != ErrorCode.INTERNAL;
  }
}
