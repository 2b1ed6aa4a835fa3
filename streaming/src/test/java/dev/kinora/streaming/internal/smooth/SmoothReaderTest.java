package dev.kinora.streaming.internal.smooth;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.Format;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.EventMessage;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.xml.FakeFetcher;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothReaderTest {
  private static final String LEVEL =
      "<QualityLevel Bitrate='8' FourCC='EC-3' SamplingRate='48000'/>";

  private final FakeFetcher fetcher = new FakeFetcher();

  @Tag("ss-repeat")
  @Test
  void countsTheFirstFragmentAmongRepeatsAndInfersMissingDurations() throws IOException {
    Presentation presentation =
        read(
            "TimeScale='1' Duration='12'",
            stream("audio", "{start time}", LEVEL + "<c d='2' r='3'/><c/><c t='9'/>"));
    assertThat(segments(presentation, 0))
        .extracting(segment -> FakeFetcher.name(segment) + "+" + segment.durationUs() / 1_000_000)
        .containsExactly("0+2", "2+2", "4+2", "6+3", "9+3");
    assertThat(presentation.periods().get(0).durationUs()).isEqualTo(Times.UNSET);
    assertThat(fetcher.requests).isEmpty();
  }

  @Tag("ss-placeholders")
  @Test
  void fillsInEverySpellingOfAPlaceholder() throws IOException {
    String level =
        """
        <QualityLevel Bitrate='8' FourCC='EC-3'><CustomAttributes>
          <Attribute Name='a' Value='1'/><Attribute Name='b' Value='$2'/></CustomAttributes></QualityLevel>\
        """;
    String url = "Q({bitrate},{CustomAttributes})/{Bitrate}/{start_time}/{start time}";
    Presentation presentation =
        read(
            "",
            stream("audio", url, level + "<c t='7' d='1'/>")
                + stream("audio", url, LEVEL + "<c d='1'/>"));
    assertThat(segments(presentation, 0))
        .extracting(FakeFetcher::name)
        .containsExactly("Q(8,a=1,b=$2)/8/7/7");
    assertThat(segments(presentation, 1))
        .extracting(FakeFetcher::name)
        .containsExactly("Q(8)/8/0/0");
  }

  @Test
  void countsTimeFromTheEarliestVideoOrAudio() throws IOException {
    Presentation presentation =
        read(
            "TimeScale='10'",
            stream("video", "v", LEVEL + "<c t='1005' d='20'/>")
                + stream("audio' TimeScale='100", "a", LEVEL + "<c t='10000' d='200'/>")
                + stream("text", "t", "<QualityLevel FourCC='TTML'/><c t='990' d='90'/>")
                + stream("text' Subtype='SCMD", "s", "<QualityLevel/><c d='1'/>"));
    assertThat(presentation.periods().get(0).groups()).hasSize(3);
    assertThat(segments(presentation, 0).get(0).startUs()).isEqualTo(500_000);
    assertThat(segments(presentation, 1).get(0).startUs()).isZero();
    assertThat(segments(presentation, 2).get(0).startUs()).isEqualTo(-1_000_000);
    assertThat(segments(presentation, 2).get(0).timing()).isEqualTo(new Segment.FromManifest());
    assertThat(presentation.durationUs()).isEqualTo(2_500_000);
  }

  @Test
  void aSparseStreamsSamplesInTheManifestAreEvents() throws IOException {
    String cues =
        """
  <QualityLevel><CustomAttributes><Attribute Name='Scheme' Value='urn:ads'/></CustomAttributes>
  </QualityLevel><c t='80' d='5'><f>AA==</f></c><c t='95' d='10'><f>AQ==</f></c>
  <c t='120' d='0'><f>Ag==</f></c>
  """;
    Presentation presentation =
        read(
            "TimeScale='10'",
            stream("audio", "a", LEVEL + "<c t='100' d='90'/>")
                + stream("text' Subtype='DATA' Name='cues", "s", cues)
                + stream("text' Subtype='SCMD", "s", "<c t='130'><f>A</f></c>"));
    assertThat(presentation.periods().get(0).events())
        .containsExactly(
            new Presentation.Event(
                0,
                new EventMessage(
                    "urn:ads", "cues", 1_000, 95, new Bytes(ByteBuffer.wrap(new byte[] {1})))),
            new Presentation.Event(
                2_000_000,
                new EventMessage(
                    "urn:ads", "cues", 0, 120, new Bytes(ByteBuffer.wrap(new byte[] {2})))));
    assertThat(fetcher.warnings).singleElement().asString().contains("malformed stream of events");
  }

  /** The figures are from FFmpeg's muxer, with either stream last, and with no delay at all. */
  @ParameterizedTest
  @CsvSource({
    "32667333, 667333, 454000",
    "30697333, 667333, 454000",
    "32673333, 670000, 460000",
    "32213333, 213333, 0",
    "32213333, 0, 0"
  })
  void findsFragmentsThatFfmpegNamesAfterAnUnstatedStart(long duration, long video, long audio)
      throws IOException {
    fetcher.serve("v" + video, new byte[1]);
    fetcher.serve("a" + audio, new byte[1]);
    Presentation presentation =
        read(
            "Duration='" + duration + "'",
            stream(
                    "video",
                    "v{start time}",
                    LEVEL + "<c n='0' d='20020000'/><c n='1' d='10010000'/>")
                + stream("audio", "a{start time}", LEVEL + "<c n='0' d='32213333'/>"));
    assertThat(segments(presentation, 0))
        .extracting(FakeFetcher::name)
        .containsExactly("v" + video, "v" + (video + 20_020_000));
    assertThat(segments(presentation, 0).get(0).startUs()).isEqualTo((video - audio) / 10);
    assertThat(segments(presentation, 1))
        .extracting(FakeFetcher::name, Segment::startUs)
        .containsExactly(tuple("a" + audio, 0L));
  }

  @Tag("ss-empty-fourcc")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          audio | FourCC='' AudioTag='255' SamplingRate='44100' Channels='2' | audio/mp4a-latm | 1210
          audio | FourCC='AACL' SamplingRate='50000' Channels='1' | audio/mp4a-latm | 178061a808
          audio | FourCC='AACH' CodecPrivateData='2B920800' | audio/mp4a-latm | 2b920800
          audio | FourCC='WMAP' CodecPrivateData='1000' | audio/x-unknown | ""
          video | FourCC='WVC1' CodecPrivateData='250000010F' | video/wvc1 | 250000010f
          video | FourCC='H264' CodecPrivateData='000000016764000DAC0000000168E9' | video/avc | 0164000dffe100056764000dac01000268e9
          video | FourCC='avc1' NALUnitLengthField='2' | video/avc | 01000000fde000
          video | FourCC='hvc1' CodecPrivateData='00000001400100000142010101600000030090000003000003005d0000014401' | video/hevc | 0101600000009000000000005df000fcfdf8f80000030320000100024001210001001242010101600000030090000003000003005d22000100024401
          """)
  void describesTheTrackForTheDecoder(String type, String attributes, String mimeType, String data)
      throws IOException {
    Format format =
        track(read("", stream(type, "u", "<QualityLevel " + attributes + "/><c d='1'/>"))).format();
    assertThat(format.sampleMimeType).isEqualTo(mimeType);
    assertThat(format.getInitializationData())
        .isEqualTo(ByteBuffer.wrap(HexFormat.of().parseHex(data)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<KID>AAECAwQFBgcICQoLDA0ODw==</KID>",
        "<KIDS><KID ALGID=\"AESCTR\" VALUE=\"AAECAwQFBgcICQoLDA0ODw==\"/></KIDS>"
      })
  void readsPlayReadysKeyId(String xml) throws IOException {
    String header =
        Base64.getEncoder().encodeToString(("12345" + xml).getBytes(StandardCharsets.UTF_16LE));
    Presentation presentation =
        read(
            "",
            stream("audio", "a", LEVEL + "<c d='1'/>")
                + "<Protection><ProtectionHeader SystemID='{9A04F079-9840-4286-AB92-E65BE0885F95}'>"
                + header
                + "</ProtectionHeader></Protection>");
    assertThat(track(presentation).keyId()).hasToString("03020100-0504-0706-0809-0a0b0c0d0e0f");
    assertThat(rendition(presentation, 0).protection().systems())
        .containsExactly(Protection.PLAYREADY);
  }

  @Test
  void refusesWhatItCannotPlayAndSaysWhy() {

    assertThatThrownBy(() -> read("", stream("audio", "a", LEVEL + "<c d='1' r='1000001'/>")))
        .hasMessageContaining("limit of 1000000");
    assertThatThrownBy(() -> read("", stream("audio", "file:///a", LEVEL + "<c d='1'/>")))
        .hasMessageContaining("may not refer to");
    assertThatThrownBy(
            () ->
                read("", stream("video", "v", "\n<QualityLevel CodecPrivateData='0g'/><c d='1'/>")))
        .hasMessageEndingWith("line 2: CodecPrivateData is not hexadecimal");
  }

  private Presentation read(String attributes, String inside) throws IOException {
    String text = "<SmoothStreamingMedia " + attributes + ">" + inside + "</SmoothStreamingMedia>";
    return SmoothReader.read(FakeFetcher.document(text), fetcher);
  }

  private static String stream(String type, String url, String inside) {
    return "<StreamIndex Type='%s' Url='%s'>%s</StreamIndex>".formatted(type, url, inside);
  }

  private static Rendition rendition(Presentation presentation, int group) {
    return presentation.periods().get(0).groups().get(group).renditions().get(0);
  }

  private List<Segment> segments(Presentation presentation, int group) throws IOException {
    return fetcher.segments(rendition(presentation, group));
  }

  private SegmentSetup.DescribedTrack track(Presentation presentation) throws IOException {
    return ((Segment.Described) requireNonNull(segments(presentation, 0).get(0).init())).track();
  }
}
