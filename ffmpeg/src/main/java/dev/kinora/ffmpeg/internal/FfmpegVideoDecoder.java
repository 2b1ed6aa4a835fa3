package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_DEFAULT;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_NONREF;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_CROP_UNALIGNED;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_apply_cropping;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.jspecify.annotations.Nullable;

/** Decodes video with FFmpeg, on as many threads as the codec can use. */
public final class FfmpegVideoDecoder implements Decoder<VideoFrame> {
  /**
   * Codecs in which nothing depends on a non-reference picture. HEVC is not among them: there the
   * term leaves out references from higher temporal layers.
   */
  private static final Set<String> SKIPPABLE = Set.of("video/avc", "video/mpeg", "video/mpeg2");

  private record FormatChange(long timeUs, Format format) {}

  private final CodecSession session;
  private final Limits limits;
  private final boolean skippable;
  private final PictureTimes times = new PictureTimes();
  private final Deinterlacer frames = new Deinterlacer();
  private final Deque<FormatChange> formatChanges = new ArrayDeque<>();
  private Format inputFormat;
  private Format outputFormat;
  private boolean formatChanged;
  private boolean ended;
  private long latestUnwantedTimeUs = Times.UNSET;

  public FfmpegVideoDecoder(Format format, Limits limits) throws DecoderException {
    checkSize(limits, format.width, format.height);
    this.limits = limits;
    inputFormat = format;
    outputFormat = format;
    skippable = SKIPPABLE.contains(format.sampleMimeType);
    session = new CodecSession(TrackType.VIDEO, format, limits);
  }

  @Override
  public String name() {
    return session.name();
  }

  @Override
  public void send(SampleInfo info, ByteBuffer data) throws DecoderException {
    long timeUs = info.timeUs();
    if (formatChanged) {
      formatChanges.add(new FormatChange(timeUs, inputFormat));
      formatChanged = false;
    }
    // A picture is surely not the last before the start if a later one before the start is known.
    boolean superseded = timeUs < latestUnwantedTimeUs;
    if (!PacketExtras.of(info).decodeOnly()) {
      times.add(timeUs);
      if (timeUs < session.outputStartTimeUs()) {
        latestUnwantedTimeUs = Math.max(latestUnwantedTimeUs, timeUs);
      }
    }
    boolean needless = skippable && superseded && !frames.hasSeenFields();
    session.context().skip_frame(needless ? AVDISCARD_NONREF : AVDISCARD_DEFAULT);
    session.send(info, data);
  }

  @Override
  public void sendEndOfStream() {
    session.sendEndOfStream();
    ended = true;
  }

  @Override
  public @Nullable VideoFrame receive() throws DecoderException {
    VideoFrame ready = frames.poll();
    while (ready == null) {
      AVFrame frame = session.receive();
      if (frame == null) {
        if (ended) {
          frames.drain();
        }
        return frames.poll();
      }
      accept(frame);
      ready = frames.poll();
    }
    return ready;
  }

  private void accept(AVFrame frame) throws DecoderException {
    try {
      checkSize(limits, frame.width(), frame.height());
      long timeUs = times.next(frame.pts() == AV_NOPTS_VALUE ? Times.UNSET : frame.pts());
      while (!formatChanges.isEmpty() && formatChanges.element().timeUs() <= timeUs) {
        outputFormat = formatChanges.remove().format();
      }
      if (outputFormat.customData instanceof CodecParameters parameters) {
        crop(frame, parameters.crop());
        AVRational pixelRatio = frame.sample_aspect_ratio();
        if (parameters.containerShapesPixels()) {
          pixelRatio.num(0);
        } else if (pixelRatio.num() > 0 && outputFormat.pixelWidthHeightRatio != 1) {
          // The pictures have their own ratio, which a broadcast changes between programmes.
          outputFormat = outputFormat.buildUpon().setPixelWidthHeightRatio(1).build();
        }
      }
      frames.add(frame, timeUs, outputFormat);
    } finally {
      av_frame_unref(frame);
    }
  }

  @Override
  public void flush() {
    session.flush();
    frames.clear();
    ended = false;
    times.clear();
    formatChanges.clear();
    formatChanged = false;
    outputFormat = inputFormat;
    latestUnwantedTimeUs = Times.UNSET;
  }

  @Override
  public void setFormat(Format format) throws DecoderException {
    checkSize(limits, format.width, format.height);
    inputFormat = format;
    formatChanged = true;
  }

  @Override
  public void setOutputStartTimeUs(long timeUs) {
    session.setOutputStartTimeUs(timeUs);
    if (latestUnwantedTimeUs >= timeUs) {
      latestUnwantedTimeUs = Times.UNSET;
    }
  }

  @Override
  public void close() {
    frames.clear();
    session.close();
  }

  private static void crop(AVFrame frame, CodecParameters.Crop crop) {
    if (crop.appliesTo(frame.width(), frame.height())) {
      frame.crop_top(crop.top()).crop_bottom(crop.bottom());
      frame.crop_left(crop.left()).crop_right(crop.right());
      av_frame_apply_cropping(frame, AV_FRAME_CROP_UNALIGNED);
    }
  }

  private static void checkSize(Limits limits, int width, int height) throws DecoderException {
    String violation = PictureLimit.violation(limits, width, height);
    if (violation != null) {
      throw new DecoderException(ErrorCode.LIMIT, violation, null);
    }
  }
}
