package dev.kinora.player;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.TimedCue;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The text tracks of DASH, HLS and SmoothStreaming. */
class StreamTextTest {
  private static final long WRAP_TICKS = 1L << 33;

  /** The first picture of the transport streams is at 1.48 s. */
  private static final long FIRST_PICTURE_TICKS = 133_200;

  @AutoClose final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose final Rig rig = Rig.real();
  final Shows shows = new Shows(rig.player);

  @BeforeEach
  void serveAndAskForEnglish() {
    origin.serve("/", Fixtures.path("."));
    rig.player.setTrackSelectionParameters(
        new TrackSelectionParameters.Builder().setPreferredTextLanguage("en").build());
  }

  private MediaItem serve(String path, String text) {
    return MediaItem.fromUri(origin.serve(path, text.getBytes(UTF_8)));
  }

  private MediaItem hls(String... segments) {
    StringBuilder playlist = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:2\n");
    for (int i = 0; i < segments.length; i++) {
      playlist.append("#EXTINF:2,\n").append(i).append(".vtt\n");
      if (segments[i] != null) {
        serve("/" + i + ".vtt", segments[i]);
      }
    }
    serve("/text.m3u8", playlist + "#EXT-X-ENDLIST\n");
    return serve(
        "/master.m3u8",
        """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="English",LANGUAGE="en",URI="text.m3u8"
        #EXT-X-STREAM-INF:BANDWIDTH=1,SUBTITLES="s"
        streams/hls-ts/media.m3u8
        """);
  }

  private static String webVtt(long ticks, Object... cues) {
    return Shows.write(SubtitleFormat.WEBVTT, cues)
        .replaceFirst("WEBVTT", "WEBVTT\nX-TIMESTAMP-MAP=MPEGTS:" + ticks + ",LOCAL:00:00.000");
  }

  private MediaItem dash(String video, String set) {
    return serve(
        "/manifest.mpd",
        """
        <MPD mediaPresentationDuration="PT60S"><Period>
          <AdaptationSet mimeType="video/mp4">%s<Representation id="v" codecs="avc1.64000a" bandwidth="1"><BaseURL>%s</BaseURL></Representation></AdaptationSet>
          %s
        </Period></MPD>
        """
            .formatted(
                set.startsWith("<Acc") ? set : "", video, set.startsWith("<Acc") ? "" : set));
  }

  private void playToEnd(MediaItem item) {
    rig.play(item);
    rig.runToEnd();
  }

  @Test
  void aCueRepeatedInTwoSegmentsShowsOnceAndAnEmptySegmentIsPassed() {
    long ticks = FIRST_PICTURE_TICKS;
    playToEnd(
        hls(
            webVtt(ticks, 1_000, 2_000, "a", 1_500, 3_000, "b"),
            webVtt(ticks, 1_500, 3_000, "b", 2_000, 2_500, "a"),
            ""));
    assertThat(shows.changes).containsExactly("1000 a", "1500 a+b", "2500 b", "3000");
    assertThat(rig.warnings()).isEmpty();
  }

  @Test
  @Tag("vtt-empty-segment")
  void cuesGoOnAfterSegmentsThatHaveNone() {
    playToEnd(hls("WEBVTT\n", "", webVtt(FIRST_PICTURE_TICKS, 4_500, 5_000, "a")));

    assertThat(shows.changes).containsExactly("4500 a", "5000");
    assertThat(rig.warnings()).isEmpty();
  }

  @Test
  @Tag("ttml-segments")
  void eachSampleOfAFragmentIsADocumentAndACueInSeveralShowsOnce() {
    byte[] first = Shows.write(SubtitleFormat.TTML, 500, 1_500, "a").getBytes(UTF_8);
    byte[] second =
        Shows.write(SubtitleFormat.TTML, 0, 500, "a", 1_500, 2_000, "b").getBytes(UTF_8);
    byte[] third = Shows.write(SubtitleFormat.TTML, 0, 500, "b").getBytes(UTF_8);
    origin.serve(
        "/streams/smooth/text0",
        fragment(
            numbers(0x300, 2, 10_000_000, first.length, 20_000_000, second.length), first, second));
    origin.serve(
        "/streams/smooth/text30000000",
        fragment(numbers(0x300, 1, 30_000_000, third.length), third));
    playToEnd(smoothWithText());

    assertThat(shows.changes).containsExactly("484 a", "1484", "2484 b", "3484");
  }

  @Test
  @Tag("vtt-pts-wrap")
  void theTimestampMapIsUnwrappedBesideTheMedia() {
    long epochMs = 1_800_000_000_000L;
    long ticks = Math.floorMod(FIRST_PICTURE_TICKS - epochMs * 90, WRAP_TICKS);
    playToEnd(
        hls(
            webVtt(WRAP_TICKS - 900_000 + FIRST_PICTURE_TICKS, 10_500, 11_000, "wrapped"),
            webVtt(ticks, epochMs + 2_500, epochMs + 3_000, "epoch")));
    assertThat(shows.changes).containsExactly("500 wrapped", "1000", "2500 epoch", "3000");
  }

  @Test
  void cuesWithoutATimestampMapHaveThePlaylistsTimes() {
    playToEnd(hls(Shows.write(SubtitleFormat.WEBVTT, 1_500, 2_000, "a"), ""));
    assertThat(shows.changes).containsExactly("1500 a", "2000");
  }

  @Test
  void aSegmentThatFailsCostsOnlyItsOwnCues() {
    playToEnd(hls(null, "<html>", webVtt(FIRST_PICTURE_TICKS, 4_500, 5_000, "a")));
    assertThat(shows.changes).containsExactly("4500 a", "5000");
    assertThat(rig.warnings())
        .extracting(warning -> warning.errorCode)
        .containsExactly(ErrorCode.HTTP_STATUS, ErrorCode.PARSING);
  }

