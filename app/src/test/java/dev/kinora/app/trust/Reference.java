package dev.kinora.app.trust;

import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** Each place where a manifest can name another resource. */
enum Reference {
  HLS_VARIANT("#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\n{}\n"),
  HLS_AUDIO(alternative("AUDIO")),
  HLS_SUBTITLES(alternative("SUBTITLES")),
  HLS_SEGMENT(playlist("", "{}")),
  HLS_MAP(playlist("#EXT-X-MAP:URI=\"{}\"", "{streams}/hls-fmp4/media0.m4s")),
  HLS_KEY(playlist("#EXT-X-KEY:METHOD=AES-128,URI=\"{}\"", "{streams}/aes/media0.ts")),
  HLS_AD(interstitial("X-ASSET-URI")),
  HLS_AD_LIST(interstitial("X-ASSET-LIST")),
  DASH_BASE(mpd("", "", "<BaseURL>{}</BaseURL>")),
  DASH_TEMPLATE(mpd("", "", "<SegmentTemplate duration='2' media='{}'/>")),
  DASH_LOCATION(live("<Location>{}</Location>")),
  DASH_TIME(live("<UTCTiming schemeIdUri='urn:mpeg:dash:utc:http-iso:2014' value='{}'/>")),
  DASH_LICENCE(
      mpd(
          "",
          "",
          """
          <ContentProtection schemeIdUri='urn:uuid:e2719d58-a985-b3c9-781a-b030af78d30e'>
          <Laurl>{}</Laurl></ContentProtection><BaseURL>{streams}/cenc/all.mp4</BaseURL>""")),
  DASH_SUBTITLES(
      beside(
          """
          <AdaptationSet mimeType='text/vtt' lang='en'>
          <Representation id='s' bandwidth='1'><BaseURL>{}</BaseURL></Representation>""")),
  DASH_TILES(
      beside(
          """
          <AdaptationSet contentType='image' mimeType='image/png'>
          <SegmentTemplate media='{}' duration='2'/>
          <Representation id='t' bandwidth='1' width='8' height='8'>
          <EssentialProperty schemeIdUri='http://dashif.org/thumbnail_tile' value='1x1'/>
          </Representation>""")),
  SMOOTH_FRAGMENT(
      """
      <SmoothStreamingMedia MajorVersion='2' Duration='20000000'>
      <StreamIndex Type='audio' Url='{}'>
      <QualityLevel Bitrate='1' FourCC='AACL' SamplingRate='16000' Channels='1'/>
      <c d='20000000'/></StreamIndex></SmoothStreamingMedia>""");

  private final String text;

  Reference(String text) {
    this.text = text;
  }

  /** Serves a manifest that is sound but for the reference, and the media that it needs. */
  URI serve(LoopbackOrigin origin, Object target) {
    URI streams = origin.serve("/streams", Fixtures.path("streams"));
    return origin.serve(
        "/manifest",
        text.replace("{streams}/", streams.toString())
            .replace("{}", target.toString())
            .getBytes(StandardCharsets.UTF_8));
  }

  private static String playlist(String tags, String segment) {
    return "#EXTM3U\n#EXT-X-TARGETDURATION:2\n%s\n#EXTINF:1.48,\n%s\n#EXT-X-ENDLIST\n"
        .formatted(tags, segment);
  }

  private static String alternative(String type) {
    return """
        #EXTM3U
        #EXT-X-MEDIA:TYPE=%1$s,GROUP-ID="g",NAME="n",LANGUAGE="en",DEFAULT=YES,URI="{}"
        #EXT-X-STREAM-INF:BANDWIDTH=1,%1$s="g"
        {streams}/dash/media_0.m3u8
        """
        .formatted(type);
  }

  private static String interstitial(String attribute) {
    return playlist(
        """
        #EXT-X-PROGRAM-DATE-TIME:2020-01-01T00:00:00Z
        #EXT-X-DATERANGE:ID="a",CLASS="com.apple.hls.interstitial",\
        START-DATE="2020-01-01T00:00:00Z",DURATION=1,%s="{}"
        """
            .formatted(attribute),
        "{streams}/small-ts/media0.ts");
  }

  private static String beside(String adaptationSet) {
    return mpd("", adaptationSet + "</AdaptationSet>", video());
  }

  private static String live(String element) {
    return mpd(element, "", video())
        .replace(
            "mediaPresentationDuration='PT2S'",
            "type='dynamic' availabilityStartTime='2020-01-01T00:00:00Z' minimumUpdatePeriod='PT1S'");
  }

  private static String video() {
    return """
        <SegmentTemplate duration='2' initialization='{streams}/dash/init-stream0.m4s'
         media='{streams}/dash/chunk-stream0-00001.m4s'/>""";
  }

  private static String mpd(String top, String sets, String addressing) {
    return """
        <MPD xmlns='urn:mpeg:dash:schema:mpd:2011' mediaPresentationDuration='PT2S'>%s
        <Period start='PT0S'>%s<AdaptationSet>
        <Representation id='v' mimeType='video/mp4' codecs='avc1.64000a' bandwidth='1'>%s
        </Representation></AdaptationSet></Period></MPD>"""
        .formatted(top, sets, addressing);
  }
}
