package dev.kinora.text.internal.timedtext;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.internal.markup.Findings;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimedTextReaderTest {
  private final Findings found = new Findings();

  private void read(String inside) throws SubtitleException {
    TimedTextReader.read(
        ("<?xml version='1.0'?><timedtext format='3'>" + inside + "</timedtext>").getBytes(UTF_8),
        found.reading());
  }

  @Test
  void readsParagraphsWithTheirWordsAndBreaks() throws SubtitleException {
    read(
        "<body><p t='1000' d='500'><s>a &amp;</s><s t='20'> b</s><br/>c</p><p t='1200' d='9' a='1'>\n</p></body>");
    assertThat(found.summary()).containsExactly("1000-1500 a & b\nc");
  }

  @Test
  void aParagraphWithoutADurationLastsUntilTheNext() throws SubtitleException {
    read("<body><p t='1000'>a</p><p t='1700'>b</p></body>");
    assertThat(found.summary()).containsExactly("1000-1700 a", "1700-6700 b");
  }

  @Test
  void pensStyleAndWindowsPlace() throws SubtitleException {
    read(
        """
        <head><pen id='1' i='1' fc='#FF0000' fo='128'/><wp id='2' ap='6' ah='20' av='90'/><ws id='3' ju='0'/></head>
        <body><w id='4' wp='2' ws='3'/><p t='0' d='1' w='4'>a<s p='1'>b</s></p></body>""");
    Cue cue = found.cues.get(0).cue();
    assertThat(Findings.styleAt(cue, 0).italic).isNull();
    assertThat(Findings.styleAt(cue, 1).color).isEqualTo(0x80FF0000);
    assertThat(
            List.of(cue.position, cue.positionAnchor, cue.line, cue.lineAnchor, cue.textAlignment))
        .isEqualTo(List.of(0.2f, Cue.Anchor.START, 0.9f, Cue.Anchor.END, Cue.Alignment.LEFT));
  }

  @Test
  void aBadTimeOrBadMarkupCostsOnlyWhatItMust() throws SubtitleException {
    read("<body><p t='x' d='1'>a</p>\n<p t='2' d='1'>b</p>\n<p t='3' d='1'>c</body>");
    assertThat(found.summary()).containsExactly("2-3 b");
    assertThat(found.warnings).extracting(warning -> warning.charAt(0)).containsExactly('1', '3');
  }
}
