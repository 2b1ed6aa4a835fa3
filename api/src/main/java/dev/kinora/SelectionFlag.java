package dev.kinora;

/** What the content says about choosing a track. */
public enum SelectionFlag {
  /** Play it unless the user prefers another. */
  DEFAULT,
  /** Text that is needed to follow the programme, such as the translation of a sign. */
  FORCED,
  /** It may be chosen without the user asking for it. */
  AUTOSELECT
}
