package dev.kinora.text.internal.cea;

import static dev.kinora.text.internal.cea.Viewer.bytes;
import static dev.kinora.text.internal.cea.Viewer.hex;
import static dev.kinora.text.internal.cea.Viewer.styleAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.Cue;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Cea608DecoderTest {
  private static final String LOAD = "1420 1470";
  private static final String SHOW = "142F";

  private final Viewer viewer = new Viewer(new Cea608Decoder(1));

  /** Returns the triplets for pairs, which are given without parity. */
  private static byte[] triplets(int field, String pairs) {
    byte[] data = bytes(pairs);
    assertThat(data.length).isEven();
    ByteBuffer triplets = ByteBuffer.allocate(data.length / 2 * 3);
    for (int i = 0; i < data.length; i++) {
      if (i % 2 == 0) {
        triplets.put((byte) (0xFB + field));
      }
      triplets.put((byte) (data[i] | (Integer.bitCount(data[i]) % 2 == 0 ? 0x80 : 0)));
    }
    return triplets.array();
  }

  private void send(double seconds, String pairs) {
    viewer.send(seconds, triplets(1, pairs));
  }

  private Cue pop(String pairs) {
    send(0, "142E" + LOAD + pairs + SHOW);
    return viewer.only(0);
  }

  @Test
  void aPopOnCaptionShowsFromItsEndUntilItIsErasedOrSwapped() {
    send(0, LOAD + "'One '");
    send(1, SHOW + LOAD + "'Two '");
    send(2, SHOW);
    send(3, "142C");
    assertThat(Stream.of(0, 1, 2, 3).map(viewer::text)).containsExactly("", "One", "Two", "");
  }

  @Test
  void rollUpKeepsItsDepthAndMovesWithItsBaseRow() {
    send(0, LOAD + "'Gone'" + SHOW + "1426 'aa' 142D 'bb' 142D 'cc'");
    send(1, "1426 142D 'dd'");
    send(2, "1425");
    send(3, "1140");
    assertThat(Stream.of(0, 1, 2, 3).map(viewer::text))
        .containsExactly("aa\nbb\ncc", "bb\ncc\ndd", "cc\ndd", "cc\ndd");
    assertThat(viewer.only(2).line).isCloseTo(0.9f, within(1e-5f));
    assertThat(viewer.only(3).line).isCloseTo(0.1f, within(1e-5f));
  }

  @Test
  void paintOnShowsAtOnceAndCanBeEdited() {
    send(0, "1429 1470 'abcdefgh'");
    send(1, "1421");
    send(2, "1470 1722 1424");
    assertThat(Stream.of(0, 1, 2).map(viewer::text)).containsExactly("abcdefgh", "abcdefg", "ab");
  }

  @ParameterizedTest
  @CsvSource({"1, aa", "2, bb", "3, cc", "4, dd"})
  void eachChannelShowsOnlyItsOwnText(int channel, String text) {
    Viewer tuned = new Viewer(new Cea608Decoder(channel));
    tuned.send(0, triplets(1, "1429 'aa' 1C29 'bb'"));
    tuned.send(0, triplets(2, "1529 'cc' 1D29 'dd'"));
    assertThat(tuned.text(0)).isEqualTo(text);
  }

  @Test
  @Tag("cc-doubled")
  void aDoubledCodeActsOnceAndAThirdAgain() {
    send(0, LOAD + "1137 1137 'ab' 1137 1137 1137 1137" + SHOW);
    send(1, "0000" + SHOW);
    assertThat(viewer.text(1)).isEqualTo("♪ab♪♪");
  }

  @Test
  void aCodeAfterALongPauseIsNoRepeat() {
    send(0, LOAD + "'ab'" + SHOW);
    send(1, "0000".repeat(5) + SHOW);
    assertThat(viewer.text(1)).isEmpty();
  }

  @Test
  @Tag("cc-xds")
  void xdsAndTextModeStayOutOfTheCaption() {
    Viewer third = new Viewer(new Cea608Decoder(3));
    third.send(0, triplets(2, "1525 'ab' 0103 'News' 1525 'cd' 0203 'at 6' 0F1D 1525 'ef'"));
    third.send(0, triplets(2, "152A 'Text' 152D 1137 1140 1525 'gh'"));
    assertThat(third.text(0)).isEqualTo("abcdefgh");
  }

  @Test
  @Tag("cc-stuck")
  void aStuckCaptionEndsAfterSixteenSecondsAndDoesNotComeBack() {
    send(0, "1425 'ab'");
    send(10, "0000 1C20 'xx'");
    send(20, "1425 142D 'cd'");
    assertThat(Stream.of(15.9, 16.0, 20.0).map(viewer::text)).containsExactly("ab", "", "cd");
  }

  @Test
  void newDataPutsOffTheTimeOut() {
    pop("'ab'");
    send(5, LOAD + "'cd'");
    send(9, "0000");
    assertThat(Stream.of(8.9, 20.9, 21.0).map(viewer::text)).containsExactly("ab", "ab", "");
  }

  @Test
  void extendedCharactersReplaceTheirStandIns() {
    assertThat(
            pop(
                "2A5C 5E5F 607B 7C7D 7E7F 1130 1139 113F 'E'00 1221 'x'00 123F 'x'00 1334 'x'00 133F"))
        .hasToString("áéíóúç÷Ññ█® ûÉ»ß┘");
  }

  @Test
  void theLastColumnIsOverwritten() {
    assertThat(pop("147E 'abcdef' 1221")).hasToString("abcÉ");
  }

  @Test
  void deletingToTheEndOfARowTakesTheLastColumnWithTheCursorOnIt() {
    assertThat(pop("147E 'abcd' 1424")).hasToString("abc");
  }

  @Test
  void aPreambleInTheMidstOfARowKeepsItsAttributes() {
    Cue cue = pop("1468 'abcdefgh' 1472 'XY'");

    assertThat(cue).hasToString("abcdXYgh");
    assertThat(cue.text.runs).singleElement().extracting("style.color").isEqualTo(0xFFFF0000);
  }

  @Test
  void aParityErrorShowsABlockOrVoidsACode() {
    send(0, "1429");
    viewer.send(0, hex("FC61E2 FC94AC"));
    assertThat(viewer.text(0)).isEqualTo("a█");
    assertThat(viewer.warnings).containsExactly("a CEA-608 control code fails its parity check");
  }

  @Test
  void attributesLastUntilTheNextAndTakeUpACell() {
    Cue cue = pop("1469 'a'00 112E 'b'00 1122 'c ' 1025 'd'00 1428 'e'00");
    assertThat(cue).hasToString("a b c d e");
    assertThat(IntStream.of(0, 2, 4, 6, 8).mapToObj(i -> styleAt(cue, i)))
        .extracting("color", "underline", "italic", "backgroundColor", "flashing")
        .containsExactly(
            tuple(0xFFFF0000, true, null, 0xFF000000, null),
            tuple(0xFFFF0000, null, true, 0xFF000000, null),
            tuple(0xFF00FF00, null, null, 0xFF000000, null),
            tuple(0xFF00FF00, null, null, 0x800000FF, null),
            tuple(0xFF00FF00, null, null, 0x800000FF, true));
  }

  @Test
  void everyRowHasItsPreamble() {
    List<String> codes =
        List.of(
            "1140 1160 1240 1260 1540 1560 1640 1660 1740 1760 1040 1340 1360 1440 1460"
                .split(" ", -1));
    Cue cue =
        pop(codes.stream().map(code -> code + "'" + code + "'").collect(Collectors.joining()));
    assertThat(cue).hasToString(String.join("\n", codes));
  }

  @Test
  void rowsThatLineUpAreOneCueInTheSafeArea() {
    send(0, "1420 1152 'Top ' 1456 'Centered' 1476 1722 'rows'" + SHOW);
    assertThat(viewer.text(0)).isEqualTo("Top|Centered\nrows");
    Cue top = viewer.at(0).get(0);
    assertThat(top.position).isCloseTo(0.2f, within(1e-5f));
    assertThat(top.positionAnchor).isEqualTo(Cue.Anchor.START);
    assertThat(top.lineAnchor).isEqualTo(Cue.Anchor.START);
    Cue bottom = viewer.at(0).get(1);
    assertThat(bottom.position).isCloseTo(0.5f, within(1e-5f));
    assertThat(bottom.textAlignment).isEqualTo(Cue.Alignment.CENTER);
    assertThat(bottom.lineAnchor).isEqualTo(Cue.Anchor.END);
  }

  @Test
  void aFlushForgetsWhatWasLoaded() {
    send(0, LOAD + "'ab'");
    viewer.decoder.flush();
    send(1, "'cd'" + SHOW);
    assertThat(viewer.cues).isEmpty();
  }

  @Test
  void quickTimeSamplesReadTheSameAsBoxesAndAsTriplets() {
    Viewer boxes = new Viewer(new QuickTimeCaptionDecoder());
    boxes.send(1, bytes("0000000A 'cdt2' 942C 0000000E 'cdat' 9420 6162 942F 000000FF 'cdat' 80"));
    Viewer demuxed = new Viewer(new QuickTimeCaptionDecoder());
    demuxed.send(1, hex("FC9420 FC6162 FC942F FD942C FC8080"));
    assertThat(boxes.cues).isEqualTo(demuxed.cues);
    assertThat(Stream.of(1.06, 1.07).map(boxes::text)).containsExactly("", "ab");
  }

  @Test
  void randomCodesNeverLeaveTheScreen() {
    Random random = new Random(608);
    for (int i = 0; i < 10_000; i++) {
      int first = random.nextBoolean() ? 0x14 : 0x10 + random.nextInt(10) * random.nextInt(1, 3);
      send(
          i / 30.0,
          "%02x%02x".formatted(first, random.nextInt(0x20, random.nextBoolean() ? 0x30 : 0x80)));
    }
    assertThat(viewer.cues)
        .hasSizeGreaterThan(100)
        .allSatisfy(
            timed -> {
              assertThat(timed.cue().line).isBetween(0.099f, 0.901f);
              assertThat(timed.cue().position).isBetween(0.099f, 0.901f);
            });
  }
}
