package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.RenditionGroup;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptationSetsTest {
  private final Manifests manifests = new Manifests();

  @Test
  void describesVideoFromBothLevels() throws IOException {
    assertThat(
            format(
                """
                <AdaptationSet codecs='hvc1.1.6' width='640' height='360' frameRate='30000/1001' lang='fi'>
                  <Label>Wide</Label><Role schemeIdUri='urn:mpeg:dash:role:2011' value='main'/><Novelty/>
                  <Representation id='v' bandwidth='900' width='320' height='auto' sar='4:3'/></AdaptationSet>"""))
        .isEqualTo(
            new Format.Builder(TrackType.VIDEO, "video/hevc")
                .setId("v")
                .setCodecs("hvc1.1.6")
                .setBitrate(900)
                .setWidth(320)
                .setFrameRate(30000f / 1001)
                .setPixelWidthHeightRatio(4f / 3)
                .setLanguage("fi")
                .setLabel("Wide")
                .setRoleFlags(Set.of(Role.MAIN))
                .setSelectionFlags(Set.of(SelectionFlag.DEFAULT))
                .build());
  }

  @ParameterizedTest
  @CsvSource({
    "urn:mpeg:dash:23003:3:audio_channel_configuration:2011, 2, 2",
    "urn:mpeg:mpegB:cicp:ChannelConfiguration, 7, 8",
    "urn:dolby:dash:audio_channel_configuration:2011, F801, 6",
    "urn:dolby:dash:audio_channel_configuration:2011, fa01, 8",
    "urn:unknown, 2, -1"
  })
  void countsChannels(String scheme, String value, int channels) throws IOException {
    String configuration =
        "<AudioChannelConfiguration schemeIdUri='%s' value='%s'/>".formatted(scheme, value);
    assertThat(format(audio("", configuration)).channelCount).isEqualTo(channels);
  }

  @Test
  void readsAccessibilityAndForcedText() throws IOException {
    assertThat(
            format(
                    audio(
                        "",
                        "<Accessibility schemeIdUri='urn:tva:metadata:cs:AudioPurposeCS:2007' value='1'/>"))
                .roleFlags)
        .containsExactly(Role.DESCRIBES_VIDEO);
    Format text =
        format(
            """
            <AdaptationSet mimeType='application/mp4' codecs='stpp.ttml.im1t'><Representation/>
              <Role schemeIdUri='urn:mpeg:dash:role:2011' value='forced-subtitle'/></AdaptationSet>""");
    assertThat(text.type).isEqualTo(TrackType.TEXT);
    assertThat(text.sampleMimeType).isEqualTo("application/ttml+xml");
    assertThat(text.selectionFlags).containsExactly(SelectionFlag.FORCED);
  }

  @Tag("dash-set-switching")
  @Test
  void joinsLinkedSetsOnlyIfTheyHoldTheSameContent() throws IOException {
    String link =
        "<SupplementalProperty schemeIdUri='urn:mpeg:dash:adaptation-set-switching:2016' value='1, 2,3,4,5'/>";
    String trick =
        "<EssentialProperty schemeIdUri='http://dashif.org/guidelines/trickmode' value='1'/>";
    String dub = "<Role schemeIdUri='urn:mpeg:dash:role:2011' value='dub'/>";
    List<RenditionGroup> groups =
        manifests
            .period(
                audio("id='1'", link)
                    + audio("id='2'", link)
                    + audio("id='3' lang='de'", link)
                    + audio("id='4'", link + trick)
                    + audio("id='5'", link + dub)
                    + audio("id='6'", ""))
            .groups();
    assertThat(groups)
        .extracting(group -> group.id() + "x" + group.renditions().size())
        .containsExactly("1x2", "3x1", "4x1", "5x1", "6x1");
    assertThat(groups.get(2).renditions().get(0).format().roleFlags)
        .containsExactly(Role.TRICK_PLAY);
  }

  @Test
  void leavesOutASetWithAnUnknownEssentialProperty() throws IOException {
    Presentation.Period period =
        manifests.period(
            audio("id='1'", "<EssentialProperty schemeIdUri='urn:new'/>") + audio("id='2'", ""));
    assertThat(period.groups()).extracting(RenditionGroup::id).containsExactly("2");
    assertThat(manifests.fetcher.warnings).singleElement().asString().contains("urn:new");
  }

  @Test
  void looksIntoAnAffordableRenditionOfMuxedSegments() throws IOException {
    RenditionGroup group =
        manifests
            .period(
                """
                <AdaptationSet mimeType='video/mp2t' codecs='mp4a.40.2,avc1.4d401e'>
                  <ContentComponent contentType='audio' lang='sv'/>
                  <Representation bandwidth='3000000'/><Representation bandwidth='900000'/>
                  <Representation bandwidth='200000'/></AdaptationSet>""")
            .groups()
            .get(0);
    RenditionGroup.Mux mux = requireNonNull(group.mux());
    assertThat(group.renditions().get(0).format().codecs).isEqualTo("avc1.4d401e");
    assertThat(mux.first()).isEqualTo(1);
    assertThat(requireNonNull(mux.audio()).language).isEqualTo("sv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dashif:Laurl", "dashif:laurl", "clearkey:Laurl"})
  void takesOnlyClearKeysLicenceServer(String name) throws IOException {
    String protection =
        """
        <ContentProtection schemeIdUri='urn:mpeg:dash:mp4protection:2011' value='cenc'/>
        <ContentProtection schemeIdUri='urn:uuid:EDEF8BA9-79D6-4ACE-A3C8-27DCD51D21ED'><#>other</#></ContentProtection>
        <ContentProtection schemeIdUri='urn:uuid:e2719d58-a985-b3c9-781a-b030af78d30e'><#>/keys</#></ContentProtection>""";
    Protection read =
        Manifests.first(manifests.period(audio("", protection.replace("#", name)))).protection();
    assertThat(read.systems()).hasSize(2).contains(Protection.WIDEVINE);
    assertThat(read.licenseUri()).hasToString("https://origin.test/keys");
  }

  private Format format(String set) throws IOException {
    return Manifests.first(manifests.period(set)).format();
  }

  private static String audio(String attributes, String inside) {
    return "<AdaptationSet mimeType='audio/mp4' %s>%s<Representation/></AdaptationSet>"
        .formatted(attributes, inside);
  }

  @Test
  void ofEssentialPropertiesWithOneIdItIsEnoughToUnderstandOne() throws IOException {
    String unknown = "<EssentialProperty id='a' schemeIdUri='urn:new'/>";
    String known =
        "<EssentialProperty id='%s' schemeIdUri='urn:dvb:dash:lowlatency:critical:2019'/>";
    assertThat(
            manifests
                .period(
                    audio("id='1'", unknown + known.formatted("a"))
                        + audio("id='2'", unknown + known.formatted("b")))
                .groups())
        .extracting(RenditionGroup::id)
        .containsExactly("1");
  }
}
