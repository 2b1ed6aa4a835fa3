package dev.kinora.text.internal.ttml;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.Typesetting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One TTML region during an interval in which nothing in it changes, with computed styles.
 *
 * <p>In every {@link Length} here the viewport is the root container, and none is in ems. Pixels
 * remain only where the document gives no size for its root container. Colours are ARGB.
 *
 * @param imsc whether the document claims an IMSC profile, and so means what it leaves to initial
 *     values
 * @param aspectRatio width over height of the root container, which is then centred in the video
 *     and as large as fits; null if it is the whole video
 * @param activeArea the part of the root container that must not be cropped
 * @param body null if the region shows only its background
 */
public record RegionLayout(
    boolean imsc,
    @Nullable Float aspectRatio,
    @Nullable Area activeArea,
    Region region,
    @Nullable Division body)
    implements Typesetting {
  @Override
  public boolean isAnimated() {
    return false;
  }

  /** A distance as a sum of fractions of the root container's width and height. */
  public record Distance(float widths, float heights) {}

  /** A rectangle, measured from the top left of the root container. */
  public record Area(Distance left, Distance top, Distance width, Distance height) {}

  /** The space inside each edge of a region. */
  public record Padding(Distance top, Distance right, Distance bottom, Distance left) {}

  /**
   * The box that content flows into.
   *
   * @param area null if it cannot be resolved, so that the painter chooses the place
   * @param stated whether the document gives the area, as opposed to leaving it the root's
   * @param clips whether content that overflows is hidden
   * @param alwaysShowsBackground whether the background is drawn without content too
   * @param order its place among the document's regions, which stacks those of one z-index
   */
  public record Region(
      @Nullable Area area,
      boolean stated,
      Padding padding,
      DisplayAlign displayAlign,
      WritingMode writingMode,
      boolean clips,
      boolean alwaysShowsBackground,
      int order,
      Appearance appearance) {}

  /** Where the lines lie in the region, across the writing direction. */
  public enum DisplayAlign {
    BEFORE,
    CENTER,
    AFTER,
    JUSTIFY
  }

  /** The direction of characters, then that of lines. */
  public enum WritingMode {
    LRTB,
    RLTB,
    TBRL,
    TBLR
  }

  /**
   * What every box has.
   *
   * @param opacity applies to the box and its content as one
   * @param visible if not, it still takes its space, and its children may be visible
   * @param forced whether it is shown to a viewer who asks only for forced subtitles
   */
  public record Appearance(int backgroundColor, float opacity, boolean visible, boolean forced) {}

  /** A part of the content. */
  public sealed interface Node {
    default List<Node> children() {
      return List.of();
    }
  }

  /** A {@code body} or a {@code div}. */
  public record Division(Appearance appearance, List<Node> children) implements Node {
    public Division {
      children = List.copyOf(children);
    }
  }

  /** A {@code p}. */
  public record Paragraph(
      Appearance appearance, LineStyle lines, InlineStyle style, List<Node> children)
      implements Node {
    public Paragraph {
      children = List.copyOf(children);
    }
  }

  /** A {@code span}, which may be a part of a ruby structure. */
  public record Span(Appearance appearance, InlineStyle style, RubyRole ruby, List<Node> children)
      implements Node {
    public Span {
      children = List.copyOf(children);
    }
  }

  /** Characters in the style of their parent. All their spaces count, and none is a line feed. */
  public record Text(String characters) implements Node {}

  /** A {@code br}, or a line feed that was preserved. */
  public record LineBreak() implements Node {}

  /** An {@code image} or a background image. Without a width and height it fills the region. */
  public record Image(
      Appearance appearance, CueImage image, @Nullable Distance width, @Nullable Distance height)
      implements Node {}

  /**
   * How a paragraph sets its lines.
   *
   * @param multiRowAlign null to follow the text alignment
   * @param lineHeight null for the font's normal one
   * @param linePadding how far the background reaches past each end of a line
   * @param fillLineGap whether backgrounds grow to meet those of the next line
   */
  public record LineStyle(
      Cue.Alignment textAlign,
      Cue.@Nullable Alignment multiRowAlign,
      @Nullable Length lineHeight,
      Length linePadding,
      boolean fillLineGap,
      @Nullable RubyReserve rubyReserve,
      float shearDegrees,
      float lineShearDegrees) {}

  /**
   * Room that each line keeps for ruby, whether or not it has any.
   *
   * @param position null for both sides
   * @param size null for half the size of the font
   */
  public record RubyReserve(@Nullable AnnotationPosition position, @Nullable Length size) {}

  /**
   * How characters look.
   *
   * @param text has no background, which belongs to the box, and only the colour and shadows that
   *     the document gives. Its generic font families have TTML's names, such as {@code default}
   *     and {@code monospaceSerif}
   * @param oblique whether italic text is slanted in place of using an italic face
   */
  public record InlineStyle(
      TextStyle text,
      boolean oblique,
      boolean overline,
      boolean wraps,
      Direction direction,
      UnicodeBidi unicodeBidi,
      AnnotationPosition rubyPosition,
      RubyAlign rubyAlign,
      float fontShearDegrees) {
    public InlineStyle {
      if (text.size == null) {
        throw new IllegalArgumentException("The text of a region needs a size");
      }
    }
  }

  /** The values of {@code tts:direction}. */
  public enum Direction {
    LTR,
    RTL
  }

  /** The values of {@code tts:unicodeBidi}. */
  public enum UnicodeBidi {
    NORMAL,
    EMBED,
    BIDI_OVERRIDE,
    ISOLATE
  }

  /** The values of {@code tts:ruby}. */
  public enum RubyRole {
    NONE,
    CONTAINER,
    BASE,
    BASE_CONTAINER,
    TEXT,
    TEXT_CONTAINER,
    DELIMITER;

    boolean isAnnotation() {
      return this == TEXT || this == TEXT_CONTAINER;
    }

    boolean holdsOnlySpans() {
      return this == CONTAINER || this == BASE_CONTAINER || this == TEXT_CONTAINER;
    }
  }

  /** The values of {@code tts:rubyAlign}. */
  public enum RubyAlign {
    START,
    CENTER,
    END,
    SPACE_AROUND,
    SPACE_BETWEEN,
    WITH_BASE
  }
}
