package dev.kinora.text;

import java.io.IOException;

/** Bytes are not subtitles, or are beyond reading. The message is a short phrase in lower case. */
public final class SubtitleException extends IOException {
  /** Whether the cause is a limit that was exceeded. */
  public final boolean exceedsLimit;

  /** Creates one for content that is malformed. */
  public SubtitleException(String reason) {
    this(reason, false);
  }

  /** Creates one that may stand for an exceeded limit. */
  public SubtitleException(String reason, boolean exceedsLimit) {
    super(reason);
    this.exceedsLimit = exceedsLimit;
  }
}
