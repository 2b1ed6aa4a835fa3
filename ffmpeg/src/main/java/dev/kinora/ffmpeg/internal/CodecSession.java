package dev.kinora.ffmpeg.internal;

import static dev.kinora.ffmpeg.internal.NativeMemory.allocated;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_ALAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_CRCCHECK;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_EXPLODE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import dev.kinora.ColorInfo;
import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/**
 * An open FFmpeg decoder: what video and audio have in common. Times pass through it in
 * microseconds. It passes over damage, and gives up only on a track that has yielded nothing.
 */
final class CodecSession implements AutoCloseable {
  /** More than the keyframe spacing of a broadcast that is joined in the middle. */
  private static final int MAX_FRUITLESS_SAMPLES = 600;

  /** More than a decoder's threads can have in hand; it only rules out an endless loop. */
  private static final int MAX_ERRORS_IN_A_ROW = 1024;

  private static final int ALAC_COOKIE_BYTES = 24;

  private final Format format;
  private final Limits limits;
  private final AVCodec codec;
  private final String name;
  private final boolean strict;
  private final @Nullable HardwareDevice device;
  private final OversizeWatch oversize;
  private final AVPacket packet;
  private final AVFrame frame;
  private @Nullable AVCodecContext context;
  private long outputStartTimeUs;
  private boolean hasDecoded;
  private int fruitlessSamples;
  private int lastError;
  private long errorCount;

  CodecSession(TrackType type, Format format, Limits limits) throws DecoderException {
    this(type, format, limits, /* strict= */ false, /* device= */ null);
  }

  /**
   * Opens a decoder. A strict one fails at all the damage it sees, and at the sample that has it.
   * One on a device throws at its first error, which may be the device's and not the sample's.
   */
  CodecSession(
      TrackType type, Format format, Limits limits, boolean strict, @Nullable HardwareDevice device)
      throws DecoderException {
    if (format.customData instanceof CodecParameters parameters && parameters.encrypted()) {
      throw new DecoderException(ErrorCode.KEYS, "the track is encrypted", null);
    }
    AVCodec codec = device == null ? Codecs.decoderFor(format) : Codecs.hardwareDecoderFor(format);
    if (codec == null || format.type != type) {
      throw new DecoderException(
          ErrorCode.UNSUPPORTED, "there is no decoder for " + format.sampleMimeType, null);
    }
    this.format = format;
    this.limits = limits;
    this.codec = codec;
    this.strict = strict;
    this.device = device;
    name = NativeMemory.text(codec.name()) + (device == null ? "" : " (" + device.name() + ")");
    oversize = new OversizeWatch(limits, codec.id());
    context = open();
    packet = allocated(av_packet_alloc());
    frame = allocated(av_frame_alloc());
  }

  String name() {
    return name;
  }

  /** Returns the native context, which lasts until {@link #reopen} or {@link #close}. */
  AVCodecContext context() {
    if (context == null) {
      throw new IllegalStateException("The decoder is closed");
    }
    return context;
  }

  /** Returns how often the decoder has refused a sample. */
  long errorCount() {
    return errorCount;
  }

  /** Returns the time before which output is not wanted. */
  long outputStartTimeUs() {
    return outputStartTimeUs;
  }

  void setOutputStartTimeUs(long timeUs) {
    outputStartTimeUs = timeUs;
  }

  void send(SampleInfo info, ByteBuffer data) throws DecoderException {
    AVCodecContext open = context();
    int size = data.remaining();
    // An empty packet would mean the end of the stream.
    if (size == 0 || !oversize.admits(data)) {
      return;
    }
    PacketExtras extras = PacketExtras.of(info);
    boolean runUp = extras.decodeOnly() || info.timeUs() < outputStartTimeUs;
    if (!hasDecoded && !runUp && ++fruitlessSamples > MAX_FRUITLESS_SAMPLES) {
      throw nothingDecodes();
    }
    if (av_new_packet(packet, size) < 0) {
      throw new DecoderException("there is no memory for a sample of " + size + " bytes");
    }
    try {
      NativeMemory.view(packet.data(), size).put(0, data, data.position(), size);
      packet.pts(info.timeUs());
      packet.flags(info.keyframe() ? AV_PKT_FLAG_KEY : 0);
      extras.applyTo(packet);
      note(avcodec_send_packet(open, packet));
    } finally {
      av_packet_unref(packet);
    }
  }

  void sendEndOfStream() throws DecoderException {
    note(avcodec_send_packet(context(), null));
  }

