package dev.kinora.ffmpeg.internal;

import static dev.kinora.ffmpeg.internal.NativeMemory.allocated;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_decode_subtitle2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avsubtitle_free;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_int;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.bitmap.BitmapCanvas;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVSubtitle;
import org.bytedeco.ffmpeg.avcodec.AVSubtitleRect;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** Decodes bitmap subtitles with FFmpeg. Each page replaces the one before. */
final class BitmapCueDecoder implements CueDecoder {
  /** What DVB has unless it says otherwise (EN 300 743, 7.2.1), and the largest that a DVD has. */
  private static final BitmapCanvas STANDARD = new BitmapCanvas(720, 576);

  /** The bytes that describe one DVB service in the initialization data. */
  private static final int DVB_SERVICE_BYTES = 5;

  private final BitmapCodec codec;
  private final Format format;
  private final Limits limits;
  private @Nullable AVCodecContext context;
  private BitmapCanvas canvas = STANDARD;
  private boolean closed;

  BitmapCueDecoder(BitmapCodec codec, Format format, Limits limits) throws DecoderException {
    this.codec = codec;
    this.format = format;
    this.limits = limits;
    context = open();
  }

  @Override
  public synchronized void decode(ByteBuffer sample, long timeUs, long durationUs, Output output) {
    if (closed) {
      throw new IllegalStateException("The decoder is closed");
    }
    ByteBuffer data = sample.slice();
    long startUs = timeUs;
    long endUs = durationUs > 0 ? timeUs + durationUs : TimedCue.OPEN;
    try {
      if (codec == BitmapCodec.VOBSUB) {
        Subpicture subpicture = Subpicture.read(data);
        startUs += subpicture.startUs();
        endUs = subpicture.stops() ? timeUs + subpicture.stopUs() : endUs;
        data = subpicture.packet();
        // FFmpeg puts out nothing for a blank subpicture, which still replaces the last.
        output.clearAt(startUs);
      }
      if (codec == BitmapCodec.PGS && !PgsSegments.check(data, limits)) {
        output.warn("a PGS segment is cut short"); // FFmpeg reads what it can, and says nothing.
      }
      if (data.hasRemaining()) {
        decodePage(data, startUs, endUs, output);
      }
    } catch (DecoderException e) {
      output.warn(String.valueOf(e.getMessage()));
    }
  }

  /** FFmpeg's own flush would keep the objects and page versions of PGS and DVB. */
  @Override
  public synchronized void flush() {
    if (context != null) {
      avcodec_free_context(context);
      context = null;
    }
  }

  @Override
  public synchronized void close() {
    flush();
    closed = true;
  }

  private void decodePage(ByteBuffer data, long timeUs, long endUs, Output output)
      throws DecoderException {
    AVCodecContext open = context == null ? open() : context;
    context = open;
    AVPacket packet = allocated(av_packet_alloc());
    AVSubtitle page = new AVSubtitle(allocated(av_mallocz(Loader.sizeof(AVSubtitle.class))));
    try {
      int size = data.remaining();
      if (av_new_packet(packet, size) < 0) {
        throw new DecoderException("there is no memory for a sample of " + size + " bytes");
      }
      NativeMemory.view(packet.data(), size).put(data);
      packet.pts(timeUs);
      int[] complete = {0};
      int result = avcodec_decode_subtitle2(open, page, complete, packet);
      noteCanvas(open);
      if (result < 0) {
        throw new DecoderException(
            "a bitmap subtitle is damaged (" + NativeMemory.describeError(result) + ")");
      } else if (complete[0] != 0) {
        // A PGS page can come in several samples, and has the time of the first.
        show(page, page.pts() == AV_NOPTS_VALUE ? timeUs : page.pts(), endUs, output);
      }
    } finally {
      avsubtitle_free(page);
      av_free(page);
      av_packet_free(packet);
    }
  }

  private void noteCanvas(AVCodecContext open) {
    if (open.width() <= 0 || open.height() <= 0) {
      return;
    }
    BitmapCanvas given = new BitmapCanvas(open.width(), open.height());
    if (codec == BitmapCodec.DVB) {
      // FFmpeg reports a display size only while it has none, and makes up the standard one for a
      // page that does not repeat the definition.
      open.width(0).height(0);
      canvas = given.equals(STANDARD) ? canvas : given;
    } else {
      canvas = given;
    }
  }

  private void show(AVSubtitle page, long startUs, long sampleEndUs, Output output)
      throws DecoderException {
    output.clearAt(startUs);
    int timeoutMs = page.end_display_time();
    boolean timesOut = codec == BitmapCodec.DVB && timeoutMs > 0;
    long endUs = timesOut ? startUs + timeoutMs * 1000L : sampleEndUs;
    List<AVSubtitleRect> parts =
        IntStream.range(0, page.num_rects())
            .mapToObj(page::rects)
            .filter(part -> part.w() > 0 && part.h() > 0 && part.data(0) != null)
            .toList();
    if (endUs > startUs) {
      for (Cue cue : BitmapCues.of(parts, canvas, limits)) {
        output.add(new TimedCue(startUs, endUs, cue));
      }
    }
  }

  private AVCodecContext open() throws DecoderException {
    AVCodec decoder = avcodec_find_decoder(MimeTypes.codecId(format.sampleMimeType));
    if (decoder == null) {
      throw new DecoderException(
          ErrorCode.UNSUPPORTED, "this FFmpeg cannot decode " + format.sampleMimeType, null);
    }
    AVCodecContext opened = allocated(avcodec_alloc_context3(decoder));
    opened.pkt_timebase().num(1).den(1_000_000);
    opened.max_pixels(PictureLimit.allocationPixels(limits));
    ByteBuffer extradata = format.getInitializationData();
    if (extradata.hasRemaining()) {
      opened.extradata(NativeMemory.copyOf(extradata)).extradata_size(extradata.remaining());
    }
    if (codec == BitmapCodec.VOBSUB && format.width > 0 && format.height > 0) {
      opened.width(format.width).height(format.height); // Unless the extradata gives a size.
    } else if (codec == BitmapCodec.DVB && extradata.remaining() > DVB_SERVICE_BYTES) {
      av_opt_set_int(opened.priv_data(), "dvb_substream", 0, 0); // Or all would be shown at once.
    }
    int result = avcodec_open2(opened, decoder, (AVDictionary) null);
    if (result < 0) {
      avcodec_free_context(opened);
      throw new DecoderException(
          "the subtitle decoder cannot start (" + NativeMemory.describeError(result) + ")");
    }
    return opened;
  }
}
