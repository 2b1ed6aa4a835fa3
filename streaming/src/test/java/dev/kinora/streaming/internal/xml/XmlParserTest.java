package dev.kinora.streaming.internal.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlParserTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, utf-8, true", "UTF-8, utf-16, false", "UTF-16LE, utf-16, true",
        "UTF-16LE, utf-8, false",
    "UTF-16BE, utf-8, true", "UTF-16BE, utf-16, false", "KOI8-R, koi8-r, false",
        "UTF-8, nonsense, false"
  })
  void readsAnyEncodingAfterBlankLines(String actual, String declared, boolean mark)
      throws IOException {
    String text =
        (mark ? "\uFEFF" : "") + "\n\n<?xml version='1.0' encoding='" + declared + "'?><a>Кино</a>";
    assertThat(parse(text.getBytes(Charset.forName(actual))).text()).isEqualTo("Кино");
  }

  @Test
  void dropsOnlyThePrefixesOfTheRootsNamespace() throws IOException {
    XmlElement root =
        parse("<m:a xmlns:m='u' xmlns:n='u' x:id='1' id='2'><m:b/><n:b/><b/><x:b/></m:a>");
    assertThat(root.name()).isEqualTo("a");
    assertThat(root.children()).extracting(XmlElement::name).containsExactly("b", "b", "b", "x:b");
    assertThat(root.attribute("id")).isEqualTo("2");
    assertThat(root.foreignAttribute("id")).isEqualTo("1");
  }

  @Test
  void countsTheLinesOfThePrologInAnError() {
    assertThatThrownBy(() -> parse("\n<?xml version='1.0'?>\n<!--\n-->\n<a>\n<b></a>"))
        .isInstanceOfSatisfying(
            LoadException.class, e -> assertThat(e.errorCode).isEqualTo(ErrorCode.PARSING))
        .hasMessageStartingWith(FakeFetcher.MANIFEST + ": line 6: malformed XML: ")
        .hasMessageNotContaining("\n");
  }

  @Test
  void neverExpandsAnEntity() {
    assertThatThrownBy(() -> parse("<!DOCTYPE a [<!ENTITY e 'text'>]><a>&e;</a>"))
        .hasMessageContaining("may not have a DTD");
    assertThatThrownBy(() -> parse("<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>"))
        .isInstanceOf(LoadException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"b", "S", "Event"})
  void limitsNesting(String name) throws IOException {
    String open = "<" + name + ">";
    String close = "</" + name + ">";
    parse("<a>" + open.repeat(255) + close.repeat(255) + "</a>");
    assertThatThrownBy(() -> parse("<a>" + open.repeat(256) + close.repeat(256) + "</a>"))
        .isInstanceOfSatisfying(
            LoadException.class, e -> assertThat(e.errorCode).isEqualTo(ErrorCode.LIMIT));
  }

  @Test
  void refusesEveryTruncationWithALineAndInSilence() {
    List<String> documents =
        List.of(
            "<?xml version='1.0'?><!-- c --><a b='é'><![CDATA[x]]>&amp;<S d='1'/><Event><e/></Event></a>",
            "<!DOCTYPE a [<!ENTITY e 'text'>]><a/>");
    PrintStream stderr = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      for (String document : documents) {
        byte[] bytes = document.getBytes(StandardCharsets.UTF_8);
        for (int length = 0; length < bytes.length; length++) {
          byte[] cut = Arrays.copyOf(bytes, length);
          assertThatThrownBy(() -> parse(cut))
              .isInstanceOf(LoadException.class)
              .hasMessageContaining("line 1: ");
        }
      }
    } finally {
      System.setErr(stderr);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8)).isEmpty();
  }

  private static XmlElement parse(String text) throws IOException {
    return parse(text.getBytes(StandardCharsets.UTF_8));
  }

  private static XmlElement parse(byte[] bytes) throws IOException {
    return XmlParser.parse(
        new Fetcher.Document(FakeFetcher.MANIFEST, bytes),
        Limits.DEFAULT,
        new ManifestBudget(FakeFetcher.MANIFEST, Limits.DEFAULT),
        (parent, name) -> name.equals("S"),
        Set.of("Event"));
  }
}
