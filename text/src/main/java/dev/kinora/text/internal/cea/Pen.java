package dev.kinora.text.internal.cea;

import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import java.util.List;

/**
 * How a CEA-708 window draws its next characters (section 8.5).
 *
 * @param hidden whether the text is tagged as not to be displayed
 */
record Pen(TextStyle style, boolean hidden, int edgeType, int edgeColor) {
  private static final int BLACK = 0xFF000000;
  private static final int HIDDEN_TAG = 15;
  private static final int FLASH = 1;

  private static final int RAISED = 1;
  private static final int DEPRESSED = 2;
  private static final int UNIFORM = 3;
  private static final int LEFT_SHADOW = 4;
  private static final int RIGHT_SHADOW = 5;
  private static final float EDGE_EM = 0.05f;

  /** By font style: the default, four plain ones, casual, cursive and small capitals. */
  private static final List<String> FONTS =
      List.of(
          "monospace",
          "monospace",
          "serif",
          "monospace",
          "sans-serif",
          "fantasy",
          "cursive",
          "sans-serif");

  /** Returns a predefined pen: white on black in five fonts, then outlined on nothing in two. */
  static Pen predefined(int number) {
    boolean outlined = number > 5;
    int font = outlined ? number - 3 : number - 1;
    TextStyle style = new TextStyle.Builder().setBackgroundColor(outlined ? 0 : BLACK).build();
    int standardSizeOnBaseline = 0b0101;
    return new Pen(style, false, 0, BLACK)
        .withAttributes(standardSizeOnBaseline, (outlined ? UNIFORM << 3 : 0) | font);
  }

  /** Converts two bits each of opacity, red, green and blue. */
  static int argb(int color) {
    int alpha =
        switch (color >> 6) {
          case 2 -> 0x80;
          case 3 -> 0;
          default -> 0xFF;
        };
    return alpha << 24 | 0x55 * ((color >> 4 & 3) << 16 | (color >> 2 & 3) << 8 | (color & 3));
  }

  /** Applies the two parameters of SetPenAttributes. */
  Pen withAttributes(int first, int second) {
    TextStyle.Builder next =
        style
            .buildUpon()
            .setSize(
                switch (first & 3) {
                  case 0 -> em(0.8f);
                  case 2 -> em(1.25f);
                  default -> null;
                })
            .setBaseline(
                switch (first >> 2 & 3) {
                  case 0 -> TextStyle.Baseline.SUBSCRIPT;
                  case 2 -> TextStyle.Baseline.SUPERSCRIPT;
                  default -> null;
                })
            .setItalic((second & 0x80) != 0 ? true : null)
            .setUnderline((second & 0x40) != 0 ? true : null)
            .setFontFamilies(List.of(FONTS.get(second & 7)));
    return edged(next, first >> 4 == HIDDEN_TAG, second >> 3 & 7, edgeColor);
  }

  /** Applies the three parameters of SetPenColor. */
  Pen withColors(int foreground, int background, int edge) {
    TextStyle.Builder next =
        style
            .buildUpon()
            .setColor(argb(foreground))
            .setFlashing(foreground >> 6 == FLASH ? true : null)
            .setBackgroundColor(argb(background));
    // An edge is as opaque as the text.
    return edged(next, hidden, edgeType, argb((foreground & 0xC0) | (edge & 0x3F)));
  }

  private static Pen edged(TextStyle.Builder style, boolean hidden, int type, int color) {
    style.setOutline(
        type == UNIFORM ? new TextStyle.Outline(color, em(EDGE_EM), Length.ZERO) : null);
    style.setShadows(
        switch (type) {
          case RAISED -> shadow(color, 1, 1);
          case DEPRESSED -> shadow(color, -1, -1);
          case LEFT_SHADOW -> shadow(color, -2, 2);
          case RIGHT_SHADOW -> shadow(color, 2, 2);
          default -> null;
        });
    return new Pen(style.build(), hidden, type, color);
  }

  private static List<TextStyle.Shadow> shadow(int color, int right, int down) {
    return List.of(
        new TextStyle.Shadow(color, em(right * EDGE_EM), em(down * EDGE_EM), Length.ZERO));
  }

  private static Length em(float value) {
    return new Length(value, Length.Unit.EM);
  }
}
