package dev.kinora.fuzz.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.Seeds;
import dev.kinora.fuzz.target.text.Audience;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.CueDecoders;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.png.PngChunks;
import dev.kinora.text.internal.timedtext.TimedTextReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** TTML documents with their PNG images, read, converted and painted; and timed text, format 3. */
public final class TtmlTarget implements FuzzTarget {
  private static final String TIMED =
      """
      <?xml version="1.0" encoding="windows-1250"?><!DOCTYPE tt [<!ENTITY e "x">]>
      <tt xmlns:p="ttml" p:frameRate="30" p:frameRateMultiplier="1000 1001" p:timeBase="smpte" p:dropMode="dropNTSC"
      extent="640px 480px" cellResolution="40 20" aspectRatio="4 3" activeArea="1% 1% 90% 90%" profile="/imsc"><head>
      <initial color="red"/><style id="a" style="b" fontSize="150%" textShadow="1px 1px 2px,2% 2% blue"/><style id="b" shear="10%"/>
      <region id="r" position="right 5% bottom 1c" extent="50rw 5em" padding="1c 2%" writingMode="tblr"><set begin="1s" opacity=".5"/></region>
      </head><body region="r"><div timeContainer="seq"><p dur="00:00:01:10.1" style="a" rubyReserve="both 1em" textAlign="justify">&e;&nbsp;<![CDATA[&]]>
      <span ruby="container"><span ruby="base" textEmphasis="open dot after">a</span><span ruby="text">b</span></span></p>
      <p end="20t" space="preserve" lineHeight="1c" linePadding="1c"><span unicodeBidi="embed" direction="rtl" backgroundColor="rgba(1,2,3,4)">c<br/> d</span></p></div></body></tt>
      """;
  private static final String WITH_FILE =
      "<tt><body><div end='1s'><image src='urn:a:1' extent='9% 9%'/></div></body></tt>";
  private static final String FORMAT_3 =
      """
      <timedtext format="3"><head><pen id="1" b="1" fc="#FF0000" fo="9"/><wp id="1" ap="7" ah="50" av="9"/><ws id="1" ju="0"/></head>
      <body><w id="2" wp="1" ws="1"/><p t="1" w="2"><s p="1">a</s><br/>b</p><p t="9" d="5">c</p></body></timedtext>
      """;

  /** A document may be followed by images, as in a sample. */
  @Override
  public void parse(byte[] input) throws SubtitleException {
    Audience audience = new Audience();
    if (TimedTextReader.recognises(TextEncoding.decode(input))) {
      new Reading(null, name -> null, new Allowance(SubtitleLimits.DEFAULT), sinkOf(audience))
          .read(input, TimedTextReader::read);
    } else if (PngChunks.find(input, 0) < input.length) {
      CueDecoders.create(
              SubtitleFormat.TTML.mimeType, ByteBuffer.allocate(0), null, SubtitleLimits.DEFAULT)
          .decode(ByteBuffer.wrap(input), 0, 0, audience);
    } else {
      Subtitles.read(input).cues.forEach(audience::add);
    }
    audience.convert().paint();
  }

  private static Reading.Sink sinkOf(Audience audience) {
    return new Reading.Sink() {
      @Override
      public void add(TimedCue cue) {
        audience.add(cue);
      }

      @Override
      public void warn(int line, String reason) {}
    };
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return refusal instanceof SubtitleException;
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>(Seeds.texts(TIMED, FORMAT_3));
    seeds.addAll(Seeds.fixtures("imsc/*.ttml"));
    byte[] png = Seeds.fixtures("imsc/bars.png").get(0);
    seeds.add((WITH_FILE + new String(png, ISO_8859_1)).getBytes(ISO_8859_1));
    seeds.addAll(
        Seeds.texts(
            "<tt><head><image id='i'>"
                + Base64.getEncoder().encodeToString(png)
                + "</image></head><body><div backgroundImage='#i'/></body></tt>"));
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of(
        "<span>",
        "</span>",
        "<p>",
        "</p>",
        "<div>",
        "</div>",
        "<br/>",
        "<set begin='1s' color='red'/>",
        " fontSize='",
        " origin='",
        " extent='",
        " textOutline='",
        " fontShear='",
        " textCombine='all'",
        " wrapOption='noWrap'",
        " rubyAlign='spaceAround'",
        " ruby='textContainer'",
        " ruby='baseContainer'",
        " ruby='container'",
        " display='none'",
        " visibility='hidden'",
        " overflow='visible'",
        " fillLineGap='true'",
        " xmlns:a='b'",
        "999999999",
        ".000000001",
        "0px",
        "em",
        "rh",
        "%",
        "&#",
        "<!--",
        "PLTE",
        "tRNS",
        "IDAT");
  }

  @Override
  public int maxInputBytes() {
    return 4 << 10;
  }
}
