package dev.kinora.view.internal.control;

import dev.kinora.Size;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the controls show at one moment.
 *
 * @param opacity of those that fade
 * @param spinner its angle in degrees, or -1 if there is none
 * @param title shown at the top, unless empty
 */
record Scene(
    Size size,
    List<Widget> widgets,
    Course course,
    double opacity,
    @Nullable String hoveredId,
    @Nullable String focusedId,
    @Nullable OpenMenu menu,
    @Nullable Preview preview,
    int spinner,
    String title,
    String message) {
  /** Where a menu is, and which of its rows are in sight. */
  record OpenMenu(String title, Rectangle bounds, int firstRow, int rowCount) {}

  /** What is at the place on the seek bar under the pointer. The scale is the image's. */
  record Preview(long timeMs, @Nullable BufferedImage image, double scale) {}

  boolean isBlank() {
    return opacity == 0
        && spinner < 0
        && message.isEmpty()
        && widgets.stream().noneMatch(widget -> widget.kind() == Widget.Kind.CALL);
  }

  boolean isActive(Widget widget) {
    return widget.enabled() && (widget.id().equals(hoveredId) || widget.id().equals(focusedId));
  }
}
