package dev.kinora.text.internal.ttml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.text.TextStyle;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TtmlSyntaxTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<tt>",
        "\n<?xml version='1.0'?><!-- <a> --><tt:tt xmlns:tt='x'>",
        "<!DOCTYPE tt [<!ENTITY a 'b'>]><tt/>"
      })
  void recognisesARootNamedTt(String start) {
    assertThat(TtmlReader.recognises(start)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<MPD xmlns:tt='http://www.w3.org/ns/ttml'><tt>",
        "<!-- <tt> --><html>",
        "<ttx>",
        "1\n<tt>"
      })
  void leavesOtherTextAlone(String start) {
    assertThat(TtmlReader.recognises(start)).isFalse();
  }

  @Test
  @Tag("ttml-old-namespace")
  void readsOldNamespacesAndUndeclaredPrefixesButNotForeignOnes() throws IOException {
    Parsed parsed =
        Parsed.of(
            """
            <t:tt xmlns:t='http://www.w3.org/2006/10/ttaf1' xmlns:x='urn:other'
                xmlns:s='http://www.w3.org/2006/10/ttaf1#style'><t:body><t:div>
            <t:p s:color='red' tts:fontStyle='italic' x:fontWeight='bold'>a<x:span>b</x:span></t:p>
            </t:div></t:body></t:tt>""");

    assertThat(parsed.text().toString()).isEqualTo("a");
    assertThat(parsed.style(0))
        .isEqualTo(new TextStyle.Builder().setColor(0xFFFF0000).setItalic(true).build());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16, UTF-8",
    "UTF-8, UTF-16",
    "windows-1251, UTF-8",
    "KOI8-R, KOI8-R",
    "nonsense, UTF-8"
  })
  void believesADeclaredEncodingOnlyIfTheBytesFit(String declared, String actual)
      throws IOException {
    String xml =
        "<?xml version='1.0' encoding='" + declared + "'?>" + Parsed.document("", "", "<p>Да</p>");

    assertThat(Parsed.of(xml.getBytes(actual), Map.of()).text().toString()).isEqualTo("Да");
  }

  @Test
  void readsHtmlHabits() throws IOException {
    Parsed parsed =
        Parsed.ofDiv("<p><i>a</i>&nbsp;&eacute; & &amp;lt; &#1;&what;<![CDATA[&amp;]]></p>");

    assertThat(parsed.text().toString()).isEqualTo("a\u00A0é & &lt; &what;&amp;");
    assertThat(parsed.style(0).italic).isTrue();
  }

  @Test
  void expandsNoDeclaredEntity() throws IOException {
    String xml = "<!DOCTYPE tt [<!ENTITY e 'expanded'>]>" + Parsed.document("", "", "<p>&e;</p>");

    assertThat(Parsed.of(xml).text().toString()).isEqualTo("&e;");
  }

  @Test
  void keepsTheCuesBeforeAFault() throws IOException {
    Parsed parsed =
        Parsed.of("\n<?xml version='1.0'?>\n<tt><body><div><p end='1s'>a</p>\n<p>b</div>");

    assertThat(parsed.timeline()).containsExactly("0-1000 a");
    assertThat(parsed.warnings()).singleElement().asString().startsWith("4: skipped the rest");
  }

  @Test
  void refusesNestingPastTheLimit() {
    assertThatThrownBy(() -> Parsed.ofDiv("<div>".repeat(40))).hasMessageContaining("limit of 32");
  }

  @Test
  void collapsesWhiteSpaceAcrossSpansUnlessItIsPreserved() throws IOException {
    String div = "<p>\n a <span> b\n</span> <br/> c </p><p xml:space='preserve'> d  e\nf</p>";

    assertThat(Parsed.ofDiv(div).text().toString()).isEqualTo("a b\nc\n d  e\nf");
  }
}
