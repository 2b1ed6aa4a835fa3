package dev.kinora.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextEncodingTest {
  private static final String TEXT = "#1 Café – naïve";

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  @Tag("srt-encoding")
  void everyUsualEncodingReadsTheSame(String charset, boolean marked) {
    assertThat(
            TextEncoding.decode(
                ((marked ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(charset))))
        .isEqualTo(TEXT);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Привет",
    "windows-1251, ЧТО ЭТО?",
    "windows-1251, Дякую тобі",
    "KOI8-R, Где ты был вчера?",
    "windows-1250, Příliš žluťoučký kůň",
    "windows-1250, Cześć. Dziękuję bardzo",
    "ISO-8859-2, Proszę wejść. Są już świeże",
    "windows-1253, Καλημέρα σας",
    "windows-1254, Nasılsın? Teşekkür ederim. Sağ ol",
    "windows-1255, שלום מה שלומך היום",
    "windows-1256, مرحبا بالعالم",
    "Shift_JIS, こんにちは",
    "EUC-JP, 今日はいい天気ですね",
    "GB18030, 你好，世界",
    "Big5, 我們走吧",
    "EUC-KR, 안녕하세요",
    "windows-1252, È così. Lui è là",
    "windows-1252, It’s £5 – or 6€…",
    "windows-1252, ¿Qué? ¡Sí!",
    "windows-1252, Größe ÄÖÜ",
    "windows-1252, NÃO É",
    "windows-1252, 1º andar nº 2ª: 5µg",
    "windows-1252, Það er þú",
    "windows-1252, 8×10 at 20° © ½",
    "windows-1252, Zoë’s “café” in Århus"
  })
  void legacyEncodingIsFoundFromOneLineOrMany(String charset, String line) {
    for (int count : new int[] {1, 500}) {
      String file = ("1\n00:00:01,000 --> 00:00:02,000\n" + line + "\n\n").repeat(count);
      assertThat(TextEncoding.decode(file.getBytes(Charset.forName(charset)))).isEqualTo(file);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Café, naïve, déjà vu", "Привет, мир", "こんにちは世界"})
  void utf8ThatIsDamagedOrCutStaysUtf8(String text) {
    byte[] whole = text.getBytes(StandardCharsets.UTF_8);
    for (int i = 0; i < whole.length; i++) {
      byte[] damaged = whole.clone();
      damaged[i] = (byte) 0xE9;
      byte[] cut = Arrays.copyOf(whole, Math.max(i, 6));
      String intact = new String(damaged, StandardCharsets.UTF_8);
      assertThat(TextEncoding.decode(damaged)).containsSubsequence(intact.split("\uFFFD+", -1));
      assertThat(TextEncoding.decode(cut)).isEqualTo(new String(cut, StandardCharsets.UTF_8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\uFEFF"})
  void strayBytesInUtf8AreWindows1252(String mark) {
    byte[] bytes = (mark + "Déjà vu, à côté du caf?. It?s naïve.").getBytes(StandardCharsets.UTF_8);
    String ascii = new String(bytes, StandardCharsets.ISO_8859_1);
    bytes[ascii.indexOf('?')] = (byte) 0xE9;
    bytes[ascii.lastIndexOf('?')] = (byte) 0x92;
    assertThat(TextEncoding.decode(bytes)).isEqualTo("Déjà vu, à côté du café. It’s naïve.");
  }

  @Test
  void namedEncodingOverrulesTheGuessButNotAByteOrderMark() {
    Charset named = Charset.forName("windows-1251");
    assertThat(TextEncoding.decode("café".getBytes(StandardCharsets.ISO_8859_1), named))
        .isEqualTo("cafй");
    assertThat(TextEncoding.decode(TEXT.getBytes(StandardCharsets.UTF_16), named)).isEqualTo(TEXT);
  }
}
