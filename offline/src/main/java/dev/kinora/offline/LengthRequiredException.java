package dev.kinora.offline;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import java.net.URI;

/** A live stream was to be downloaded with no {@link DownloadRequest#length}. */
public final class LengthRequiredException extends LoadException {
  /** Describes the live stream at a URI. */
  public LengthRequiredException(URI uri) {
    super(ErrorCode.UNSUPPORTED, uri, "it is live, and can only be recorded for a given length");
  }
}
