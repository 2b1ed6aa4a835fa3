package dev.kinora.fuzz.target;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** HLS playlists of both kinds, with their later versions and the asset lists of their ads. */
public final class HlsTarget extends StreamReader {
  private static final String VARIANTS =
      """
      #EXTM3U
      #EXT-X-DEFINE:NAME="v",VALUE="a"
      #EXT-X-START:TIME-OFFSET=-2,PRECISE=YES
      #EXT-X-SESSION-DATA:DATA-ID="a.title",VALUE="A"
      #EXT-X-CONTENT-STEERING:PATHWAY-ID="p"
      #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="g",NAME="n",LANGUAGE="de",CHANNELS="2/JOC",DEFAULT=YES,URI="b"
      #EXT-X-MEDIA:TYPE=CLOSED-CAPTIONS,GROUP-ID="c",NAME="c",INSTREAM-ID="CC1",CHARACTERISTICS="public.easy-to-read"
      #EXT-X-STREAM-INF:BANDWIDTH=9,RESOLUTION=4x3,FRAME-RATE=25,CODECS="avc1.1,mp4a.40.2",AUDIO="g",PATHWAY-ID="p"
      {$v}
      #EXT-X-STREAM-INF:BANDWIDTH=5,CODECS="mp4a.40.2"
      b
      #EXT-X-I-FRAME-STREAM-INF:BANDWIDTH=1,URI="b"
      """;

  private static final String DATED =
      """
      #EXT-X-PROGRAM-DATE-TIME:2025-12-31T23:59:54.000+00:00
      #EXT-X-DATERANGE:ID="r",START-DATE="2025-12-31T23:59:55Z",END-ON-NEXT=YES,CLASS="c",SCTE35-OUT=0xFC
      #EXT-X-DATERANGE:ID="a",CLASS="com.apple.hls.interstitial",START-DATE="2025-12-31T23:59:56Z",\
      X-ASSET-LIST="list",X-PLAYOUT-LIMIT=3,X-RESTRICT="SKIP",DURATION=2
      """;
  private static final String ASSETS =
      "list\n{\"ASSETS\":[{\"URI\":\"a\",\"DURATION\":2.5}],\"SKIP-CONTROL\":{\"OFFSET\":1}}";

  private static final String ON_DEMAND =
      """
      #EXT-X-DEFINE:QUERYPARAM="token"
      #EXT-X-KEY:METHOD=AES-128,URI="k?{$token}",IV=0x1
      #EXT-X-MAP:URI="f",BYTERANGE="10@2"
      #EXT-X-BYTERANGE:5
      #EXTINF:4.5,
      f
      #EXT-X-KEY:METHOD=SAMPLE-AES,URI="skd://a",KEYFORMAT="com.widevine"
      #EXT-X-DISCONTINUITY
      #EXT-X-GAP
      #EXTINF:1,
      s
      #EXT-X-ENDLIST
      """;

  private static final String LOW_LATENCY =
      """
      #EXT-X-PART-INF:PART-TARGET=0.5
      #EXT-X-SERVER-CONTROL:CAN-BLOCK-RELOAD=YES,CAN-SKIP-UNTIL=12,PART-HOLD-BACK=1.5
      #EXT-X-PART:URI="p",DURATION=0.5,INDEPENDENT=YES,BYTERANGE="9@0"
      #EXT-X-PART:URI="p",DURATION=0.5,BYTERANGE="9"
      #EXT-X-PRELOAD-HINT:TYPE=PART,URI="p",BYTERANGE-START=18,BYTERANGE-LENGTH=9
      #EXT-X-RENDITION-REPORT:URI="b",LAST-MSN=3,LAST-PART=1
      """;

  public HlsTarget() {
    super(
        "m.m3u8",
        """
        #EXTINF: #EXT-X-ENDLIST #EXT-X-DISCONTINUITY #EXT-X-GAP #EXT-X-PLAYLIST-TYPE:EVENT #EXT-X-PLAYLIST-TYPE:VOD
        #EXT-X-SKIP:SKIPPED-SEGMENTS=1 #EXT-X-DISCONTINUITY-SEQUENCE:1 #EXT-X-KEY:METHOD=NONE #EXT-X-START:TIME-OFFSET=
        #EXT-X-DEFINE:IMPORT="v" {$v} ,CUE="PRE" ,CUE="POST" ,X-ASSET-URI="b" ,X-RESUME-OFFSET= ,END-DATE= ,GAP=YES
        ,PLANNED-DURATION= ,X-SKIP-CONTROL-OFFSET= +999999999-12-31 -999999999 TYPE=VIDEO ,VIDEO="g" TYPE=SUBTITLES
        ,REQ-VIDEO-LAYOUT="CH-STEREO" file: data:, ../
        """);
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    String delta = head(1) + "#EXT-X-SKIP:SKIPPED-SEGMENTS=1\n" + segments(2, 4) + LOW_LATENCY;
    return List.of(
        Site.of(Site.fixture("streams/hls-fmp4/media.m3u8")),
        Site.of(head(0) + DATED + ON_DEMAND, ASSETS),
        Site.of(
            VARIANTS,
            "*\n"
                + head(0)
                + ON_DEMAND.replace("QUERYPARAM=\"token\"", "IMPORT=\"v\"").replace("token", "v")),
        Site.of(
            head(0) + DATED + segments(0, 3),
            "m.m3u8\n" + head(1) + DATED + segments(1, 4),
            "m.m3u8\n" + head(2) + segments(2, 5) + "#EXT-X-ENDLIST",
            ASSETS),
        Site.of(head(0) + segments(0, 3) + LOW_LATENCY, "m.m3u8\n" + delta),
        Site.of(
            head(9) + segments(9, 11),
            "m.m3u8\n" + head(0) + segments(0, 1),
            "m.m3u8\n" + head(0) + segments(0, 2)),
        Site.of(
            head(0) + segments(0, 2),
            "m.m3u8\n" + head(5) + segments(5, 7),
            "m.m3u8\n" + head(900) + segments(0, 2)),
        Site.of(
            VARIANTS,
            "a\n" + head(0) + DATED + segments(0, 3) + LOW_LATENCY,
            "a\n" + delta,
            "b\n" + head(1) + DATED + segments(1, 3),
            "b\n" + head(2) + segments(2, 4)));
  }

  private static String head(int sequence) {
    return "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-MEDIA-SEQUENCE:" + sequence + "\n";
  }

  private static String segments(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(n -> "#EXTINF:2,\n" + n + "\n")
        .collect(Collectors.joining());
  }
}
