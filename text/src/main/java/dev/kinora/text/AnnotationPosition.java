package dev.kinora.text;

/** The side of a row on which ruby or emphasis marks stand. */
public enum AnnotationPosition {
  /** The side where rows begin: above horizontal text. */
  BEFORE,
  /** The other side: below horizontal text. */
  AFTER,
  /** Before the first row, and after the others. */
  OUTSIDE
}
