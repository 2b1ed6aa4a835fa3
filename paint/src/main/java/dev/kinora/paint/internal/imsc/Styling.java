package dev.kinora.paint.internal.imsc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kinora.paint.CaptionStyle;
import dev.kinora.paint.internal.Screen;
import dev.kinora.paint.internal.line.Look;
import dev.kinora.paint.internal.line.Looks;
import dev.kinora.paint.internal.line.Span;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.ttml.RegionLayout.Appearance;
import dev.kinora.text.internal.ttml.RegionLayout.InlineStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Settles how a region's content looks, between what the document says and the viewer wants. */
final class Styling {
  /** IMSC's reference font for these is Arial or one with its widths. */
  private static final Set<String> SANS_SERIF =
      Set.of("sansSerif", "proportionalSansSerif", "sans-serif");

  final Looks looks;
  private final Screen root;
  private final CaptionStyle viewer;
  private final boolean imsc;

  /**
   * What a box passes on to its content.
   *
   * @param fill the box's own background
   * @param backed whether it, or a box around it, has a background
   */
  record Surround(double opacity, boolean shown, int fill, boolean backed) {
    static final Surround NONE = new Surround(1, true, 0, false);
  }

  /** The screen is the root container. */
  Styling(Screen root, boolean imsc) {
    this.root = root;
    this.imsc = imsc;
    viewer = root.style();
    looks = new Looks(root, null);
  }

  /** Returns whether text has another size than the one that its region was made for. */
  boolean isResized() {
    return viewer.sizeScale != 1 || viewer.overridesSizes;
  }

  /** Returns whether the layout is kept even where that loses text. */
  boolean isExact() {
    return imsc && !isResized();
  }

  Surround enter(Surround outer, Appearance box) {
    boolean shown = box.visible() && (box.forced() || !(imsc && viewer.showsOnlyForced));
    double opacity = outer.opacity * box.opacity();
    int fill = shown && !viewer.overridesStyles ? Look.faded(box.backgroundColor(), opacity) : 0;
    return new Surround(opacity, shown, fill, outer.backed || fill >>> 24 != 0);
  }

  /** Returns the look of text. Its background is the viewer's, if the document has none there. */
  Look look(InlineStyle style, Surround surround) {
    TextStyle.Builder text = style.text().buildUpon().setFontFamilies(families(style.text()));
    if (style.text().shadows == null && (imsc || surround.backed)) {
      // That keeps the viewer's edge off.
      text.setShadows(List.of());
    }
    if (surround.backed) {
      text.setBackgroundColor(0);
    }
    return looks
        .of(text.build(), "")
        .overlined(style.overline())
        .faded(surround.shown ? surround.opacity : 0);
  }

  /** Returns the look of ruby, which stays small if the viewer gives all text one size. */
  Look rubyLook(InlineStyle style, Surround surround) {
    Look look = look(style, surround);
    return viewer.overridesSizes ? look.annotation(look.color()) : look;
  }

  private List<String> families(TextStyle text) {
    List<String> families = new ArrayList<>();
    for (String family : requireNonNullElse(text.fontFamilies, List.<String>of())) {
      if (family.equals("default")) {
        break;
      }
      families.add(SANS_SERIF.contains(family) ? "Arial" : family);
    }
    if (imsc && viewer.fontFamily == null) {
      families.add("monospaceSerif");
    }
    return families;
  }

  /** Returns a length of a paragraph in pixels. It grows as the viewer enlarges the text. */
  double pixels(Length length, InlineStyle paragraph) {
    double size = size(paragraph);
    double authored = root.pixels(requireNonNull(paragraph.text().size), size);
    double scale = isResized() ? size / Math.max(1, authored) : 1;
    return Span.clamp(root.pixels(length, size) * scale, 0, Math.max(root.width(), root.height()));
  }

  double size(InlineStyle style) {
    return looks.of(style.text(), "").size();
  }
}
