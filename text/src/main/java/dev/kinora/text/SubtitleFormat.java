package dev.kinora.text;

/** The formats of subtitle files. */
public enum SubtitleFormat {
  SUBRIP("application/x-subrip"),
  WEBVTT("text/vtt"),
  /** SubStation Alpha and Advanced SubStation Alpha; it is written as the latter. */
  ASS("text/x-ssa"),
  /** TTML and its profiles: DFXP, IMSC, EBU-TT-D and SMPTE-TT. */
  TTML("application/ttml+xml");

  public final String mimeType;

  SubtitleFormat(String mimeType) {
    this.mimeType = mimeType;
  }
}
