package dev.kinora.ffmpeg.internal;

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
import dev.kinora.internal.Excess;
import dev.kinora.text.internal.VideoSyntax;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.jspecify.annotations.Nullable;

/** Decodes video with FFmpeg, on as many threads as {@link DecoderThreads} allows. */
public final class FfmpegVideoDecoder implements Decoder<VideoFrame> {
  private record FormatChange(long timeUs, Format format) {}

  private final CodecSession session;
  private final Limits limits;
  private final @Nullable VideoSyntax syntax;
  private final PictureTimes times = new PictureTimes();
  private final Deinterlacer frames = new Deinterlacer();
  private final Deque<FormatChange> formatChanges = new ArrayDeque<>();
  private final HeadStart headStart;
  private Format inputFormat;
  private Format outputFormat;
  private boolean formatChanged;
  private boolean ended;
  private boolean hurried;
  private long latestTimeUs = Times.UNSET;
  private long latestUnwantedTimeUs = Times.UNSET;

  public FfmpegVideoDecoder(Format format, Limits limits) throws DecoderException {
    this(format, limits, /* device= */ null);
  }

  FfmpegVideoDecoder(Format format, Limits limits, @Nullable HardwareDevice device)
      throws DecoderException {
    checkSize(limits, format.width, format.height);
    this.limits = limits;
    inputFormat = format;
    outputFormat = format;
    syntax = VideoSyntax.of(format.sampleMimeType);
    session = new CodecSession(TrackType.VIDEO, format, limits, /* strict= */ false, device);
    headStart = new HeadStart(format, session, this::accept);
  }

  @Override
  public String name() {
    return session.name();
  }

  @Override
  public synchronized void send(SampleInfo info, ByteBuffer data) throws DecoderException {

    long timeUs = info.timeUs();
    if (formatChanged) {
      formatChanges.add(new FormatChange(timeUs, inputFormat));
      formatChanged = false;
    }
    if (isNeedless(timeUs, data)) {
      // FFmpeg could pass over it too, but would leave one of its threads idle for that turn.
      return;
    }
    latestTimeUs = Math.max(latestTimeUs, timeUs);
    if (!PacketExtras.of(info).decodeOnly()) {
      times.add(timeUs);
      if (timeUs < session.outputStartTimeUs()) {
        latestUnwantedTimeUs = Math.max(latestUnwantedTimeUs, timeUs);
      }
    }
    headStart.send(info, data);
  }

  @Override
  public synchronized void sendEndOfStream() throws DecoderException {
    session.sendEndOfStream();
    ended = true;
  }

  @Override
  public synchronized @Nullable VideoFrame receive() throws DecoderException {
    VideoFrame ready = frames.poll();
    while (ready == null) {
      AVFrame frame = session.receive();
      if (frame == null && headStart.resume()) {
        continue;
      } else if (frame == null) {
        if (ended) {
          frames.drain();
        }
        return frames.poll();
      }
      if (headStart.isRepeat(frame)) {
        av_frame_unref(frame);
      } else {
        accept(frame);
      }
      ready = frames.poll();
    }
    return ready;
  }

  /** Only samples that come out of order qualify: others may not keep their times without them. */
  private boolean isNeedless(long timeUs, ByteBuffer data) {
    // A picture is surely not the last before the start if a later one before the start is known.
    return timeUs < (hurried ? latestTimeUs : latestUnwantedTimeUs)
        && syntax != null
        && !frames.hasSeenFields()
        && syntax.isDisposable(inputFormat.getInitializationData(), data);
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
  public synchronized void flush() {
    session.flush();
    headStart.reset();
    frames.clear();
    ended = false;
    hurried = false;
    latestTimeUs = Times.UNSET;
    times.clear();
    formatChanges.clear();
    formatChanged = false;
    outputFormat = inputFormat;
    latestUnwantedTimeUs = Times.UNSET;
  }

  @Override
  public synchronized void setFormat(Format format) throws DecoderException {
    checkSize(limits, format.width, format.height);
    inputFormat = format;
    formatChanged = true;
  }

  @Override
  public synchronized void setOutputStartTimeUs(long timeUs) {
    session.setOutputStartTimeUs(timeUs);
    if (latestUnwantedTimeUs >= timeUs) {
      latestUnwantedTimeUs = Times.UNSET;
    }
  }

  @Override
  public synchronized void setHurried(boolean hurried) {
    this.hurried = hurried;
  }

  @Override
  public synchronized void close() {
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
    String violation = Excess.ofPicture(limits, width, height);
    if (violation != null) {
      throw new DecoderException(ErrorCode.LIMIT, violation, null);
    }
  }
}
