package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.NativeMemory.allocated;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_close;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_init;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_parse2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVCodecParserContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** Reads the codec headers of whole packets, for what a demuxer does not pass on. */
final class FrameParser implements AutoCloseable {
  private final AVCodecParserContext parser;
  private final AVCodecContext codec = allocated(avcodec_alloc_context3(null));
  private final BytePointer output = new BytePointer((Pointer) null);
  private final IntPointer outputSize = new IntPointer(allocated(av_mallocz(Integer.BYTES)));

  private FrameParser(AVCodecParserContext parser, AVCodecParameters parameters) {
    this.parser = parser;
    parser.flags(parser.flags() | AVCodecParserContext.PARSER_FLAG_COMPLETE_FRAMES);
    avcodec_parameters_to_context(codec, parameters);
  }

  /** Returns a parser, or null if FFmpeg has none for the codec. */
  static @Nullable FrameParser open(AVCodecParameters parameters) {
    AVCodecParserContext parser = av_parser_init(parameters.codec_id());
    return parser == null ? null : new FrameParser(parser, parameters);
  }

  /** Returns the findings, which are valid until the next call. */
  AVCodecParserContext parse(Packet packet) {
    if (packet.size > 0) {
      long none = Packet.NO_TIME;
      av_parser_parse2(
          parser, codec, output, outputSize, packet.pointer(), packet.size, none, none, -1);
    }
    return parser;
  }

  @Override
  public void close() {
    av_parser_close(parser);
    avcodec_free_context(codec);
    av_free(outputSize);
  }
}
