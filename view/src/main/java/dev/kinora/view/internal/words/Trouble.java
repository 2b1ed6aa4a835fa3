package dev.kinora.view.internal.words;

import dev.kinora.PlaybackException;
import dev.kinora.data.HttpStatusException;

/** Says what went wrong, in words for a viewer. */
public final class Trouble {
  private static final int MAX_DETAIL = 300;

  private Trouble() {}

  public static String headline(PlaybackException error) {
    return switch (error.errorCode) {
      case IO -> "This could not be read";
      case HTTP_STATUS -> refusal(error);
      case PARSING -> "This is damaged or incomplete";
      case UNSUPPORTED -> "This format cannot be played";
      case DECODING -> "This could not be decoded";
      case KEYS -> "This is protected, and there is no key for it";
      case LIMIT -> "This is too large to play";
      case BEHIND_LIVE_WINDOW -> "The broadcast has moved on";
      case STUCK -> "Playback has got stuck";
      case OUTPUT -> "The sound or the picture could not be put out";
      case INTERNAL -> "Something went wrong in the player";
    };
  }

  public static String detail(PlaybackException error) {
    return PlainText.line(String.valueOf(error.getMessage()), MAX_DETAIL);
  }

  private static String refusal(PlaybackException error) {
    int status = error.getCause() instanceof HttpStatusException http ? http.statusCode : 0;
    return switch (status) {
      case 401, 403 -> "The server does not allow this to be played";
      case 404, 410 -> "The server does not have this";
      default -> "The server could not deliver this";
    };
  }
}
