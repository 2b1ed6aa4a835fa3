package dev.kinora.text.internal.ass;

import dev.kinora.text.internal.ass.AssStyle.BorderStyle;
import dev.kinora.text.internal.markup.Keypad;
import dev.kinora.text.internal.markup.Labels;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and writes the fields of a Style line. */
final class StyleSyntax {
  private static final int SSA_SHADOW_TRANSPARENCY = 0x80;

  private StyleSyntax() {}

  static AssStyle parse(Columns.Row row, AssScript.Type type, Consumer<String> warnings) {
    Integer primary = color(row, "primarycolour", warnings);
    Integer secondary = color(row, "secondarycolour", warnings);
    Integer outline =
        color(row, row.has("outlinecolour") ? "outlinecolour" : "tertiarycolour", warnings);
    Integer back = color(row, "backcolour", warnings);
    boolean ssa = type == AssScript.Type.SSA;
    if (ssa) {
      // SSA draws outline and shadow in BackColour, and has one alpha for all but the shadow.
      Integer word = ColorSyntax.word(row.text("alphalevel"));
      int level = word == null ? 0 : Math.max(0, Math.min(0xFF, word));
      primary = level == 0 ? primary : faded(primary, level);
      secondary = level == 0 ? secondary : faded(secondary, level);
      outline = faded(back != null ? back : outline, level);
      back = faded(back, SSA_SHADOW_TRANSPARENCY);
    }
    String fontName = Labels.shortened(row.text("fontname"));
    int alignment = row.integer("alignment");
    return new AssStyle(
        name(row.text("name")),
        fontName.isEmpty() ? null : fontName,
        size(row, "fontsize"),
        primary,
        secondary,
        outline,
        back,
        flag(row, "bold"),
        flag(row, "italic"),
        flag(row, "underline"),
        flag(row, "strikeout"),
        Objects.requireNonNullElse(size(row, "scalex"), 100.0),
        Objects.requireNonNullElse(size(row, "scaley"), 100.0),
        Objects.requireNonNullElse(size(row, "spacing"), 0.0),
        Objects.requireNonNullElse(row.decimal("angle"), 0.0),
        BorderStyle.of(row.integer("borderstyle")),
        size(row, "outline"),
        size(row, "shadow"),
        ssa ? Keypad.ofLegacy(alignment) : Keypad.of(alignment),
        row.margins(),
        row.integer("encoding"));
  }

  /** Returns the name by which a style is known. SubStation Alpha put stars before some. */
  static String name(String written) {
    String name = written.startsWith("*") ? written.replaceFirst("^\\*+", "") : written;
    return name.isEmpty() ? AssStyle.DEFAULT_NAME : name;
  }

  /**
   * Returns the fields after the name, in the order of {@link Columns#ASS_STYLE}. A field may not
   * be empty, so what is unset is written as for plain white text.
   */
  static String format(AssStyle style) {
    Margins margins = style.margins();
    return String.join(
        ",",
        escape(Objects.requireNonNullElse(style.fontName(), AssStyle.DEFAULT_FONT)),
        Numerals.format(Objects.requireNonNullElse(style.fontSize(), AssStyle.DEFAULT_SIZE)),
        ColorSyntax.format(Objects.requireNonNullElse(style.primaryColor(), ColorSyntax.WHITE)),
        ColorSyntax.format(Objects.requireNonNullElse(style.secondaryColor(), ColorSyntax.BLACK)),
        ColorSyntax.format(Objects.requireNonNullElse(style.outlineColor(), ColorSyntax.BLACK)),
        ColorSyntax.format(Objects.requireNonNullElse(style.backColor(), ColorSyntax.BLACK)),
        formatFlag(style.bold()),
        formatFlag(style.italic()),
        formatFlag(style.underline()),
        formatFlag(style.strikeOut()),
        Numerals.join(
            ",",
            style.scaleX(),
            style.scaleY(),
            style.spacing(),
            style.angle(),
            style.borderStyle().code,
            Objects.requireNonNullElse(style.outline(), 0.0),
            Objects.requireNonNullElse(style.shadow(), 0.0),
            Objects.requireNonNullElse(style.alignment(), Keypad.BOTTOM_CENTER),
            margins.left(),
            margins.right(),
            margins.vertical(),
            style.encoding()));
  }

  /** Replaces what would end a field or a line, for which the format has no escape. */
  static String escape(String field) {
    return field.replace(',', ';').replace('\n', ' ').replace('\r', ' ').replace('\0', ' ');
  }

  private static String formatFlag(@Nullable Boolean on) {
    return on != null && on ? "-1" : "0";
  }

  private static @Nullable Integer color(
      Columns.Row row, String column, Consumer<String> warnings) {
    String text = row.text(column);
    Integer color = ColorSyntax.parse(text);
    if (color == null && !text.isEmpty()) {
      warnings.accept("the style's " + column.replace("colour", " colour") + " cannot be read");
    }
    return color;
  }

  private static @Nullable Integer faded(@Nullable Integer color, int transparency) {
    return color == null ? null : ColorSyntax.withTransparency(color, transparency);
  }

  private static @Nullable Boolean flag(Columns.Row row, String column) {
    Double value = row.decimal(column);
    return value == null ? null : value != 0;
  }

  private static @Nullable Double size(Columns.Row row, String column) {
    Double value = row.decimal(column);
    return value == null ? null : Math.max(0, value);
  }
}
