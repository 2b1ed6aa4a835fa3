package dev.kinora.streaming.internal.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.RenditionGroup;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AlternativesTest {
  private final Site site = new Site().serveMedia("v");

  @Test
  void oneNameAcrossGroupsIsOneTrack() throws IOException {
    List<RenditionGroup> groups =
        Site.groups(
            site.read(
                """
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="aac",NAME="English",LANGUAGE="en",DEFAULT=YES,CHANNELS="2",URI="en2"
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="aac",NAME="Told",CHARACTERISTICS="x,public.accessibility.describes-video",URI="ad"
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="ec3",NAME="English",LANGUAGE="en",DEFAULT=YES,CHANNELS="16/JOC",URI="en16"
                #EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="Signs",FORCED="YES",AUTOSELECT=YES,URI="signs"
                #EXT-X-MEDIA:TYPE=CLOSED-CAPTIONS,GROUP-ID="c",NAME="CC",INSTREAM-ID="CC1"
                #EXT-X-STREAM-INF:BANDWIDTH=1,CODECS="avc1.1",AUDIO="aac",SUBTITLES="s"
                v
                #EXT-X-STREAM-INF:BANDWIDTH=2,CODECS="avc1.1,ec-3",AUDIO="ec3",SUBTITLES="s"
                v
                """));

    assertThat(groups).extracting(group -> group.renditions().size()).containsExactly(1, 2, 1, 1);
    assertThat(groups).extracting(RenditionGroup::id).doesNotHaveDuplicates();
    assertThat(groups)
        .extracting(RenditionGroup::mux)
        .containsExactly(new RenditionGroup.Mux(0, null, true), null, null, null);
    assertThat(groups.subList(1, 4))
        .flatExtracting(Site::formats)
        .extracting(
            "sampleMimeType", "label", "language", "channelCount", "selectionFlags", "roleFlags")
        .containsExactly(
            tuple("audio/mp4a-latm", "English", "en", 2, Set.of(SelectionFlag.DEFAULT), Set.of()),
            tuple("audio/eac3", "English", "en", 16, Set.of(SelectionFlag.DEFAULT), Set.of()),
            tuple("audio/mp4a-latm", "Told", null, -1, Set.of(), Set.of(Role.DESCRIBES_VIDEO)),
            tuple(
                "text/vtt",
                "Signs",
                null,
                -1,
                Set.of(SelectionFlag.FORCED, SelectionFlag.AUTOSELECT),
                Set.of()));
  }

  @Test
  void audioWithoutAUriIsInTheVariants() throws IOException {
    List<RenditionGroup> groups =
        Site.groups(
            site.read(
                """
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="Deutsch",LANGUAGE="de"
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="English",URI="en"
                #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a"
                v
                """));

    assertThat(groups).hasSize(2);
    assertThat(groups.get(0).mux())
        .extracting("audio.language", "ignoresAudio")
        .containsExactly("de", false);
  }

  @Test
  void otherAnglesAreLaddersOfTheirOwn() throws IOException {
    Presentation presentation =
        site.read(
            """
            #EXT-X-MEDIA:TYPE=VIDEO,GROUP-ID="hi",NAME="Front",DEFAULT=YES,URI="v"
            #EXT-X-MEDIA:TYPE=VIDEO,GROUP-ID="hi",NAME="Side",URI="side-hi"
            #EXT-X-MEDIA:TYPE=VIDEO,GROUP-ID="lo",NAME="Front",DEFAULT=YES
            #EXT-X-MEDIA:TYPE=VIDEO,GROUP-ID="lo",NAME="Side",URI="side-lo"
            #EXT-X-STREAM-INF:BANDWIDTH=2,RESOLUTION=8x8,VIDEO="hi"
            v
            #EXT-X-STREAM-INF:BANDWIDTH=1,RESOLUTION=4x4,VIDEO="lo"
            lo
            """);

    assertThat(Site.groups(presentation))
        .hasSize(2)
        .flatExtracting(Site::formats)
        .extracting("label", "bitrate", "width", "roleFlags")
        .containsExactly(
            tuple("Front", 2, 8, Set.of()),
            tuple("Front", 1, 4, Set.of()),
            tuple("Side", 2, 8, Set.of(Role.ALTERNATE)),
            tuple("Side", 1, 4, Set.of(Role.ALTERNATE)));
  }

  @Test
  void audioVariantsThatAreAlsoAlternativesAreListedOnce() throws IOException {
    Presentation presentation =
        site.read(
            """
            #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="French",URI="fr"
            #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="English",DEFAULT=YES,URI="v"
            #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a"
            fr
            #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a"
            v
            """);

    assertThat(Site.groups(presentation))
        .flatExtracting(Site::formats)
        .extracting("type", "label")
        .containsExactly(tuple(TrackType.AUDIO, "English"), tuple(TrackType.AUDIO, "French"));
    assertThat(site.fetched).containsExactly("v");
  }
}