  @Test
  void aSeekFetchesItsOwnSegmentFirstAndNoneTwice() {
    for (int i = 0; i < 12; i++) {
      serve(
          "/" + i + ".ttml",
          Shows.write(SubtitleFormat.TTML, 100_000 + i * 5_000, 105_000 + i * 5_000, "n" + i));
    }
    rig.player.setMediaItem(
        dash(
            "subtitles/film.mp4",
            """
        <AdaptationSet mimeType="application/ttml+xml" lang="en"><Representation id="t" bandwidth="1">
          <SegmentTemplate media="$Number$.ttml" duration="5" startNumber="0" presentationTimeOffset="100"/>
        </Representation></AdaptationSet>
        """),
        31_000);
    rig.player.prepare();
    rig.settle();
    assertThat(shows.now()).isEqualTo("n6");
    assertThat(textRequests())
        .containsExactly("/6.ttml", "/5.ttml", "/7.ttml", "/8.ttml", "/9.ttml");
    rig.player.seekTo(0);
    rig.player.play();
    rig.runToEnd();
    assertThat(shows.changes).contains("0 n0", "5000 n1", "55000 n11");
    assertThat(textRequests()).hasSize(12).doesNotHaveDuplicates();
  }

  private List<String> textRequests() {
    return origin.requests().stream()
        .map(OriginRequest::path)
        .filter(path -> path.endsWith(".ttml"))
        .toList();
  }

  @Test
  @Tag("ss-ttml-relative")
  void ttmlInMp4IsOnTheTracksTimeline() throws PlaybackException {
    MediaItem item =
        dash(
            "subtitles/film.mp4",
            """
        <AdaptationSet mimeType="application/mp4" codecs="stpp" lang="en"><Representation id="t" bandwidth="1"><BaseURL>subtitles/stpp.mp4</BaseURL></Representation></AdaptationSet>
        """);
    playToEnd(item);
    assertThat(shows.changes).containsExactly("1000 Long", "50000", "55000 Last", "56000");
    List<TimedCue> read = new ArrayList<>();
    Kinora.builder().buildCueReader().read(item, 0, read::add);
    assertThat(read).extracting(TimedCue::startUs).containsExactly(1_000_000L, 55_000_000L);
  }

  @Test
  @Tag("ss-ttml-relative")
  void ttmlInSmoothStreamingCountsFromItsFragment() {
    for (long start : new long[] {0, 30_000_000}) {
      byte[] document = Shows.write(SubtitleFormat.TTML, 500, 1_000, "at " + start).getBytes(UTF_8);
      origin.serve(
          "/streams/smooth/text" + start,
          fragment(numbers(0x300, 1, 30_000_000, document.length), document));
    }
    playToEnd(smoothWithText());

    // The presentation begins with its picture and sound, 16 ms after the first fragment of text.
    assertThat(shows.changes).containsExactly("484 at 0", "984", "3484 at 30000000", "3984");
  }

  @Test
  void captionsAreOfferedAsTheManifestDeclaresThem() {
    rig.prepare(
        dash(
            "subtitles/captioned.mp4",
            "<Accessibility schemeIdUri='urn:scte:dash:cc:cea-608:2015' value='spa;eng'/><Accessibility schemeIdUri='urn:scte:dash:cc:cea-708:2015' value='1=lang:fra,war:1'/>"));
    assertThat(textFormats())
        .extracting(format -> format.id + " " + format.language)
        .containsExactly("CC1 spa", "CC3 eng", "SERVICE1 fra");
    rig.player.play();
    rig.advance(1_500);
    assertThat(shows.now()).isEqualTo("Uno");
  }

  @Test
  void captionsInHlsPlayWhetherDeclaredOrNot() {
    rig.prepare(
        serve(
            "/media.m3u8",
            "#EXTM3U\n#EXT-X-TARGETDURATION:4\n#EXTINF:4,\ncaptions/hevc.ts\n#EXT-X-ENDLIST\n"));
    assertThat(textFormats()).hasSize(5);
    playToEnd(
        serve(
            "/master.m3u8",
            """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=CLOSED-CAPTIONS,GROUP-ID="c",NAME="English",LANGUAGE="en",INSTREAM-ID="SERVICE1"
        #EXT-X-STREAM-INF:BANDWIDTH=1,CLOSED-CAPTIONS="c"
        media.m3u8
        """));
    assertThat(textFormats()).extracting(format -> format.label).containsExactly("English");
    assertThat(shows.changes)
        .containsExactly("500 First window", "1500", "2000 Second window", "3000");
  }

  private List<Format> textFormats() {
    return rig.player.getCurrentTracks().getGroups().stream()
        .filter(group -> group.getType() == TrackType.TEXT)
        .map(group -> group.getTrackFormat(0))
        .toList();
  }

  private MediaItem smoothWithText() {
    String text =
        "<StreamIndex Type='text' Subtype='SUBT' Language='eng' Url='text{start time}'>"
            + "<QualityLevel Bitrate='1' FourCC='TTML'/><c t='0' d='30000000' r='2'/></StreamIndex>";
    String end = "</SmoothStreamingMedia>";
    return serve(
        "/streams/smooth/WithText",
        new String(Fixtures.bytes("streams/smooth/Manifest"), UTF_8).replace(end, text + end));
  }

  private static byte[] fragment(byte[] run, byte[]... samples) {
    return join(
        box("moof", box("traf", box("tfhd", numbers(0, 1)), box("trun", run))),
        box("mdat", samples));
  }

  private static byte[] box(String type, byte[]... parts) {
    byte[] body = join(parts);
    return join(numbers(8 + body.length), type.getBytes(UTF_8), body);
  }

  private static byte[] numbers(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
