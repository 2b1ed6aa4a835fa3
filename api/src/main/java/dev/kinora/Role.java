package dev.kinora;

/** The purpose of a track. */
public enum Role {
  /** What the programme is meant to be seen or heard with. */
  MAIN,
  /** A stand-in for the main track, such as another camera. */
  ALTERNATE,
  /** An addition to the main track. */
  SUPPLEMENTARY,
  /** People talking about the programme. */
  COMMENTARY,
  /** Speech in another language than the original. */
  DUB,
  /** An emergency announcement. */
  EMERGENCY,
  /** Text for those who cannot hear the sound. */
  CAPTION,
  /** Text that translates the speech. */
  SUBTITLE,
  /** Sign language. */
  SIGN,
  /** An account of the picture, for those who cannot see it. */
  DESCRIBES_VIDEO,
  /** An account of music and noises. */
  DESCRIBES_MUSIC_AND_SOUND,
  /** A mix in which speech is easier to follow. */
  ENHANCED_DIALOG_INTELLIGIBILITY,
  /** Text of all that is said. */
  TRANSCRIBES_DIALOG,
  /** Text in simple language. */
  EASY_TO_READ,
  /** Sparse pictures for fast forward and seeking, and not for normal playback. */
  TRICK_PLAY
}
