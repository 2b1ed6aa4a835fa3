package dev.kinora.streaming.internal.dash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.xml.FakeFetcher;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressingTest {
  private final Manifests manifests = new Manifests();

  @Tag("dash-negative-r")
  @Tag("dash-empty-timeline")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <S d='2' r='2'/>                                | 1@0 2@2 3@4
          <S d='2' r='-1'/><S t='5' d='3' r='-1'/>        | 1@0 2@2 3@4 4@5 5@8
          <S d='2'/><S d='0'/><S d='3'/>                  | 1@0 2@2
          <S t='1' d='2'/><S t='6' d='2' n='9' r='1'/>    | 1@1 9@6 10@8
          <S d='4' r='2000000000'/>                       | 1@0 2@4 3@8
          <S d='2' r='3'/><S t='4' d='1'/>                | 1@0 2@2 5@4
          <S t='-5' d='4' r='2'/>                         | 2@-1 3@3
          <!-- empty -->                                  | ""
          """)
  void followsATimelineWithinThePeriod(String entries, String expected) throws IOException {
    List<Segment> segments = manifests.segments("PT10S", timeline("", entries));
    assertThat(segments.stream().map(FakeFetcher::name).collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @Tag("dash-big-numbers")
  @Test
  void keepsBigNumbersExact() throws IOException {
    List<Segment> segments =
        manifests.segments(
            "PT4S",
            timeline(
                "timescale='10000000' startNumber='4294967297' presentationTimeOffset='9007199254740993'",
                "<S t='9007199254740993' d='20000000' r='1'/>"));
    assertThat(segments)
        .extracting(FakeFetcher::name, Segment::startUs)
        .containsExactly(
            tuple("4294967297@9007199254740993", 0L),
            tuple("4294967298@9007199274740993", 2_000_000L));
    assertThat(segments.get(0).timing()).isEqualTo(new Segment.Offset(900_719_925_474_099L));
  }

  @Tag("dash-count-rounding")
  @ParameterizedTest
  @CsvSource({"PT6.016S, 3", "PT4.010667S, 2", "PT4.011S, 2", "PT4.02S, 3", "PT1H40M16S, 3000"})
  void countsNoSegmentPastTheEnd(String duration, int count) throws IOException {
    String template = "<SegmentTemplate media='$Number$' timescale='48000' duration='96256'/>";
    assertThat(manifests.segments(duration, template)).hasSize(count);
  }

  @Tag("dash-template-repeat")
  @Test
  void substitutesEveryIdentifierUpToTheEndNumber() throws IOException {
    List<Segment> segments =
        manifests.segments(
            "PT10S",
            """
            <SegmentTemplate duration='2' startNumber='9' endNumber='10' initialization='$Bandwidth%05d$'
              media='$RepresentationID$/$Number$/$Number%03d$-$Number%x$$$'/>""");
    assertThat(segments).extracting(FakeFetcher::name).containsExactly("v/9/009-9$", "v/10/010-a$");
    assertThat(segments.get(0).init())
        .isEqualTo(
            new Segment.InitSegment(Resource.of(FakeFetcher.MANIFEST.resolve("00500")), null));
  }

  @Test
  void inheritsEachAttributeFromTheNearestLevel() throws IOException {
    Presentation.Period period =
        manifests.period(
            """
            <AdaptationSet mimeType='video/mp4'><SegmentTemplate startNumber='5' duration='4'/>
              <Representation><SegmentTemplate duration='5'/></Representation></AdaptationSet>""");
    assertThat(manifests.fetcher.segments(Manifests.first(period)))
        .extracting(FakeFetcher::name)
        .containsExactly("5", "6");
  }

  @Test
  void findsTheSegmentOfATimeThatIsNoWholeMicrosecond() throws IOException {
    SegmentIndex index =
        manifests
            .rendition(
                "PT10S",
                timeline(
                    "timescale='3' presentationTimeOffset='5'",
                    "<S d='2' r='4'/><S d='1' r='-1'/>"))
            .locations()
            .get(0)
            .index()
            .load(manifests.fetcher);
    assertThat(index.get(index.firstNumber()).startUs()).isEqualTo(-333_334);
    for (long number = index.firstNumber(); number < index.endNumber(); number++) {
      assertThat(index.numberAt(index.get(number).startUs())).isEqualTo(number);
      assertThat(index.numberAt(index.get(number).endUs() - 1)).isEqualTo(number);
    }
    assertThat(index.numberAt(Long.MIN_VALUE)).isEqualTo(index.firstNumber());
    assertThat(index.numberAt(Long.MAX_VALUE)).isEqualTo(index.endNumber() - 1);
  }

  @Test
  void roundsTheOffsetAsSampleTimesAreRounded() throws IOException {
    String template = timeline("timescale='3' presentationTimeOffset='2'", "<S t='2' d='3'/>");
    assertThat(manifests.segments("PT1S", template))
        .extracting(Segment::startUs, Segment::timing)
        .containsExactly(tuple(0L, new Segment.Offset(666_667)));
  }

  @Test
  void readsAListOfRangesAndUrls() throws IOException {
    URI file = FakeFetcher.MANIFEST.resolve("all.mp4");
    assertThat(
            manifests.segments(
                "PT10S",
                """
                <BaseURL>all.mp4</BaseURL><SegmentList duration='3'>
                  <SegmentURL mediaRange='10-19'/><SegmentURL media='b.mp4'/></SegmentList>"""))
        .extracting(Segment::startUs, Segment::resource)
        .containsExactly(
            tuple(0L, new Resource(file, 10, 10)),
            tuple(3_000_000L, Resource.of(file.resolve("b.mp4"))));
  }

  @ParameterizedTest
  @CsvSource({
    "media='a', media='file:/a', may not refer to",
    "media='http://a/1', media='http://[a/2', not a valid URL",
    "media='a', media='//', not a valid URL",
    "media='a', media='a' mediaRange='9-1', is not a byte range",
    "mediaRange='0 - 9', mediaRange='-9', is not a byte range",
    "mediaRange='0-', mediaRange='0-9x', is not a byte range"
  })
  void refusesABadEntryAmongGoodOnes(String good, String bad, String reason) {
    String list =
        "<SegmentList duration='1'><SegmentURL %s/><SegmentURL %s/><SegmentURL %s/></SegmentList>"
            .formatted(good, bad, good);
    assertThatThrownBy(() -> manifests.segments("PT10S", list))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void takesAFileWithoutAnIndexAsOneSegment() throws IOException {
    assertThat(manifests.segments("PT10S", "<BaseURL>a.mp4</BaseURL>"))
        .extracting(FakeFetcher::name, Segment::durationUs, Segment::init)
        .containsExactly(tuple("a.mp4", 10_000_000L, null));
  }

  @Tag("dash-sidx-pto")
  @Test
  void appliesTheOffsetToASidxAndTakesWhatPrecedesItAsInit() throws IOException {
    manifests.fetcher.serve("a.mp4", sidx(100, 0));
    URI file = FakeFetcher.MANIFEST.resolve("a.mp4");
    List<Segment> segments =
        manifests.segments(
            "PT2S",
            "<BaseURL>a.mp4</BaseURL><SegmentBase indexRange='100-179' presentationTimeOffset='3'/>");
    assertThat(segments)
        .extracting(Segment::startUs, Segment::resource)
        .containsExactly(
            tuple(-1_000_000L, new Resource(file, 680, 500)),
            tuple(1_000_000L, new Resource(file, 1180, 500)));
    assertThat(segments.get(0).init())
        .isEqualTo(new Segment.InitSegment(new Resource(file, 0, 100), null));
    assertThat(segments).extracting(Segment::timing).containsOnly(new Segment.Offset(3_000_000));
  }

  @Test
  void countsASeparateIndexFromTheStartOfTheMediaAndLearnsTheDurationFromIt() throws IOException {
    manifests.fetcher.serve("a.sidx", sidx(0, 700));
    String addressing =
        "<BaseURL>a.mp4</BaseURL><SegmentBase><RepresentationIndex sourceURL='a.sidx'/></SegmentBase>";
    Presentation presentation =
        manifests.read("", "<Period>" + Manifests.video(addressing) + "</Period>");
    assertThat(presentation.durationUs()).isEqualTo(8_000_000);
    assertThat(
            manifests
                .fetcher
                .segments(Manifests.first(presentation.periods().get(0)))
                .get(0)
                .resource())
        .isEqualTo(new Resource(FakeFetcher.MANIFEST.resolve("a.mp4"), 700, 500));
  }

  @Test
  void ordersAlternativeBasesByPriority() throws IOException {
    Presentation.Period period =
        manifests.period(
            """
            <BaseURL dvb:priority='2'>https://a.test/</BaseURL>
            <BaseURL dvb:priority='1' serviceLocation='B'>https://b.test/</BaseURL>"""
                + Manifests.video("<BaseURL>v/</BaseURL>"));
    Rendition rendition = Manifests.first(period);
    assertThat(rendition.locations())
        .extracting(Rendition.Location::host)
        .containsExactly("B", "https://a.test/");
    assertThat(manifests.fetcher.segments(rendition))
        .extracting(FakeFetcher::name)
        .startsWith("https://b.test/v/1");
  }

  @Test
  void limitsTheNumberOfSegments() throws IOException {
    manifests.fetcher.limits = Limits.DEFAULT.withMaxSegments(5);
    assertThat(manifests.segments("PT10S", Manifests.TEMPLATE)).hasSize(5);
    assertThatThrownBy(() -> manifests.rendition("PT11S", Manifests.TEMPLATE))
        .isInstanceOfSatisfying(
            LoadException.class, e -> assertThat(e.errorCode).isEqualTo(ErrorCode.LIMIT));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<BaseURL>file:///a.mp4</BaseURL>",
        "<SegmentTemplate duration='1' media='file:///$Number$'/>",
        "<SegmentTemplate duration='1' media='a' initialization='classpath:a'/>",
        "<SegmentList duration='1'><SegmentURL/><SegmentURL media='file:///a'/><SegmentURL/></SegmentList>"
      })
  void refusesLocalFilesFromTheNetwork(String addressing) {
    assertThatThrownBy(() -> manifests.segments("PT10S", addressing))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining("may not refer to");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<S d='x'/>",
        "<S d='-1'/>",
        "<S t='0' d='1'/>",
        "<S d='9223372036854775807'/>",
        "<S d='1' r='-1'/><S d='1'/>"
      })
  void namesTheLineOfABadEntry(String entry) {
    assertThatThrownBy(() -> manifests.segments("PT10S", timeline("", "\n<S d='1'/>\n" + entry)))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining(": line 3: ");
  }

  private static String timeline(String attributes, String entries) {
    return "<SegmentTemplate media='$Number$@$Time$' %s><SegmentTimeline>%s</SegmentTimeline></SegmentTemplate>"
        .formatted(attributes, entries);
  }

  /** Returns a sidx of 80 bytes, after padding, for four segments of 2 s and 500 bytes. */
  private static byte[] sidx(int padding, int firstOffset) {
    ByteBuffer box = ByteBuffer.allocate(padding + 80).position(padding);
    box.putInt(80).put("sidx".getBytes(StandardCharsets.US_ASCII)).putInt(0);
    box.putInt(1).putInt(1000).putInt(0).putInt(firstOffset).putInt(4);
    while (box.hasRemaining()) {
      box.putInt(500).putInt(2000).putInt(0x90000000);
    }
    return box.array();
  }

  @Test
  void theFirstSegmentStartsAtItsDeltaWhichItsUrlLeavesOut() throws IOException {
    String template =
        "<SegmentTemplate media='$Time$' duration='4' presentationTimeOffset='9' eptDelta='-3'/>";
    assertThat(manifests.segments("PT6S", template))
        .extracting(FakeFetcher::name, Segment::startUs)
        .containsExactly(tuple("9", -3_000_000L), tuple("13", 1_000_000L), tuple("17", 5_000_000L));
  }

  @Test
  void refusesAUrlThatIsTooLongToResolve() {
    assertThatThrownBy(
            () -> manifests.segments("PT1S", "<BaseURL>" + "a/../".repeat(20_000) + "</BaseURL>"))
        .hasMessageContaining("limit of 65536 characters");
  }

  @Test
  void refusesAStartNumberThatCannotBeCountedOnFrom() {
    String template =
        "<SegmentTemplate media='$Number$' duration='1' startNumber='9223372036854775807'/>";
    assertThatThrownBy(() -> manifests.segments("PT2S", template))
        .hasMessageContaining("startNumber must be below 2^62");
  }
}
