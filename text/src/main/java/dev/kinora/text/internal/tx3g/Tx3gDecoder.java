package dev.kinora.text.internal.tx3g;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.markup.SampleBox;
import dev.kinora.text.internal.markup.SampleCues;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads 3GPP timed text samples. Karaoke, scrolling and links are passed over. */
public final class Tx3gDecoder implements CueDecoder {
  private final SampleDescription description;
  private final SampleCues cues = new SampleCues();

  /** Takes the track's sample entry from its display flags on, or nothing. */
  public Tx3gDecoder(byte[] initializationData) {
    description = SampleDescription.parse(initializationData);
  }

  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, CueDecoder.Output output) {
    ByteBuffer in = sample.slice();
    int length = in.remaining() < 2 ? 0 : in.getChar();
    if (length > in.remaining()) {
      output.warn("a timed text sample is cut short");
    }
    byte[] bytes = new byte[Math.min(length, in.remaining())];
    in.get(bytes);
    String text = TextEncoding.decode(bytes);
    List<Cue> shown =
        text.trim().isEmpty() ? List.of() : List.of(cue(text, SampleBox.listOf(in, output)));
    cues.show(shown, timeUs, durationUs, output);
  }

  @Override
  public void flush() {
    cues.flush();
  }

  private Cue cue(String text, List<SampleBox> modifiers) {
    int[] characters = text.codePoints().toArray();
    TextStyle[] styles = new TextStyle[characters.length];
    Arrays.fill(styles, description.styleOf(description.style()));
    TextBox box = description.box();
    BitSet blinking = new BitSet();
    BitSet highlighted = new BitSet();
    Integer highlight = null;
    int styled = 0;
    for (SampleBox modifier : modifiers) {
      ByteBuffer body = modifier.body();
      if (body.remaining() < Integer.BYTES) {
        continue;
      }
      switch (modifier.type()) {
        case "styl" -> styled = applyStyles(body, styles, styled);
        case "tbox" -> box = body.remaining() < TextBox.BYTES ? box : TextBox.read(body);
        case "blnk" -> markRange(body, blinking);
        case "hlit" -> markRange(body, highlighted);
        case "hclr" -> highlight = StyleRecord.readColor(body);
        default -> {}
      }
    }
    StyledText.Builder out = new StyledText.Builder();
    for (int i = 0; i < characters.length; i++) {
      TextStyle style =
          blinking.get(i) ? styles[i].buildUpon().setFlashing(true).build() : styles[i];
      out.append(
          shownAs(characters, i), highlighted.get(i) ? highlighted(style, highlight) : style);
    }
    return description.cueIn(box).setText(out.build()).build();
  }

  /** Records come in order and may not overlap (5.17.1.1), so each starts after those applied. */
  private int applyStyles(ByteBuffer body, TextStyle[] styles, int styled) {
    int done = styled;
    for (int count = body.getChar(); count > 0 && body.remaining() >= StyleRecord.BYTES; count--) {
      StyleRecord record = StyleRecord.read(body);
      int start = Math.max(done, record.start());
      int end = Math.min(styles.length, record.end());
      if (start < end) {
        Arrays.fill(styles, start, end, description.styleOf(record));
        done = end;
      }
    }
    return done;
  }

  private static void markRange(ByteBuffer body, BitSet marks) {
    int start = body.getChar();
    marks.set(start, Math.max(start, body.getChar()));
  }

  /** With no colour of its own a highlight is reverse video (5.17.1.2). */
  private static TextStyle highlighted(TextStyle style, @Nullable Integer color) {
    return color != null
        ? style.buildUpon().setBackgroundColor(color).build()
        : style
            .buildUpon()
            .setColor(Objects.requireNonNullElse(style.backgroundColor, 0xFF000000))
            .setBackgroundColor(Objects.requireNonNullElse(style.color, 0xFFFFFFFF))
            .build();
  }

  /** Every line break of 5.11 becomes a line feed. */
  private static String shownAs(int[] characters, int index) {
    return switch (characters[index]) {
      case 0 -> "";
      case '\r' -> index + 1 < characters.length && characters[index + 1] == '\n' ? "" : "\n";
      case 0x85, 0x2028, 0x2029 -> "\n";
      default -> Character.toString(characters[index]);
    };
  }
}
