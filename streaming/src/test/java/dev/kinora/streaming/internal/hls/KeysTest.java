package dev.kinora.streaming.internal.hls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class KeysTest {
  private static final String SEGMENT = "#EXTINF:1,\ns.ts\n";

  private final Site site = new Site();

  private static Segment.Key whole(String path, int iv) {
    return new Segment.Key(
        Segment.Key.Method.WHOLE, Site.uri(path), "%032x".formatted(iv), Set.of());
  }

  @Test
  void keysRotateAndTheDefaultIvIsTheSequenceNumber() throws IOException {
    List<Segment> segments =
        site.segments(
            "#EXT-X-MEDIA-SEQUENCE:255\n#EXT-X-KEY:METHOD=AES-128,URI=\"k1\"\n"
                + SEGMENT.repeat(2)
                + "#EXT-X-KEY:METHOD=AES-128, URI=\"k2\", IV=0X1F\n"
                + SEGMENT
                + "#EXT-X-KEY:METHOD=NONE\n"
                + SEGMENT);

    assertThat(segments)
        .extracting(Segment::key)
        .containsExactly(whole("k1", 255), whole("k1", 256), whole("k2", 31), null);
  }

  @Test
  void aMapKeepsTheKeyThatCameBeforeIt() throws IOException {
    Segment segment =
        site.segments(
                """
                #EXT-X-KEY:METHOD=AES-128,URI="k1",IV=0x01
                #EXT-X-MAP:URI="init.mp4"
                #EXT-X-KEY:METHOD=AES-128,URI="k2",IV=0x02
                """
                    + SEGMENT)
            .get(0);

    assertThat(segment.init())
        .isEqualTo(new Segment.InitSegment(Resource.of(Site.uri("init.mp4")), whole("k1", 1)));
    assertThat(segment.key()).isEqualTo(whole("k2", 2));
  }

  @Test
  void keyFormatsAreInForceTogether() throws IOException {
    List<Segment> segments =
        site.segments(
            """
            #EXT-X-KEY:METHOD=SAMPLE-AES,URI="skd://id"
            #EXTINF:1,
            s.ts
            #EXT-X-KEY:METHOD=SAMPLE-AES-CTR,URI="k",KEYFORMAT="identity",IV=0x05
            #EXT-X-KEY:METHOD=SAMPLE-AES-CTR,URI="data:,x",KEYFORMAT="com.microsoft.playready"
            #EXT-X-KEY:METHOD=SAMPLE-AES-CTR,URI="data:,x",KEYFORMAT="urn:uuid:%s"
            """
                    .formatted(Protection.WIDEVINE)
                + SEGMENT);

    assertThat(segments)
        .extracting(Segment::key)
        .containsExactly(
            new Segment.Key(
                Segment.Key.Method.SAMPLES, null, "0".repeat(32), Set.of(Protection.FAIRPLAY)),
            new Segment.Key(
                Segment.Key.Method.SAMPLES,
                Site.uri("k"),
                "0".repeat(31) + "5",
                Set.of(Protection.FAIRPLAY, Protection.PLAYREADY, Protection.WIDEVINE)));
  }

  @Test
  void aKeyInItsUriIsNeverPrinted() throws IOException {
    List<Segment> segments =
        site.segments("#EXT-X-KEY:METHOD=AES-128,URI=\"data:,secret\"\n" + SEGMENT);
    assertThat(segments.toString()).contains("key at data:").doesNotContain("secret");
  }
}
