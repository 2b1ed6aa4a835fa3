package dev.kinora.fuzz.target;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;

/** SmoothStreaming client manifests, on demand and live. */
public final class SmoothTarget extends StreamReader {
  private static final String STREAMS =
      """
      <SmoothStreamingMedia TimeScale='10' %s>
      <StreamIndex Type='video' Name='v' Url='Q({bitrate},{CustomAttributes})/{start time}' MaxWidth='4'>
      <QualityLevel Bitrate='8' FourCC='H264' NALUnitLengthField='2' CodecPrivateData='000000016764000DAC0000000168E9'>
      <CustomAttributes><Attribute Name='a' Value='1'/></CustomAttributes></QualityLevel>
      <QualityLevel FourCC='HVC1' CodecPrivateData='00000001400100000142010101600000030090000003000003005d0000014401'/>
      <c t='%d' d='20' r='3'/><c/><c t='%d' d='9'/></StreamIndex>
      <StreamIndex Type='audio' TimeScale='100' Url='{start_time}'>
      <QualityLevel FourCC='' AudioTag='255' SamplingRate='44100' Channels='2'/><c n='0' d='200' r='4'/></StreamIndex>
      <StreamIndex Type='text' Subtype='DATA'><QualityLevel/><c t='80' d='5'><f>AA==</f></c></StreamIndex>
      %s</SmoothStreamingMedia>""";

  public SmoothTarget() {
    super(
        "Manifest",
        """
        <c/> <f/> <Clip/> r='-1' t='0' d='0' n='0' IsLive='true' Duration='1' TimeScale='1' DVRWindowLength='1'
        AACL AACH EC-3 WVC1 TTML WVTT CAPT SCMD 00000001 {Bitrate} <QualityLevel/> file: <!DOCTYPE &amp;
        """);
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    String protection =
        "<Protection><ProtectionHeader SystemID='9A04F079-9840-4286-AB92-E65BE0885F95'>"
            + Base64.getEncoder()
                .encodeToString(
                    "<KID>AAECAwQFBgcICQoLDA0ODw==</KID>".getBytes(StandardCharsets.UTF_16LE))
            + "</ProtectionHeader></Protection>";
    String onDemand = STREAMS.formatted("Duration='120'", 0, 90, protection);
    return List.of(
        Site.of(Site.fixture("streams/smooth/Manifest")),
        Site.of(onDemand),
        onDemand.getBytes(StandardCharsets.UTF_16),
        Site.of(live(100), "Manifest\n" + live(120), "Manifest\n" + onDemand),
        Site.of(live(9000), "Manifest\n" + live(0), "Manifest\n" + live(20)));
  }

  private static String live(int start) {
    return STREAMS.formatted("IsLive='TRUE' DVRWindowLength='90'", start, start + 90, "");
  }
}