  /** Returns the next frame, which is valid until the next call; or null if there is none yet. */
  @Nullable AVFrame receive() throws DecoderException {
    for (int i = 0; i < MAX_ERRORS_IN_A_ROW; i++) {
      int result = avcodec_receive_frame(context(), frame);
      if (result >= 0) {
        hasDecoded = true;
        oversize.clear();
        return inMainMemory();
      } else if (result == avutil.AVERROR_EAGAIN()) {
        return null;
      } else if (result == AVERROR_EOF) {
        oversize.throwIfSuspected();
        // Very short sound can be all encoder delay, which is no fault.
        boolean faulty = lastError != 0 || format.type == TrackType.VIDEO;
        if (!hasDecoded && fruitlessSamples > 0 && faulty) {
          throw nothingDecodes();
        }
        return null;
      }
      note(result);
    }
    return null;
  }

  /**
   * Ends the input, and returns the first frame that is left, if any. The decoder is then ready for
   * a keyframe.
   */
  @Nullable AVFrame drainOne() throws DecoderException {
    sendEndOfStream();
    boolean decoded = avcodec_receive_frame(context(), frame) >= 0;
    avcodec_flush_buffers(context());
    hasDecoded |= decoded;
    return decoded ? inMainMemory() : null;
  }

  /** Drops what is in hand. Parameter sets that came with the samples are kept. */
  void flush() {
    avcodec_flush_buffers(context());
    reset();
  }

  /** Starts afresh, which unlike {@link #flush} forgets everything. */
  void reopen() throws DecoderException {
    AVCodecContext old = context();
    context = open();
    avcodec_free_context(old);
    reset();
  }

  @Override
  public void close() {
    if (context != null) {
      avcodec_free_context(context);
      context = null;
      av_packet_free(packet);
      av_frame_free(frame);
    }
  }

  private void reset() {
    outputStartTimeUs = 0;
    fruitlessSamples = 0;
    lastError = 0;
    oversize.clear();
  }

  private AVFrame inMainMemory() throws DecoderException {
    if (device != null) {
      HardwareDevice.download(frame);
    }
    return frame;
  }

  private void note(int result) throws DecoderException {
    if (result < 0 && result != AVERROR_EOF) {
      if (device != null) {
        throw new DecoderException(
            "the " + name + " decoder failed (" + NativeMemory.describeError(result) + ")");
      }
      lastError = result;
      errorCount++;
      if (format.type == TrackType.VIDEO) {
        oversize.noteError(result, context());
      }
    }
  }

  private DecoderException nothingDecodes() {
    String cause = lastError == 0 ? "" : " (" + NativeMemory.describeError(lastError) + ")";
    return new DecoderException("none of the " + name + " samples can be decoded" + cause);
  }

  private AVCodecContext open() throws DecoderException {
    AVCodecContext opened = allocated(avcodec_alloc_context3(codec));
    opened.pkt_timebase().num(1).den(1_000_000);
    ByteBuffer extradata = extradata();
    if (extradata.hasRemaining()) {
      opened.extradata(NativeMemory.copyOf(extradata)).extradata_size(extradata.remaining());
    }
    if (format.type == TrackType.VIDEO) {
      configureVideo(opened);
    } else {
      configureAudio(opened);
    }
    if (strict) {
      opened.thread_count(1).err_recognition(AV_EF_CRCCHECK | AV_EF_EXPLODE);
    }
    int result = avcodec_open2(opened, codec, (AVDictionary) null);
    if (result < 0) {
      avcodec_free_context(opened);
      throw new DecoderException(
          "the " + name + " decoder cannot start (" + NativeMemory.describeError(result) + ")");
    }
    return opened;
  }

  private ByteBuffer extradata() {
    ByteBuffer data = format.getInitializationData();
    if (codec.id() != AV_CODEC_ID_ALAC || data.remaining() != ALAC_COOKIE_BYTES) {
      return data;
    }
    // FFmpeg wants the whole box: size, type, version and flags, then the configuration.
    ByteBuffer box = ByteBuffer.allocate(12 + ALAC_COOKIE_BYTES);
    box.putInt(box.capacity()).put("alac".getBytes(StandardCharsets.US_ASCII)).putInt(0);
    return box.put(data).flip();
  }

  private void configureVideo(AVCodecContext target) {
    target.thread_count(DecoderThreads.of(format));
    if (device != null) {
      device.attachTo(target);
    }
    target.max_pixels(PictureLimit.allocationPixels(limits));
    target.width(Math.max(0, format.width)).height(Math.max(0, format.height));
    ColorInfo color = format.colorInfo;
    if (color != null) {
      target.color_primaries(color.primaries());
      target.color_trc(color.transfer());
      target.colorspace(color.matrix());
      target.color_range(color.fullRange() ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG);
    }
    if (format.customData instanceof CodecParameters parameters) {
      parameters.applyToVideo(target);
    }
  }

  private void configureAudio(AVCodecContext target) {
    target.sample_rate(Math.max(0, format.sampleRate));
    target.ch_layout().nb_channels(Math.max(0, format.channelCount));
    if (format.customData instanceof CodecParameters parameters) {
      parameters.applyToAudio(target);
    }
  }
}
