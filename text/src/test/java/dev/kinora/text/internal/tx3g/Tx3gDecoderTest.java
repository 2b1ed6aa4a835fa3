package dev.kinora.text.internal.tx3g;

import static dev.kinora.text.internal.markup.Boxes.box;
import static dev.kinora.text.internal.markup.Boxes.hex;
import static dev.kinora.text.internal.markup.Boxes.join;
import static dev.kinora.text.internal.markup.Boxes.utf8;
import static dev.kinora.text.internal.markup.Findings.styleAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.markup.Findings;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class Tx3gDecoderTest {
  /** Yellow italics of 20 pixels in font 1. */
  private static final byte[] STYLE_AND_FONTS =
      join(
          hex("0000 0000 0001 02 14 ffff00ff"),
          box("ftab", hex("0002 0001 05"), utf8("Serif"), hex("0002 05"), utf8("Arial")));

  private static final byte[] STRIP =
      join(hex("00000000 01 00 00000080 0000 0000 003c 0280"), STYLE_AND_FONTS);
  private static final byte[] STYLED =
      join(text(utf8("😀é\r\nab")), box("styl", hex("0001 0004 0063 0002 05 28 ff0000ff")));

  private final Findings found = new Findings();

  @Test
  void styleRecordsCountCharactersAndReplaceTheDefaults() {
    Cue cue = decode(STRIP, STYLED);
    assertThat(cue).hasToString("😀é\nab");
    assertThat(cue.text.runs)
        .extracting(
            StyledText.Run::end,
            run -> run.style().italic,
            run -> run.style().bold,
            run -> run.style().color,
            run -> run.style().fontFamilies,
            run -> run.style().size)
        .containsExactly(
            tuple(4, true, null, 0xFFFFFF00, List.of("serif"), null),
            tuple(6, null, true, 0xFFFF0000, List.of("Arial"), new Length(2, Length.Unit.EM)));
    assertThat(styleAt(cue, 0).backgroundColor).isEqualTo(0x80000000);
  }

  @Test
  void textAtTheTopOfAStripStaysAtTheFootOfThePicture() {
    assertThat(decode(STRIP, STYLED).line).isNull();
  }

  @Test
  void sampleIsJustifiedInItsOwnBox() {
    byte[] picture = join(hex("20040000 ff 00 000000ff 0000 0000 0190 0280"), STYLE_AND_FONTS);
    Cue cue = decode(picture, join(text(utf8("a")), box("tbox", hex("0064 00a0 00c8 01e0"))));
    assertThat(cue)
        .extracting(
            c -> c.line, c -> c.position, c -> c.size, c -> c.textAlignment, c -> c.windowColor)
        .containsExactly(0.25f, 0.25f, 0.5f, Cue.Alignment.RIGHT, 0xFF000000);
  }

  @Test
  void utf16TextWithNoDescriptionLeavesAllUnset() {
    assertThat(decode(new byte[0], text("日本".getBytes(StandardCharsets.UTF_16))))
        .isEqualTo(new Cue.Builder().setText("日本").build());
  }

  @Test
  void rangesBlinkAndAreHighlighted() {
    byte[] modifiers =
        join(
            box("blnk", hex("0000 0001")),
            box("hlit", hex("0001 0002")),
            box("hclr", hex("0000ffff")));
    Cue cue = decode(new byte[0], join(text(utf8("ab")), modifiers));
    assertThat(styleAt(cue, 0).flashing).isTrue();
    assertThat(styleAt(cue, 1).backgroundColor).isEqualTo(0xFF0000FF);
  }

  @Test
  void emptySampleEndsTheOpenCueBeforeIt() {
    CueDecoder decoder = new Tx3gDecoder(STRIP);
    decoder.decode(ByteBuffer.wrap(STYLED), 0, 0, found);
    decoder.decode(ByteBuffer.wrap(hex("0000")), 5000, 0, found);
    assertThat(found.cues).hasSize(1);
    assertThat(found.clearsUs).containsExactly(5000L);
  }

  @Test
  void cuttingASampleOrItsDescriptionAnywhereKeepsTheTextThatIsLeft() {
    for (int length = 0; length < STRIP.length; length++) {
      assertThat(decode(Arrays.copyOf(STRIP, length), STYLED)).hasToString("😀é\nab");
    }
    for (int length = 8; length < STYLED.length; length++) {
      assertThat(decode(STRIP, Arrays.copyOf(STYLED, length)).toString()).startsWith("😀é");
    }
    assertThat(found.warnings).contains("a timed text sample is cut short");
  }

  private static byte[] text(byte[] bytes) {
    return join(new byte[] {0, (byte) bytes.length}, bytes);
  }

  private Cue decode(byte[] description, byte[] sample) {
    found.cues.clear();
    new Tx3gDecoder(description).decode(ByteBuffer.wrap(sample), 0, 1000, found);
    return found.cues.get(0).cue();
  }
}
