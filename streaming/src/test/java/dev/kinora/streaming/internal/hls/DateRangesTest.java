package dev.kinora.streaming.internal.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.metadata.DateRange;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DateRangesTest {
  private final Site site = new Site();

  private List<Presentation.Event> events(String body) throws IOException {
    return site.read(body + Site.MEDIA).periods().get(0).events();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"10:00:00Z", "12:00:00.000+02:00", "08:30:00-0130", "11:00:00+01", "10:00:00"})
  void tagsOfOneIdMakeOneEvent(String time) throws IOException {
    List<Presentation.Event> events =
        events(
            """
            #EXT-X-PROGRAM-DATE-TIME:2024-01-01T%s
            #EXT-X-DATERANGE:ID="a",CLASS="c",START-DATE="2024-01-01T10:00:02Z",PLANNED-DURATION=9,X-A="1,2"
            #EXT-X-DATERANGE:ID="a",END-DATE="2024-01-01T10:00:03.5Z",SCTE35-IN=0xFC
            """
                .formatted(time));

    Instant start = Instant.parse("2024-01-01T10:00:02Z");
    assertThat(events)
        .containsExactly(
            new Presentation.Event(
                2_000_000,
                new DateRange("a", "c", start, 1500, Map.of("X-A", "1,2", "SCTE35-IN", "0xFC"))));
  }

  @Test
  void datesFollowTheJumpsOfTheProgramDateTime() throws IOException {
    List<Presentation.Event> events =
        events(
            """
            #EXT-X-PROGRAM-DATE-TIME:2024-01-01T10:00:00Z
            #EXTINF:5,
            a.ts
            #EXT-X-PROGRAM-DATE-TIME:2024-01-01T11:00:00Z
            #EXT-X-DATERANGE:ID="after",CLASS="c",START-DATE="2024-01-01T11:00:01Z"
            #EXT-X-DATERANGE:ID="skipped",CLASS="c",START-DATE="2024-01-01T10:59:00Z",END-ON-NEXT=YES
            #EXT-X-DATERANGE:ID="running",START-DATE="2024-01-01T09:59:59Z",DURATION=2
            #EXT-X-DATERANGE:ID="over",START-DATE="2024-01-01T09:00:00Z",DURATION=2
            """);

    assertThat(events)
        .extracting("entry.id", "timeUs", "entry.durationMs")
        .containsExactly(
            tuple("running", 0L, 2000L),
            tuple("skipped", 5_000_000L, 61_000L),
            tuple("after", 6_000_000L, Times.UNSET));
  }

  @Test
  void aRangeThatCannotBePlacedIsAWarning() throws IOException {
    assertThat(
            events(
                "#EXT-X-DATERANGE:ID=\"a\",START-DATE=\"2024-01-01T10:00:00Z\"\n#EXT-X-DATERANGE:ID=\"b\",START-DATE=\"soon\"\n"))
        .isEmpty();
    assertThat(site.warnings)
        .containsExactly(
            "date ranges cannot be placed without a program date-time",
            "a date range is ignored: line 3: START-DATE is not a date");
  }
}
