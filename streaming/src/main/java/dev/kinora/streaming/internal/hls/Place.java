package dev.kinora.streaming.internal.hls;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import java.net.URI;

/** A line of a playlist: what its references are relative to, and what its faults are blamed on. */
record Place(URI playlist, int line) {
  URI resolve(String reference) throws LoadException {
    try {
      return Uris.resolve(playlist, reference);
    } catch (IllegalArgumentException e) {
      throw malformed(String.valueOf(e.getMessage()));
    }
  }

  LoadException malformed(String reason) {
    return error(ErrorCode.PARSING, reason);
  }

  LoadException error(ErrorCode code, String reason) {
    return new LoadException(code, playlist, "line " + line + ": " + reason);
  }

  /** Returns a word of a playlist in a form that is short and safe enough for a message. */
  static String quote(String word) {
    return '"' + word.substring(0, Math.min(word.length(), 40)).replaceAll("\\p{C}", "?") + '"';
  }
}
