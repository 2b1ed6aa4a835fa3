package dev.kinora.internal;

import java.util.regex.Pattern;

/** What a file's name says of its content. */
public final class FileNames {
  /** Matches the name of a subtitle file. The group is its extension. */
  public static final Pattern SUBTITLES =
      Pattern.compile("(?is).+\\.(srt|vtt|ass|ssa|ttml|dfxp|sup|idx)");

  private FileNames() {}
}
