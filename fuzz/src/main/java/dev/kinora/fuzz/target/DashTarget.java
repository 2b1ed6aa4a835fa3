package dev.kinora.fuzz.target;

import dev.kinora.fuzz.Seeds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** DASH manifests: static with their indexes, and dynamic with their clocks and later versions. */
public final class DashTarget extends StreamReader {
  private static final String DESCRIBED =
      """
      <MPD mediaPresentationDuration='PT20S'><ProgramInformation><Title>A</Title></ProgramInformation>
      <BaseURL dvb:priority='2' serviceLocation='a'>a/</BaseURL><BaseURL>//b.test/</BaseURL>
      <Period id='1' duration='PT8S'><SegmentTemplate media='$RepresentationID$/$Number%03d$' duration='2' \
      initialization='$Bandwidth$' startNumber='3' endNumber='9' eptDelta='-1'/>
      <EventStream schemeIdUri='urn:a' timescale='10' presentationTimeOffset='2'>
      <Event presentationTime='9' duration='5' id='1' contentEncoding='base64'>AA==</Event><Event><a b='c'/></Event></EventStream>
      <AdaptationSet id='1' codecs='avc1.1,mp4a.40.2' frameRate='30/1' sar='1:1'><Label>L</Label>
      <Role schemeIdUri='urn:mpeg:dash:role:2011' value='main'/>
      <Accessibility schemeIdUri='urn:scte:dash:cc:cea-608:2015' value='CC1=eng;CC3=spa'/>
      <SupplementalProperty schemeIdUri='urn:mpeg:dash:adaptation-set-switching:2016' value='2'/>
      <ContentProtection schemeIdUri='urn:uuid:e2719d58-a985-b3c9-781a-b030af78d30e' \
      cenc:default_KID='01234567-89ab-cdef-0123-456789abcdef'><Laurl>l</Laurl></ContentProtection>
      <Representation id='v' bandwidth='9'/></AdaptationSet>
      <AdaptationSet id='2' contentType='audio' lang='de'><Representation audioSamplingRate='1 2'>
      <AudioChannelConfiguration schemeIdUri='urn:dolby:dash:audio_channel_configuration:2011' value='F801'/>
      </Representation></AdaptationSet><AdaptationSet mimeType='image/jpeg'><Representation width='40' height='20'>
      <EssentialProperty schemeIdUri='http://dashif.org/thumbnail_tile' value='4x2'/></Representation></AdaptationSet>
      </Period></MPD>""";

  private static final String TIMELINE =
      """
      <SegmentTemplate media='$Time$' timescale='1000' presentationTimeOffset='7'><SegmentTimeline>
      <S t='%d' d='2000' r='3'/><S n='8' d='1500' r='%d'/></SegmentTimeline></SegmentTemplate>""";
  private static final String LIST =
      """
      <SegmentList duration='2' timescale='1' startNumber='%d'><Initialization sourceURL='i' range='0-9'/>
      <SegmentURL media='a' mediaRange='10-19'/><SegmentURL media='b'/></SegmentList>""";
  private static final String NUMBERED =
      "<SegmentTemplate media='$Number$' duration='2' timescale='1' availabilityTimeOffset='1.5'/>";

  /** The virtual clock starts twelve seconds into it. */
  private static final String LIVE =
      """
      <MPD type='dynamic' availabilityStartTime='2025-12-31T23:59:48Z' publishTime='2026-01-01T00:00:00Z' \
      minimumUpdatePeriod='PT2S' timeShiftBufferDepth='PT9S' suggestedPresentationDelay='PT4S'>
      <ServiceDescription><Latency target='3000' min='1' max='9000'/><PlaybackRate min='0.9' max='1.1'/></ServiceDescription>
      <UTCTiming schemeIdUri='urn:mpeg:dash:utc:http-iso:2014' value='time'/><Location>m.mpd</Location>
      """;

  public DashTarget() {
    super(
        "m.mpd",
        """
        <Period> </Period> <Period/> <S/> r='-1' t='0' d='0' n='1' type='static' start='PT1S' P73000Y INF
        duration='PT1S' mediaPresentationDuration='PT9S' timescale='1' endNumber='1' indexRange='0-'
        presentationTimeOffset='1' $Number%099x$ $Time$ $$ <![CDATA[ ]]> <!-- --> &amp; &#0; <!DOCTYPE xlink:href='a'
        <SegmentBase/> <SegmentURL/> <RepresentationIndex/> <BaseURL>../</BaseURL> file: data:, <Representation/>
        http-head direct 9999-12-31T23:59:59+99 1970-01-01T00:00Z video/mp2t text/vtt
        """);
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    String indexed = Site.fixture("streams/single-file/manifest-stream0.mp4");
    String sidx = indexed.substring(indexed.indexOf("sidx") - 4, indexed.indexOf("moof") - 4);
    String time = "time\n2026-01-01T00:00:00.5Z";
    List<byte[]> seeds = new ArrayList<>(Seeds.fixtures("streams/*/manifest.mpd"));
    Collections.addAll(
        seeds,
        Site.of(DESCRIBED),
        Site.of("<MPD>" + period("duration='PT20S'", TIMELINE.formatted(0, -1)) + "</MPD>"),
        Site.of(
            "<MPD>"
                + period("", LIST.formatted(1))
                + period("", TIMELINE.formatted(9, 1))
                + "</MPD>"),
        Site.of(
            "<MPD>"
                + period(
                    "",
                    "<BaseURL>f</BaseURL><SegmentBase indexRange='0-99' presentationTimeOffset='1'/>")
                + "</MPD>",
            "f\n" + sidx),
        Site.of(live(period("start='PT0S'", NUMBERED)), time),
        Site.of(
            live(period("id='a' start='PT0S'", TIMELINE.formatted(0, 1))),
            "m.mpd\n" + live(period("id='a' start='PT0S'", TIMELINE.formatted(2000, 2))),
            time),
        Site.of(
            live(period("", LIST.formatted(5))), "m.mpd\n" + live(period("", LIST.formatted(6)))),
        Site.of(
            live(
                period("start='PT0S'", TIMELINE.formatted(0, 0))
                    + period("start='PT9S'", NUMBERED)),
            "m.mpd\n" + live(period("start='PT9S'", NUMBERED)),
            "m.mpd\n<MPD mediaPresentationDuration='PT14S'>"
                + period("start='PT9S'", NUMBERED)
                + "</MPD>"));
    return seeds;
  }

  private static String live(String periods) {
    return LIVE + periods + "</MPD>";
  }

  private static String period(String attributes, String addressing) {
    return "<Period %s><AdaptationSet mimeType='video/mp4'><Representation id='v'>%s</Representation></AdaptationSet></Period>"
        .formatted(attributes, addressing);
  }
}
