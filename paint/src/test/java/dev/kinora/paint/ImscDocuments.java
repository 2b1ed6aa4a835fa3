package dev.kinora.paint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.CueIndex;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.Subtitles;
import java.util.List;

/** Paints small TTML documents at 480 by 270 pixels, where a cell of text is 18 pixels high. */
record ImscDocuments(Studio studio) {
  static final String IMSC = "ttp:profile='http://www.w3.org/ns/ttml/profile/imsc1/text' ";

  /** From (40, 30) to (440, 230). */
  static final String BOX = "tts:origin='40px 30px' tts:extent='400px 200px' ";

  static final String ON_RED = "<span tts:backgroundColor='red'>HIH</span>";

  static List<Cue> cues(String parameters, String head, String body, double seconds) {
    String xml =
        """
        <tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling"
            xmlns:ttp="http://www.w3.org/ns/ttml#parameter" xmlns:ebutts="urn:ebu:tt:style"
            xmlns:itts="http://www.w3.org/ns/ttml/profile/imsc1#styling"
            tts:extent="480px 270px" %s><head>%s</head><body>%s</body></tt>
        """
            .formatted(parameters, head, body);
    try {
      Subtitles read = Subtitles.read(xml.getBytes(UTF_8));
      assertThat(read.warnings).isEmpty();
      return CueIndex.of(read.cues).at(Math.round(seconds * 1e6));
    } catch (SubtitleException e) {
      throw new AssertionError(e);
    }
  }

  Shot document(String parameters, String head, String body, double seconds) {
    return studio.shoot(cues(parameters, head, body, seconds), 0);
  }

  /** Paints blocks in one region that has the attributes given. */
  Shot blocks(String parameters, String region, String blocks) {
    return document(
        parameters,
        "<layout><region xml:id='r' " + region + "/></layout>",
        "<div region='r'>" + blocks + "</div>",
        0);
  }

  /** Paints an IMSC paragraph in the box. */
  Shot paragraph(String region, String content) {
    return blocks(IMSC, BOX + region, "<p>" + content + "</p>");
  }
}
