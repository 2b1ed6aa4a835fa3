package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.EventMessage;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.xml.FakeFetcher;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodsTest {
  private static final String VIDEO = Manifests.video(Manifests.TEMPLATE);

  private final Manifests manifests = new Manifests();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          PT10S | duration='PT4S'                  | id='b'                       | 0+4 4+6
          PT10S | id='a'                           | start='PT3S'                 | 0+3 3+7
          ""    | duration='P0Y0M1DT1M'            | duration='PT2S'              | 0+86460 86460+2
          PT10S | duration='PT9S'                  | start='PT3S' duration='PT9S' | 0+3 3+7
          PT10S | duration='PT2S'                  | start='PT5S'                 | 0+2 2+5
          PT10S | start='PT100S'                   | start='PT104S'               | 0+4 4+6
          PT10S | duration='PT0S'                  | id='b'                       | 0+10
          PT10S | duration='PT10S'                 | id='b'                       | 0+10
          """)
  void derivesStartsAndDurations(String whole, String first, String second, String expected)
      throws IOException {
    Presentation presentation =
        manifests.read(
            "mediaPresentationDuration='" + whole + "'",
            "<Period %s>%s</Period><Period %s>%s</Period>".formatted(first, VIDEO, second, VIDEO));
    assertThat(presentation.periods())
        .extracting(period -> period.startUs() / 1_000_000 + "+" + period.durationUs() / 1_000_000)
        .containsExactly(expected.split(" ", -1));
  }

  @Test
  void takesDurationsFromSegmentsDropsEmptyPeriodsAndMakesIdsUnique() throws IOException {
    String period =
        "<Period id='p'>"
            + Manifests.video("<SegmentTemplate media='$Number$' duration='2' endNumber='3'/>")
            + "</Period>";
    Presentation presentation = manifests.read("", period + "<Period duration='PT5S'/>" + period);
    assertThat(presentation.periods())
        .extracting(Presentation.Period::id, Presentation.Period::startUs)
        .containsExactly(tuple("p", 0L), tuple("p-1", 6_000_000L));
    assertThat(presentation.durationUs()).isEqualTo(12_000_000);
  }

  @Test
  void refusesWhatHasNoEndOrNothingToPlay() {
    assertThatThrownBy(() -> manifests.read("", "<Period>" + VIDEO + "</Period>"))
        .hasMessageContaining("have an end");
    assertThatThrownBy(() -> manifests.read("", "<Period/>"))
        .hasMessageContaining("anything to play");
    assertThatThrownBy(() -> manifests.read("", "\n<Period duration='4s'/>"))
        .hasMessageEndingWith("line 2: duration is not a duration: 4s");
  }

  @Test
  void readsTheTitleAndARelativeLocation() throws IOException {
    Presentation presentation =
        manifests.read(
            "mediaPresentationDuration='PT1S'",
            "<ProgramInformation><Title>A &amp;"
                + " B</Title></ProgramInformation><Location>../next.mpd</Location><Period>"
                + VIDEO
                + "</Period>");
    assertThat(presentation.metadata().title).isEqualTo("A & B");
    assertThat(presentation.uri()).hasToString("https://origin.test/next.mpd");
  }

  @Test
  void listsEventsInOrderAndPassesOverABadOne() throws IOException {
    Presentation.Period period =
        manifests.period(
            VIDEO
                + """
                <EventStream schemeIdUri='urn:x' value='v' timescale='10' presentationTimeOffset='10'>
                  <Event presentationTime='30' id='2'><s:Signal a='&lt;'>go</s:Signal></Event>
                  <Event presentationTime='20' id='1' duration='5' contentEncoding='base64'>aGk=</Event>
                  <Event presentationTime='0' duration='20' messageData='early'/>
                  <Event presentationTime='0' duration='5'/>
                  <Event presentationTime='900'/>
                  <Event presentationTime='soon'/>
                </EventStream>\
                """);
    assertThat(period.events())
        .containsExactly(
            event(0, 2000, 0, "early"),
            event(1_000_000, 500, 1, "hi"),
            event(2_000_000, Times.UNSET, 2, "<s:Signal a=\"&lt;\">go</s:Signal>"));
    assertThat(manifests.fetcher.warnings).containsExactly("line 7: left out a malformed event");
  }

  @Test
  void findsAThumbnailByItsPositionInTheWhole() throws IOException {
    String tiles =
        """
        <AdaptationSet contentType='image' mimeType='image/jpeg'>
          <SegmentTemplate media='t$Number$.jpg' duration='6'/>
          <Representation width='300' height='100'>
            <EssentialProperty schemeIdUri='http://dashif.org/thumbnail_tile' value='3x2'/>
          </Representation></AdaptationSet>\
        """;
    Presentation.Period second =
        manifests
            .read(
                "mediaPresentationDuration='PT22S'",
                "<Period duration='PT10S'>"
                    + VIDEO
                    + "</Period><Period>"
                    + VIDEO
                    + tiles
                    + "</Period>")
            .periods()
            .get(1);
    Presentation.Thumbnails thumbnails = requireNonNull(second.thumbnails());
    assertThat(second.groups()).hasSize(1);
    assertThat(thumbnails.at(20_500_000))
        .isEqualTo(
            new StreamManifest.Thumbnail(
                FakeFetcher.MANIFEST.resolve("t2.jpg"), 100, 50, 100, 50, 20_000_000, 1_000_000));
    assertThat(thumbnails.at(22_000_000)).isNull();
  }

  private static Presentation.Event event(long timeUs, long durationMs, long id, String data) {
    return new Presentation.Event(
        timeUs,
        new EventMessage(
            "urn:x", "v", durationMs, id, new Bytes(StandardCharsets.UTF_8.encode(data))));
  }

  @Test
  void aPeriodThatResolvesToNothingIsRemovedWithItsTime() throws IOException {
    String period = "<Period id='%s' duration='PT4S' %s>" + VIDEO + "</Period>";
    Presentation presentation =
        manifests.read(
            "",
            period.formatted("a", "xlink:href='urn:mpeg:dash:resolve-to-zero:2013'")
                + period.formatted("b", ""));
    assertThat(presentation.periods()).extracting(Presentation.Period::id).containsExactly("b");
    assertThat(presentation.durationUs()).isEqualTo(4_000_000);
  }
}
