package dev.kinora.text.internal.tx3g;

import dev.kinora.text.Cue;
import dev.kinora.text.Length;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.markup.Labels;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The defaults of a track (TS 26.245, 5.16).
 *
 * @param horizontal the justification: 0 for the left, 1 for the centre, -1 for the right
 * @param vertical likewise, from the top
 */
record SampleDescription(
    int flags,
    int horizontal,
    int vertical,
    int background,
    TextBox box,
    StyleRecord style,
    Map<Integer, String> fonts) {
  private static final int FIXED_BYTES = 30;
  private static final int FONT_TABLE = 0x66746162;
  private static final int VERTICAL_TEXT = 0x20000;
  private static final int FILL_REGION = 0x40000;

  /** QuickTime's flag for a track that covers the picture and places each sample in it. */
  private static final int VERTICAL_PLACEMENT = 0x20000000;

  /** QuickTime makes the default font a twentieth of the picture's height. */
  private static final int EMS_IN_PICTURE = 20;

  /** A default box of fewer lines than this is a strip at the foot of the picture. */
  private static final int EMS_IN_STRIP = 8;

  private static final SampleDescription NONE =
      new SampleDescription(
          0, 1, -1, 0, new TextBox(0, 0, 0, 0), new StyleRecord(0, 0, 0, 0, 0, 0), Map.of());

  /**
   * Reads a sample entry from its display flags on. One that is cut short or blank says nothing.
   */
  static SampleDescription parse(byte[] bytes) {
    if (bytes.length < FIXED_BYTES
        || Arrays.equals(bytes, 0, FIXED_BYTES, new byte[FIXED_BYTES], 0, FIXED_BYTES)) {
      return NONE;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return new SampleDescription(
        in.getInt(),
        in.get(),
        in.get(),
        StyleRecord.readColor(in),
        TextBox.read(in),
        StyleRecord.read(in),
        readFonts(in));
  }

  private static Map<Integer, String> readFonts(ByteBuffer in) {
    Map<Integer, String> fonts = new HashMap<>();
    if (in.remaining() < 10 || (int) in.getLong() != FONT_TABLE) {
      return fonts;
    }
    for (int count = in.getChar(); count > 0 && in.remaining() >= 3; count--) {
      int id = in.getChar();
      int length = in.get() & 0xFF;
      byte[] name = new byte[Math.min(length, in.remaining())];
      in.get(name);
      fonts.put(id, TextEncoding.decode(name));
    }
    return fonts;
  }

  /** Sizes are in pixels of a track whose size is not known here, so they go by the default's. */
  TextStyle styleOf(StyleRecord record) {
    TextStyle.Builder builder =
        new TextStyle.Builder()
            .setBold(record.hasFace(1))
            .setItalic(record.hasFace(2))
            .setUnderline(record.hasFace(4))
            .setColor(record.color() == 0 ? null : record.color());
    if (record.size() > 0 && style.size() > 0 && record.size() != style.size()) {
      builder.setSize(new Length((float) record.size() / style.size(), Length.Unit.EM));
    }
    String names = fonts.getOrDefault(record.fontId(), "");
    if (!names.isBlank()) {
      builder.setFontFamilies(
          Labels.families(Arrays.stream(names.split(",", -1)).map(SampleDescription::family)));
    }
    if (background >>> 24 != 0 && !has(FILL_REGION)) {
      builder.setBackgroundColor(background);
    }
    return builder.build();
  }

  private static String family(String name) {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    return List.of("serif", "sans-serif", "monospace").contains(lower) ? lower : name.strip();
  }

  /** Starts a cue whose text is justified in a box. */
  Cue.Builder cueIn(TextBox textBox) {
    Cue.Builder cue = new Cue.Builder();
    if (background >>> 24 != 0 && has(FILL_REGION)) {
      cue.setWindowColor(background);
    }
    if (has(VERTICAL_TEXT)) {
      return cue.setVerticalType(Cue.VerticalType.RIGHT_TO_LEFT);
    }
    if (horizontal == 0 || horizontal == -1) {
      cue.setTextAlignment(horizontal == 0 ? Cue.Alignment.LEFT : Cue.Alignment.RIGHT);
    }
    if (!textBox.isEmpty() && !textBox.equals(box) && box.right() > 0) {
      float width = Math.max(box.left() + box.right(), textBox.right());
      cue.setPosition(textBox.left() / width)
          .setPositionAnchor(Cue.Anchor.START)
          .setSize((textBox.right() - textBox.left()) / width);
    }
    placeLine(cue, textBox);
    return cue;
  }

  private void placeLine(Cue.Builder cue, TextBox textBox) {
    boolean placed = has(VERTICAL_PLACEMENT);
    if (!placed && !box.isEmpty() && box.bottom() < EMS_IN_STRIP * style.size()) {
      return;
    }
    int height = Math.max(box.bottom(), placed ? EMS_IN_PICTURE * style.size() : 0);
    boolean known = height > 0 && !textBox.isEmpty();
    float top = known ? Math.min(1, (float) textBox.top() / height) : 0;
    float bottom = known ? Math.min(1, (float) textBox.bottom() / height) : 1;
    if (vertical == 0) {
      cue.setLine(top, Cue.LineType.FRACTION).setLineAnchor(Cue.Anchor.START);
    } else if (vertical == 1) {
      cue.setLine((top + bottom) / 2, Cue.LineType.FRACTION).setLineAnchor(Cue.Anchor.MIDDLE);
    } else if (bottom < 1) {
      cue.setLine(bottom, Cue.LineType.FRACTION).setLineAnchor(Cue.Anchor.END);
    }
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
