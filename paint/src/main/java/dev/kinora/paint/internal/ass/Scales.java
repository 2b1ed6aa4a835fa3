package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.Screen;
import dev.kinora.text.internal.ass.AssScript;

/**
 * How a script's lengths become pixels. Text is laid out in a space that is as high as the screen
 * and has the shape of the video's stored pixels, and is stretched to the screen's width at the
 * end.
 *
 * @param x screen pixels for each of the script's; y likewise
 * @param videoX screen pixels for each of the video's; videoY likewise
 * @param zoom the viewer's scale for text
 */
record Scales(
    double x, double y, double videoX, double videoY, boolean scaledBorders, double zoom) {
  static Scales of(AssScript script, Screen screen, double zoom) {
    AssScript.Resolution video = script.layoutRes();
    if (video == null) {
      video =
          screen.videoWidth() > 0 && screen.videoHeight() > 0
              ? new AssScript.Resolution(screen.videoWidth(), screen.videoHeight())
              : new AssScript.Resolution(screen.width(), screen.height());
    }
    double width = screen.width();
    double height = screen.height();
    return new Scales(
        width / script.playRes().width(),
        height / script.playRes().height(),
        width / video.width(),
        height / video.height(),
        script.scaledBorderAndShadow(),
        zoom);
  }

  /** Returns screen pixels for each of the layout's, across. */
  double stretch() {
    return videoX / videoY;
  }

  /** Returns the layout's pixels for each of the script's, across. */
  double layoutX() {
    return x / stretch();
  }

  /** Returns screen pixels for a unit of border or shadow. */
  double borderX() {
    return zoom * (scaledBorders ? x : videoX);
  }

  double borderY() {
    return zoom * (scaledBorders ? y : videoY);
  }
}
