package dev.kinora.streaming.internal.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.Role;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsTest {
  private static final String LADDER =
      """
      #EXT-X-TARGETDURATION:4
      #EXT-X-SESSION-DATA:DATA-ID="com.example.title",VALUE="A, film"
      #EXT-X-STREAM-INF:BANDWIDTH=2000,RESOLUTION=1280x720,FRAME-RATE=29.97,CODECS="mp4a.40.2, hvc1.1"
      high
      #EXT-X-STREAM-INF: BANDWIDTH=500, RESOLUTION=0x0, CODECS="avc1.1"
      low
      #EXT-X-STREAM-INF:BANDWIDTH=1000,RESOLUTION=640.5x360.0
      mid
      #EXT-X-STREAM-INF:BANDWIDTH=64,CODECS="mp4a.40.2"
      sound
      """;

  private final Site site = new Site();

  @Test
  void videoVariantsFormOneGroup() throws IOException {
    Presentation presentation = site.serveMedia("high").read(LADDER);

    assertThat(Site.groups(presentation)).hasSize(1);
    assertThat(Site.formats(Site.groups(presentation).get(0)))
        .extracting("id", "sampleMimeType", "codecs", "bitrate", "width", "height", "frameRate")
        .containsExactly(
            tuple("main:0", "video/hevc", "hvc1.1", 2000, 1280, 720, 29.97f),
            tuple("main:1", "video/avc", "avc1.1", 500, -1, -1, -1f),
            tuple("main:2", "video/avc", null, 1000, 640, 360, -1f));
    assertThat(presentation.durationUs()).isEqualTo(10_000_000);
    assertThat(presentation.metadata().title).isEqualTo("A, film");
  }

  @ParameterizedTest
  @CsvSource({"1,1,low", "1000,2,mid", "1999,2,mid", "9000,0,high"})
  void theBestAffordableVariantIsLoadedOnce(long bitrate, int first, String path)
      throws IOException {
    site.serveMedia("high", "mid", "low").startingBitrate = bitrate;

    RenditionGroup group = Site.groups(site.read(LADDER)).get(0);

    assertThat(group.mux()).isEqualTo(new RenditionGroup.Mux(first, null, false));
    assertThat(group.renditions().get(first).locations().get(0).index().load(site).endNumber())
        .isEqualTo(2);
    assertThat(site.fetched).containsExactly(path);
  }

  @Test
  void lowerAndThenHigherVariantsAreTriedInTurn() throws IOException {
    site.startingBitrate = 1000;
    assertThatThrownBy(() -> site.read(LADDER)).hasMessageEndingWith("/mid: HTTP 404");
    assertThat(site.fetched).containsExactly("mid", "low", "high");

    assertThat(Site.groups(site.serveMedia("high").read(LADDER)).get(0).mux())
        .hasFieldOrPropertyWithValue("first", 0);
    assertThat(site.warnings).hasSize(2).containsOnly("another variant is used: HTTP 404");
  }

  @Test
  void redundantVariantsAreLocationsAndOneThatWorksLeads() throws IOException {
    site.serveMedia("b");
    String variant = "#EXT-X-STREAM-INF:BANDWIDTH=1\n";

    RenditionGroup group =
        Site.groups(
                site.read(variant + "a\n" + variant + "b\n" + variant + "//me:secret@other.test/a"))
            .get(0);

    assertThat(group.renditions()).hasSize(1);
    assertThat(group.renditions().get(0).locations())
        .extracting(Rendition.Location::host)
        .containsExactly("https://cdn.test#2", "https://cdn.test", "https://other.test");
  }

  @Test
  void pathwaysAreLocationsOfVariantsAndAlternatives() throws IOException {
    Presentation presentation =
        site.serveMedia("b/v")
            .read(
                """
                #EXT-X-CONTENT-STEERING:SERVER-URI="steer",PATHWAY-ID="B"
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="en",URI="a/en"
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="b",NAME="en",URI="b/en"
                #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a",PATHWAY-ID="A"
                a/v
                #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="b",PATHWAY-ID="B"
                b/v
                """);

    assertThat(Site.groups(presentation))
        .flatExtracting(RenditionGroup::renditions)
        .hasSize(2)
        .allSatisfy(
            rendition ->
                assertThat(rendition.locations())
                    .extracting(Rendition.Location::host)
                    .containsExactly("https://cdn.test#B", "https://cdn.test#A"));
  }

  @Test
  void iFramePlaylistsAreAGroupForTrickPlay() throws IOException {
    RenditionGroup group =
        Site.groups(
                site.serveMedia("high")
                    .read(LADDER + "#EXT-X-I-FRAME-STREAM-INF:BANDWIDTH=9,URI=\"i\""))
            .get(1);

    assertThat(group.mux()).isNull();
    assertThat(Site.formats(group))
        .extracting("bitrate", "roleFlags")
        .containsExactly(tuple(9, Set.of(Role.TRICK_PLAY)));
  }

  @Tag("hls-whitespace")
  @Tag("hls-stray-tags")
  @Tag("hls-odd-numbers")
  @Test
  void theMultivariantPlaylistsStartOffsetWins() throws IOException {
    site.serve("high", Site.MEDIA + "#EXT-X-START:TIME-OFFSET=5");

    assertThat(site.read(LADDER).startPositionUs()).isEqualTo(4_000_000);
    assertThat(site.read(LADDER + "#EXT-X-START:TIME-OFFSET=1,PRECISE=YES").startPositionUs())
        .isEqualTo(1_000_000);
  }

  @Test
  void spacesStrayTagsAndOddSizesDoNotUpsetAVariant() throws IOException {
    Presentation presentation =
        site.serveMedia("a", "b")
            .read(
                """
      #EXT-X-TARGETDURATION:4
      #EXT-X-MEDIA-SEQUENCE:7
      #EXT-X-STREAM-INF: BANDWIDTH = 5 , RESOLUTION=0x0, CODECS= "avc1.1"
      a
      #EXT-X-STREAM-INF:BANDWIDTH=6,  RESOLUTION=853.33x480.0
      b
      #EXT-X-TARGETDURATION:4
      """);
    assertThat(Site.formats(Site.groups(presentation).get(0)))
        .extracting("bitrate", "codecs", "width", "height")
        .containsExactly(tuple(5, "avc1.1", -1, -1), tuple(6, null, 853, 480));
  }

  @Test
  void aVariantThatNeedsWhatIsNotUnderstoodIsALastResort() throws IOException {
    String special =
        """
      #EXT-X-STREAM-INF:BANDWIDTH=1,REQ-VIDEO-LAYOUT="CH-STEREO,CH-MONO"
      a
      #EXT-X-STREAM-INF:BANDWIDTH=2,REQ-NOVELTY=YES
      b
      """;
    String flat = "#EXT-X-STREAM-INF:BANDWIDTH=3,REQ-VIDEO-LAYOUT=\"CH-MONO/PROJ-RECT\"\nc";
    site.serveMedia("a", "b", "c");
    assertThat(Site.formats(Site.groups(site.read(special + flat)).get(0)))
        .extracting("bitrate")
        .containsExactly(3);
    assertThat(Site.formats(Site.groups(site.read(special)).get(0))).hasSize(2);
  }
}
