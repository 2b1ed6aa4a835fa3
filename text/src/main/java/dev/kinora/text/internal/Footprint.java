package dev.kinora.text.internal;

import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.ass.AssEvent;
import dev.kinora.text.internal.ass.Part;
import dev.kinora.text.internal.ass.PathCommand;
import dev.kinora.text.internal.ass.Tag;
import dev.kinora.text.internal.ttml.RegionLayout;
import dev.kinora.text.internal.webvtt.WebVttTypesetting;
import java.util.List;

/** Estimates how many bytes of the heap things take. */
public final class Footprint {
  /** A cue, its boxed numbers and its times, and its node and two boundaries in an index. */
  private static final int CUE = 350;

  /** A small object, with the reference to it. */
  private static final int SMALL = 40;

  private static final int STYLE = 100;

  private Footprint() {}

  public static long of(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return SMALL + 2L * text.length();
      }
    }
    return SMALL + (long) text.length();
  }

  /** Leaves out its images, which it may share with other cues. */
  public static long of(Cue cue) {
    long bytes = CUE + (cue.text == null ? 0 : of(cue.text));
    if (cue.typesetting instanceof AssEvent event) {
      bytes += 4 * SMALL + of(event.parts());
    } else if (cue.typesetting instanceof RegionLayout layout && layout.body() != null) {
      bytes += of(layout.body());
    } else if (cue.typesetting instanceof WebVttTypesetting webVtt) {
      bytes += SMALL * (1L + webVtt.timestamps().size());
    }
    return bytes;
  }

  public static long withImages(Cue cue) {
    boolean laidOut = cue.typesetting instanceof RegionLayout;
    long pixels = laidOut || cue.bitmap == null ? 0 : pixels(cue.bitmap);
    if (cue.typesetting instanceof RegionLayout layout && layout.body() != null) {
      pixels += pixels(layout.body());
    }
    return of(cue) + pixels * Integer.BYTES;
  }

  private static long of(StyledText text) {
    long bytes = SMALL + of(text.toString());
    for (StyledText.Run run : text.runs) {
      TextStyle style = run.style();
      int parts =
          1
              + (style.outline == null ? 0 : 2)
              + (style.shadows == null ? 0 : 3 * style.shadows.size())
              + (style.fontFamilies == null ? 0 : style.fontFamilies.size());
      bytes += STYLE + (long) SMALL * parts;
    }
    for (StyledText.Ruby ruby : text.rubies) {
      bytes += SMALL + of(ruby.annotation());
    }
    return bytes;
  }

  private static long of(List<? extends Part> parts) {
    long bytes = 0;
    for (Part part : parts) {
      bytes += SMALL;
      if (part instanceof Part.Text text) {
        bytes += of(text.text());
      } else if (part instanceof Part.Comment comment) {
        bytes += of(comment.text());
      } else if (part instanceof Tag.Unknown unknown) {
        bytes += of(unknown.source());
      } else if (part instanceof Tag.Transform transform) {
        bytes += SMALL + of(transform.tags());
      } else if (part instanceof Tag.VectorClip clip) {
        bytes += of(List.of(clip.shape()));
      } else if (part instanceof Tag.Move || part instanceof Tag.FontName) {
        bytes += 2 * SMALL;
      } else if (part instanceof Part.Drawing drawing) {
        for (PathCommand command : drawing.path()) {
          bytes += SMALL * (1L + command.points().size());
        }
      }
    }
    return bytes;
  }

  private static long of(RegionLayout.Node node) {
    long bytes = node instanceof RegionLayout.Text text ? SMALL + of(text.characters()) : 2 * SMALL;
    for (RegionLayout.Node child : node.children()) {
      bytes += of(child);
    }
    return bytes;
  }

  private static long pixels(RegionLayout.Node node) {
    long pixels = node instanceof RegionLayout.Image image ? pixels(image.image()) : 0;
    for (RegionLayout.Node child : node.children()) {
      pixels += pixels(child);
    }
    return pixels;
  }

  private static long pixels(CueImage image) {
    return (long) image.width * image.height;
  }
}
