package dev.kinora.fuzz.target.text;

import dev.kinora.paint.CuePainter;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.CueIndex;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TimedCue;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** Does with cues what a player and a converter do. */
public final class Audience implements CueDecoder.Output {
  private static final Rectangle PICTURE = new Rectangle(128, 72);
  private static final int MOMENTS = 2;

  private final CueIndex index = new CueIndex();
  private final List<TimedCue> cues = new ArrayList<>();

  public static Audience of(List<TimedCue> cues) {
    Audience audience = new Audience();
    cues.forEach(audience::add);
    return audience;
  }

  @Override
  public void add(TimedCue cue) {
    index.add(cue);
    cues.add(cue);
  }

  @Override
  public void clearAt(long timeUs) {
    index.clearAt(timeUs);
  }

  @Override
  public void warn(String reason) {}

  /** Paints what is shown a third of the way through the first cues. */
  public Audience paint() {
    CuePainter painter = new CuePainter();
    Graphics2D graphics =
        new BufferedImage(PICTURE.width, PICTURE.height, BufferedImage.TYPE_INT_RGB)
            .createGraphics();
    for (TimedCue cue : cues.subList(0, Math.min(MOMENTS, cues.size()))) {
      long timeUs = cue.startUs() / 3 * 2 + cue.endUs() / 3;
      painter.paint(graphics, index.at(timeUs), timeUs, PICTURE);
    }
    graphics.dispose();
    return this;
  }

  /** Writes the cues in every format. */
  public Audience convert() {
    for (SubtitleFormat format : SubtitleFormat.values()) {
      Subtitles.write(cues, format);
    }
    return this;
  }
}
