package dev.kinora.fuzz.target;

import static dev.kinora.fuzz.target.text.Track.hex;

import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.target.text.Track;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.internal.CueDecoders;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.WebVttBlock;
import java.nio.ByteBuffer;
import java.util.List;

/** The samples of text tracks in MP4 and Matroska. */
public final class TextSamplesTarget implements FuzzTarget {
  private static final List<String> TYPES =
      List.of(
          "application/x-quicktime-tx3g",
          "application/x-mp4-vtt",
          "text/vtt",
          "text/x-ssa",
          "application/x-subrip",
          "application/ttml+xml");
  private static final String VTT_HEADER =
      "WEBVTT\n\nSTYLE\n::cue(#i){color:red}\n\nREGION\nid:r\n";

  @Override
  public void parse(byte[] input) throws SubtitleException {
    Track track = Track.of(input, TYPES);
    track
        .decode(
            CueDecoders.create(
                track.mimeType(), track.initializationData(), null, SubtitleLimits.DEFAULT))
        .convert();
    WebVttBlock.toDocument(ByteBuffer.wrap(input), 0, 1000);
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return refusal instanceof SubtitleException;
  }

  @Override
  public List<byte[]> seeds() {
    return List.of(
        Track.seed(
            0,
            hex("20040000 0100 000000FF 0000 0000 0100 0200 0000 0000 0001 00 12 FFFFFFFF")
                + box("ftab", hex("0001 0001 07") + "A,serif"),
            hex("0005")
                + "a\r\nbc"
                + box("styl", hex("0001 0000 0002 0001 07 20 FF0000FF"))
                + box("tbox", hex("0010 0010 0040 0080"))
                + box("hlit", hex("0001 0004"))
                + box("hclr", hex("00FF00FF"))
                + box("blnk", hex("0000 0001")),
            hex("0004 FEFF 0041"),
            hex("0000")),
        Track.seed(
            1,
            VTT_HEADER,
            box(
                "vttc",
                box("iden", "i")
                    + box("ctim", "00:01.000")
                    + box("sttg", "region:r")
                    + box("payl", "<b>a<00:02.000>b")),
            box("vtte", "")),
        Track.seed(
            2, VTT_HEADER, "<i>a\nb", "WEBVTT\n\ni\n00:00.000 --> 00:01.000 line:1\nc\n", "d"),
        Track.seed(
            3,
            "[V4+ Styles]\nFormat: Name,Fontsize,PrimaryColour\nStyle: S,20,&HFF\n",
            "1,0,S,,0,0,0,Banner;1,{\\t(\\fs9)\\rS}a\\N{\\p1}m 0 0 l 1 1"),
        Track.seed(4, "", "{\\an8}<i>a\r\nb", "c\0d", "\u00E9"),
        Track.seed(5, "", "<tt><body><p begin='1s'>a</p></body></tt>", "", "<tt><body><p>b"));
  }

  private static String box(String type, String body) {
    return hex("%08X".formatted(8 + body.length())) + type + body;
  }

  @Override
  public List<String> dictionary() {
    return List.of(
        Track.MARK,
        "styl",
        "tbox",
        "hlit",
        "hclr",
        "blnk",
        "ftab",
        "vttc",
        "payl",
        "sttg",
        "ctim",
        "WEBVTT\n\n",
        " --> ");
  }

  @Override
  public int maxInputBytes() {
    return 2 << 10;
  }
}
