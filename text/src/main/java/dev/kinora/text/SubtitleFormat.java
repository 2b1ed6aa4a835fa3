package dev.kinora.text;

/** The formats of subtitle files. */
public enum SubtitleFormat {
  /** SubRip, usually named {@code .srt}. */
  SUBRIP("application/x-subrip"),
  /** WebVTT, usually named {@code .vtt}. */
  WEBVTT("text/vtt"),
  /** SubStation Alpha and Advanced SubStation Alpha; it is written as the latter. */
  ASS("text/x-ssa"),
  /** TTML and its profiles: DFXP, IMSC, EBU-TT-D and SMPTE-TT. */
  TTML("application/ttml+xml");

  /** The type that a text track of this format has. */
  public final String mimeType;

  SubtitleFormat(String mimeType) {
    this.mimeType = mimeType;
  }
}
