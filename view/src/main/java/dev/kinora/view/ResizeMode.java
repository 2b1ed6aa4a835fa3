package dev.kinora.view;

/** How a picture is placed in a view of another shape. */
public enum ResizeMode {
  /** Whole and in its own shape, with bars on two sides. */
  FIT,
  /** Stretched to the view's shape. */
  FILL,
  /** In its own shape and covering the view, with two sides cut off. */
  ZOOM
}
