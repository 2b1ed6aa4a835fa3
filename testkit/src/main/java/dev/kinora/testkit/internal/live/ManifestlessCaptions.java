package dev.kinora.testkit.internal.live;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.ascii;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.box;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.ints;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.join;

import dev.kinora.engine.internal.synthetic.Mp4Writer;
import java.util.List;

/**
 * The forms in which a manifestless broadcast has its captions, each under a language of its own.
 */
enum ManifestlessCaptions {
  WEBVTT(386, "en", "text/vtt"),
  TTML(387, "de", "application/ttml+xml"),
  TIMED_TEXT(388, "fr", "text/xml"),
  WEBVTT_IN_MP4(389, "it", "application/mp4; codecs=wvtt"),
  TTML_IN_MP4(390, "es", "application/mp4; codecs=stpp");

  final int itag;
  final String language;
  final String mimeType;

  ManifestlessCaptions(int itag, String language, String mimeType) {
    this.itag = itag;
    this.language = language;
    this.mimeType = mimeType;
  }

  byte[] segment(Span span, Fragments fragments) {
    return switch (this) {
      case WEBVTT -> ascii(Captions.webVtt(span, ""));
      case TTML -> ascii(Captions.ttml(span, 0));
      case TIMED_TEXT -> ascii(Captions.timedText(span));
      case WEBVTT_IN_MP4 -> webVttInMp4(span);
      case TTML_IN_MP4 ->
          join(
              Fragments.initialization(Rendition.TEXT),
              fragments.cmaf(Rendition.TEXT, span, span.fromUs()));
    };
  }

  /** ISO/IEC 14496-30 lets a cue be cut into samples, here of one picture each. */
  private static byte[] webVttInMp4(Span span) {
    List<byte[]> samples =
        span.pieces(Pictures.FRAME_US).stream()
            .map(piece -> Captions.at(piece.fromUs()))
            .map(text -> text.isEmpty() ? box("vtte") : box("vttc", box("payl", ascii(text))))
            .toList();
    List<Mp4Writer.Entry> table =
        samples.stream()
            .map(
                sample ->
                    new Mp4Writer.Entry(
                        (int) Pictures.FRAME_US * Fragments.TICKS_PER_US, sample.length, true))
            .toList();
    return join(
        Mp4Writer.initialization(
            "text", Fragments.TIMESCALE, box("wvtt", ints(0, 1), box("vttC", ascii("WEBVTT")))),
        Mp4Writer.fragmentHeader(
            1, Mp4Writer.decodeTime(span.fromUs() * Fragments.TICKS_PER_US), table),
        join(samples.toArray(byte[][]::new)));
  }
}
