package dev.kinora.text.internal.png;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.text.CueImage;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.SubtitleLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngTest {
  private static final HexFormat HEX = HexFormat.of();

  /** Builds a file from its header's fields, its filtered rows in hex, and chunks as NAME:hex. */
  private static byte[] png(
      int width, int height, int depth, int type, int interlacing, String rows, String... chunks)
      throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    try (OutputStream deflating = new DeflaterOutputStream(data)) {
      deflating.write(HEX.parseHex(rows.replace(" ", "")));
    }
    String deflated = HEX.formatHex(data.toByteArray());
    List<String> all = new ArrayList<>();
    all.add(
        String.format("IHDR:%08x%08x%02x%02x0000%02x", width, height, depth, type, interlacing));
    all.addAll(List.of(chunks));
    all.addAll(
        List.of("IDAT:" + deflated.substring(0, 6), "IDAT:" + deflated.substring(6), "IEND:"));
    ByteBuffer file = ByteBuffer.allocate(1024).putLong(PngChunks.SIGNATURE);
    for (String chunk : all) {
      byte[] content = HEX.parseHex(chunk.substring(5));
      file.putInt(content.length)
          .put(chunk.substring(0, 4).getBytes(US_ASCII))
          .put(content)
          .putInt(0);
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  private static String pixels(byte[] file) throws SubtitleException {
    CueImage image = PngDecoder.decode(file, new Allowance(SubtitleLimits.of(1, 1, 100, 1000)));
    return IntStream.range(0, image.width * image.height)
        .mapToObj(i -> HEX.toHexDigits(image.getPixels().get(i)))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 40, ff000000 ffffffff",
    "2, 0, 60, ff555555 ffaaaaaa",
    "4, 0, 1e, ff111111 ffeeeeee",
    "8, 0, 0180, ff010101 ff808080",
    "16, 0, 1212ffff, ff121212 ffffffff",
    "8, 4, 10203040, 20101010 40303030",
    "16, 4, 1010202030304040, 20101010 40303030",
    "8, 2, 010203040506, ff010203 ff040506",
    "16, 2, 010102020303040405050606, ff010203 ff040506",
    "8, 6, 0102030405060708, 04010203 08050607",
    "16, 6, 01010202030304040505060607070808, 04010203 08050607"
  })
  void readsEachColourTypeAndDepth(int depth, int type, String row, String argb)
      throws IOException {
    assertThat(pixels(png(2, 1, depth, type, 0, "00" + row))).isEqualTo(argb);
  }

  @ParameterizedTest
  @CsvSource({"1, 40", "2, 10", "4, 01", "8, 0001"})
  void readsAPaletteWithAlphaForItsFirstEntries(int depth, String row) throws IOException {
    assertThat(pixels(png(2, 1, depth, 3, 0, "00" + row, "PLTE:ff0102038405", "tRNS:80")))
        .isEqualTo("80ff0102 ff038405");
  }

  @Test
  void makesTheKeyColourTransparent() throws IOException {
    assertThat(pixels(png(2, 1, 8, 2, 0, "00 010203 010204", "tRNS:000100020003")))
        .isEqualTo("00010203 ff010204");
  }

  @ParameterizedTest
  @CsvSource({
    "01, ff010101 ff030303",
    "02, ff111111 ff323232",
    "03, ff090909 ff1e1e1e",
    "04, ff111111 ff323232"
  })
  void undoesEachFilter(String filter, String secondRow) throws IOException {
    assertThat(pixels(png(2, 2, 8, 0, 0, "00 1030" + filter + "0102"))).endsWith(secondRow);
  }

  @Test
  void putsInterlacedPassesInPlace() throws IOException {
    assertThat(pixels(png(3, 3, 8, 0, 1, "0001 0003 000709 0002 0008 00040506")))
        .isEqualTo(
            "ff010101 ff020202 ff030303 ff040404 ff050505 ff060606 ff070707 ff080808 ff090909");
  }

  @ParameterizedTest
  @CsvSource({"101, 1, 100 a side", "50, 50, 1000 pixels"})
  void namesTheLimitThatAnImageExceeds(int width, int height, String limit) {
    assertThatThrownBy(() -> pixels(png(width, height, 8, 0, 0, "00")))
        .isInstanceOfSatisfying(SubtitleException.class, e -> assertThat(e.exceedsLimit).isTrue())
        .hasMessageContaining(limit);
  }

  @Test
  void refusesAFileWithTooFewRows() {
    assertThatThrownBy(() -> pixels(png(1, 2, 8, 0, 0, "0001"))).hasMessage("the PNG is cut short");
  }

  @Test
  void readsWhatItWrites() throws IOException {
    CueImage image = new CueImage(7, 5, new Random(1).ints(35).toArray());
    byte[] file = PngEncoder.encode(image);

    assertThat(PngDecoder.decode(file, new Allowance(SubtitleLimits.of(1, 1, 7, 35))))
        .isEqualTo(image);
    assertThat(HEX.formatHex(file)).endsWith("0000000049454e44ae426082");
  }
}
