package dev.kinora.text.internal.cea;

import static dev.kinora.text.internal.cea.Viewer.bytes;
import static dev.kinora.text.internal.cea.Viewer.hex;
import static dev.kinora.text.internal.cea.Viewer.styleAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.Cue;
import dev.kinora.text.TextStyle;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Cea708DecoderTest {
  /** Visible at the top left, with two rows of ten columns. */
  private static final String WINDOW = "98 20 00 00 01 09 00";

  private final Viewer viewer = new Viewer(new Cea708Decoder(1));
  private int sequence;

  private static byte[] triplets(byte[] packet) {
    ByteBuffer triplets = ByteBuffer.allocate((packet.length + 1) / 2 * 3);
    for (int i = 0; i < packet.length; i++) {
      if (i % 2 == 0) {
        triplets.put((byte) (i == 0 ? 0xFF : 0xFE));
      }
      triplets.put(packet[i]);
    }
    return triplets.array();
  }

  /** Sends codes to service 1, in as many packets as they need. */
  private void send(double seconds, String script) {
    byte[] codes = bytes(script);
    for (int i = 0; i < codes.length; i += 30) {
      int size = Math.min(30, codes.length - i);
      ByteBuffer packet = ByteBuffer.allocate(2 + size);
      packet.put((byte) (sequence++ << 6 | (size + 3) / 2)).put((byte) (0x20 | size));
      viewer.send(seconds, triplets(packet.put(codes, i, size).array()));
    }
  }

  private Cue show(String script) {
    send(0, "8F" + script);
    return viewer.only(0);
  }

  @Test
  void windowsAreShownHiddenToggledClearedAndDeleted() {
    send(0, "98 00 3C 00 00 09 00 'low' 99 00 00 00 00 09 00 'high'");
    send(1, "89 03");
    send(2, "8A 02");
    send(3, "8B 03");
    send(4, "88 02 89 01 80 '!'");
    send(5, "8C 01 'lost'");
    assertThat(Stream.of(0, 1, 2, 3, 4, 5).map(viewer::text))
        .containsExactly("", "high|low", "low", "high", "low!", "");
  }

  @Test
  void textScrollsAndCanBeEdited() {
    assertThat(show(WINDOW + "'a' 0D 'b' 0D 'cx' 08")).hasToString("b\nc");
    assertThat(show(WINDOW + "'a' 0D 'b' 0E 'c'")).hasToString("a\nc");
    assertThat(show(WINDOW + "'a' 0D 'b' 0C 'c' 92 00 03 'd'")).hasToString("c  d");
  }

  @Test
  void wordsWrapOnlyWhereTheStyleSaysSo() {
    assertThat(show("98 20 00 00 01 09 20 'one two three'")).hasToString("one two\nthree");
    assertThat(show(WINDOW + "'one two three'")).hasToString("one two three");
  }

  @Test
  void everyCharacterSetIsRead() {
    assertThat(show(WINDOW + "'a' 7F E9 1025 1020 1035 107F 10A0 10A1 18 0416 18 D800"))
        .hasToString("a♪é… •┌🅭_Ж_");
  }

  @Test
  void codesWithoutAMeaningAreSkippedWithTheirParameters() {
    assertThat(
            show(
                WINDOW
                    + "'a' 03 11'x' 19'xx' 93 1008'x' 1018'xxx' 1088'xxxxx' 1090 0A'xxxxxxxxxx' 'b'"))
        .hasToString("ab");
  }

  @Test
  void thePenSetsSizeFontColoursAndEdge() {
    Cue cue = show(WINDOW + "90 0A DA 91 70 83 0C 'a' 90 05 28 'b' 90 F5 00 'hidden'");
    assertThat(cue).hasToString("ab");
    assertThat(styleAt(cue, 0))
        .extracting(
            "italic",
            "underline",
            "flashing",
            "color",
            "backgroundColor",
            "outline.color",
            "size.value",
            "baseline",
            "fontFamilies")
        .containsExactly(
            true,
            true,
            true,
            0xFFFF0000,
            0x800000FF,
            0xFF00FF00,
            1.25f,
            TextStyle.Baseline.SUPERSCRIPT,
            List.of("serif"));
    assertThat(styleAt(cue, 1).outline).isNull();
    assertThat(styleAt(cue, 1).shadows)
        .extracting(TextStyle.Shadow::color)
        .containsExactly(0xFF00FF00);
  }

  @ParameterizedTest
  @CsvSource({
    // The anchor and its point, the justification; then where a window of 21 by 1 puts its text.
    "00 00 00, 0, 0.1, START, 0.1",
    "19 69 00, 0, 0.5, START, 0.36667",
    "B2 32 40, 2, 0.5, MIDDLE, 0.47333",
    "E4 64 80, 1, 0.9, END, 0.9",
    "4A D1 00, 0, 0.5, START, 0.9"
  })
  void aWindowLiesAtItsAnchorInsideTheSafeArea(
      String anchor, int justification, float position, Cue.Anchor positionAnchor, float line) {
    Cue cue = show("98 22" + anchor + "14 00 97 03 00 0%X 00 'a'".formatted(0xC | justification));
    assertThat(cue.position).isCloseTo(position, within(1e-4f));
    assertThat(cue.positionAnchor).isEqualTo(positionAnchor);
    assertThat(cue.line).isCloseTo(line, within(1e-4f));
    assertThat(cue.windowColor).isEqualTo(0xFF0000FF);
    assertThat(cue.zIndex).isEqualTo(5);
  }

  @Test
  void textRunsInEveryDirection() {
    Cue leftward = show(WINDOW + "97 00 00 1C 00 1805D0 1805D1");
    assertThat(leftward).hasToString("אב");
    assertThat(leftward.positionAnchor).isEqualTo(Cue.Anchor.END);
    assertThat(show(WINDOW + "97 00 00 08 00 'a' 0D 'b'")).hasToString("b\na");
    Cue columns = show(WINDOW + "97 00 00 20 00 'ab' 0D 'cd'");
    assertThat(columns).hasToString("ab\ncd");
    assertThat(columns.verticalType).isEqualTo(Cue.VerticalType.RIGHT_TO_LEFT);
    Cue ticker = show("98 20 00 00 00 02 38 'a' 0D 'b' 0D 'c' 0D 'd'");
    assertThat(ticker).hasToString("bcd");
    assertThat(ticker.verticalType).isNull();
  }

  @Test
  void aWordMayBeBrokenAfterAHyphen() {
    assertThat(show("98 20 00 00 01 09 20 'a well-known'")).hasToString("a well-\nknown");
  }

  @Test
  void onlyAChangeOfJustificationClearsAWindow() {
    String centred = "97 00 00 0E 00";
    send(0, WINDOW + centred + "'a'" + centred + "'b'");
    send(1, "97 00 00 0D 00 'c'");

    assertThat(Stream.of(0, 1).map(viewer::text)).containsExactly("ab", "c");
  }

  @Test
  void newTextReplacesACentredRowThatIsOnShow() {
    assertThat(show(WINDOW + "97 00 00 0E 00 'first' 0D 'second' 92 00 00 'new'"))
        .hasToString("new\nsecond");
  }

  @Test
  void aRepeatedDefinitionKeepsTextAndPen() {
    String definition = "98 20 00 00 01 09 09";
    Cue cue = show(definition + "91 30 00 00 'a'" + definition + "'b'");
    assertThat(cue).hasToString("ab");
    assertThat(styleAt(cue, 1).color).isEqualTo(0xFFFF0000);
  }

  @Test
  void aDelayEndsOnTimeOrWhenCancelledResetOrFull() {
    send(0, WINDOW + "8D 05 'a' 8D FF 'b'");
    send(1, "'c'");
    send(2, "8E 8D FF 'd'");
    send(3, "8F" + WINDOW + "'e' 8D FF 'f'");
    send(4, "03".repeat(128));
    assertThat(Stream.of(0.49, 0.5, 1.0, 2.0, 3.0, 4.0).map(viewer::text))
        .containsExactly("", "a", "a", "abc", "e", "ef");
  }

  @Test
  @Tag("cc-708-packets")
  void onlyTheSelectedServiceOfAPacketIsDecoded() {
    byte[] packet =
        triplets(bytes("0F 48" + WINDOW + "'b' E8 0A" + WINDOW + "'j' 28" + WINDOW + "'a' 00"));
    for (Map.Entry<Integer, String> service : Map.of(1, "a", 2, "b", 10, "j", 7, "").entrySet()) {
      Viewer tuned = new Viewer(new Cea708Decoder(service.getKey()));
      tuned.send(0, packet);
      assertThat(tuned.text(0)).isEqualTo(service.getValue());
    }
  }

  @Test
  @Tag("cc-708-packets")
  void aShortPacketOrASkippedNumberLosesNothingThatArrived() {
    viewer.send(0, triplets(bytes("0F 3C" + WINDOW + "'a' 91 00")));
    viewer.send(1, hex("FF C2 22"));
    viewer.send(1, bytes("FA0000 FC9420 FE 'bc'"));
    assertThat(Stream.of(0, 1).map(viewer::text)).containsExactly("a", "abc");
    assertThat(viewer.warnings).containsExactly("a CEA-708 packet is cut short");
  }

  @Test
  void aStuckWindowIsErasedAndAFlushForgetsAll() {
    show(WINDOW + "'a'");
    send(20, "0D 'b'");
    viewer.decoder.flush();
    send(40, "'c'");
    assertThat(Stream.of(15, 16, 20, 40).map(viewer::text)).containsExactly("a", "", "b", "");
  }

  @Test
  void randomCodesKeepToTheScreen() {
    Random random = new Random(708);
    for (int i = 0; i < 2000; i++) {
      StringBuilder codes = new StringBuilder();
      for (int j = 0; j < 20; j++) {
        int command = random.nextBoolean() ? random.nextInt(0x90, 0x9A) : random.nextInt(8, 15);
        codes.append("%02x".formatted(random.nextInt(3) == 0 ? command : random.nextInt(256)));
      }
      send(i, codes.toString());
    }
    assertThat(viewer.cues)
        .hasSizeGreaterThan(100)
        .allSatisfy(timed -> assertThat(timed.cue().line).isBetween(0.099f, 0.901f));
  }
}
