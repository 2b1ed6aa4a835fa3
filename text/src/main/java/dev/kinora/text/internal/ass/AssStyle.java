package dev.kinora.text.internal.ass;

import dev.kinora.text.internal.markup.Keypad;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A named style. Colours are ARGB. A field is null if the script has no such column or its value
 * cannot be read.
 *
 * @param fontSize the height of a row, ascent plus descent, which is more than the em
 * @param secondaryColor of karaoke that is yet to be sung
 * @param backColor of the shadow
 * @param scaleX in percent, as is scaleY
 * @param angle degrees counter-clockwise
 * @param alignment from 1 to 9, laid out as on a numeric keypad
 * @param encoding a Windows character set; -1 asks for the text's own base direction
 */
public record AssStyle(
    String name,
    @Nullable String fontName,
    @Nullable Double fontSize,
    @Nullable Integer primaryColor,
    @Nullable Integer secondaryColor,
    @Nullable Integer outlineColor,
    @Nullable Integer backColor,
    @Nullable Boolean bold,
    @Nullable Boolean italic,
    @Nullable Boolean underline,
    @Nullable Boolean strikeOut,
    double scaleX,
    double scaleY,
    double spacing,
    double angle,
    BorderStyle borderStyle,
    @Nullable Double outline,
    @Nullable Double shadow,
    @Nullable Integer alignment,
    Margins margins,
    int encoding) {
  static final String DEFAULT_NAME = "Default";
  static final String DEFAULT_FONT = "Arial";
  static final double DEFAULT_SIZE = 18;

  /** The style of an event in a script that defines neither the one it names nor a default. */
  public static final AssStyle FALLBACK = whiteArial(DEFAULT_SIZE, 2, 3, new Margins(20, 20, 20));

  static AssStyle whiteArial(double size, double outline, double shadow, Margins margins) {
    return new AssStyle(
        DEFAULT_NAME,
        DEFAULT_FONT,
        size,
        ColorSyntax.WHITE,
        0xFF00FFFF,
        ColorSyntax.BLACK,
        0x7F000000,
        false,
        false,
        false,
        false,
        100,
        100,
        0,
        0,
        BorderStyle.OUTLINE,
        outline,
        shadow,
        Keypad.BOTTOM_CENTER,
        margins,
        1);
  }

  AssStyle withBorderStyle(BorderStyle other) {
    return new AssStyle(
        name,
        fontName,
        fontSize,
        primaryColor,
        secondaryColor,
        outlineColor,
        backColor,
        bold,
        italic,
        underline,
        strikeOut,
        scaleX,
        scaleY,
        spacing,
        angle,
        other,
        outline,
        shadow,
        alignment,
        margins,
        encoding);
  }

  /** What sets the text off from the picture. */
  public enum BorderStyle {
    OUTLINE(1),
    /** A box in the outline's colour behind each run. */
    OPAQUE_BOX(3),
    /** An outline, and one box in the shadow's colour behind the event. It is libass's own. */
    EVENT_BOX(4);

    final int code;

    BorderStyle(int code) {
      this.code = code;
    }

    static BorderStyle of(int code) {
      return Arrays.stream(values()).filter(style -> style.code == code).findAny().orElse(OUTLINE);
    }
  }
}
