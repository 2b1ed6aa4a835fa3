package dev.kinora.view.internal.skin;

import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.font.FontRequest;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The sizes of text. It is in the shipped font where that has the letters, and is never markup. */
public enum Type {
  BODY(13.5f, 400),
  STRONG(13f, 700),
  HEADLINE(19f, 400);

  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);
  private static final Map<Type, Optional<Font>> SHIPPED = new ConcurrentHashMap<>();

  private final float size;
  private final int weight;

  Type(float size, int weight) {
    this.size = size;
    this.weight = weight;
  }

  public int width(String text) {
    return text.isEmpty()
        ? 0
        : font(text)
            .map(font -> (int) Math.ceil(font.getStringBounds(text, CONTEXT).getWidth()))
            .orElse(0);
  }

  public int lineHeight() {
    return Math.round(size * 1.45f);
  }

  /** Returns the text, or as much of it as fits with an ellipsis. */
  public String fitted(String text, int room) {
    return width(text) <= room
        ? text
        : text.substring(0, fittingLength(text, room - width("…"))).stripTrailing() + "…";
  }

  /** Breaks the text into rows, of which the last may be cut short. */
  public List<String> wrapped(String text, int room, int maxRows) {
    List<String> rows = new ArrayList<>();
    String rest = text;
    while (rows.size() < maxRows - 1 && width(rest) > room) {
      int end = fittingLength(rest, room);
      int space = rest.lastIndexOf(' ', end);
      end = space > 0 ? space : end;
      rows.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    rows.add(fitted(rest, room));
    return rows;
  }

  /** Draws a row from its left end, with its capitals centred on a height. */
  public void draw(Graphics2D graphics, Color color, String text, double x, double middle) {
    font(text)
        .ifPresent(
            font -> {
              graphics.setFont(font);
              graphics.setColor(color);
              graphics.drawString(text, (float) x, (float) Math.rint(middle + size * 0.355));
            });
  }

  public void drawCentred(Graphics2D graphics, Color color, String text, double x, double middle) {
    draw(graphics, color, text, x - width(text) / 2.0, middle);
  }

  private int fittingLength(String text, int room) {
    int fits = 0;
    for (int tooMany = text.length() + 1; tooMany - fits > 1; ) {
      int middle = (fits + tooMany) / 2;
      if (width(text.substring(0, middle)) <= room) {
        fits = middle;
      } else {
        tooMany = middle;
      }
    }
    return fits > 0 && Character.isHighSurrogate(text.charAt(fits - 1)) ? fits - 1 : fits;
  }

  /** Is empty if this Java cannot draw text. */
  private Optional<Font> font(String text) {
    return SHIPPED
        .computeIfAbsent(this, Type::load)
        .map(
            font ->
                font.canDisplayUpTo(text) < 0
                    ? font
                    : new Font(Font.SANS_SERIF, weight > 400 ? Font.BOLD : Font.PLAIN, 1)
                        .deriveFont(size));
  }

  private Optional<Font> load() {
    FontLibrary fonts = new FontLibrary();
    return fonts.isUsable()
        ? Optional.of(
            fonts
                .faceFor("a", new FontRequest(List.of(), weight, false, ""))
                .font()
                .deriveFont(size))
        : Optional.empty();
  }
}
