package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_HW_CONFIG_METHOD_HW_DEVICE_CTX;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_hw_config;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_copy_props;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_move_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_hwdevice_ctx_create;
import static org.bytedeco.ffmpeg.global.avutil.av_hwdevice_find_type_by_name;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_transfer_data;

import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.ffmpeg.HardwareDecoding;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecHWConfig;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * A graphics device that decodes. Each kind is looked for once and stays open for the life of the
 * process, since opening one can take longer than starting to play.
 *
 * @param name FFmpeg's name for its kind
 */
record HardwareDevice(String name, AVBufferRef reference) {
  private static final Map<HardwareDecoding, Optional<HardwareDevice>> FOUND =
      new ConcurrentHashMap<>();

  /** The system's own interface comes before a maker's. */
  private static final List<HardwareDecoding> KINDS =
      List.of(
          HardwareDecoding.VIDEOTOOLBOX,
          HardwareDecoding.D3D11VA,
          HardwareDecoding.VAAPI,
          HardwareDecoding.CUDA);

  /** Returns a device that FFmpeg can drive with a decoder, or null. */
  static @Nullable HardwareDevice find(HardwareDecoding wish, AVCodec codec) {
    for (HardwareDecoding kind : KINDS) {
      if ((wish == kind || wish == HardwareDecoding.AUTO) && canDrive(codec, nameOf(kind))) {
        Optional<HardwareDevice> device = FOUND.computeIfAbsent(kind, HardwareDevice::open);
        if (device.isPresent()) {
          return device.get();
        }
      }
    }
    return null;
  }

  /** FFmpeg then takes the device for each sequence that it supports, and software for the rest. */
  void attachTo(AVCodecContext context) {
    context.hw_device_ctx(NativeMemory.allocated(av_buffer_ref(reference)));
  }

  /** Replaces a picture in a device's memory with a copy in main memory; leaves any other alone. */
  static void download(AVFrame frame) throws DecoderException {
    if (frame.hw_frames_ctx() == null) {
      return;
    }
    AVFrame copy = NativeMemory.allocated(av_frame_alloc());
    try {
      int result = av_hwframe_transfer_data(copy, frame, 0);
      result = result < 0 ? result : av_frame_copy_props(copy, frame);
      av_frame_unref(frame);
      if (result < 0) {
        throw new DecoderException(
            "a picture cannot be read from the device ("
                + NativeMemory.describeError(result)
                + ")");
      }
      av_frame_move_ref(frame, copy);
    } finally {
      av_frame_free(copy);
    }
  }

  private static boolean canDrive(AVCodec codec, String name) {
    int type = av_hwdevice_find_type_by_name(name);
    for (int i = 0; ; i++) {
      AVCodecHWConfig config = avcodec_get_hw_config(codec, i);
      if (config == null) {
        return false;
      } else if (config.device_type() == type
          && (config.methods() & AV_CODEC_HW_CONFIG_METHOD_HW_DEVICE_CTX) != 0) {
        return true;
      }
    }
  }

  private static Optional<HardwareDevice> open(HardwareDecoding kind) {
    AVBufferRef reference = new AVBufferRef((Pointer) null);
    int type = av_hwdevice_find_type_by_name(nameOf(kind));
    return av_hwdevice_ctx_create(reference, type, (BytePointer) null, null, 0) < 0
        ? Optional.empty()
        : Optional.of(new HardwareDevice(nameOf(kind), reference));
  }

  private static String nameOf(HardwareDecoding kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
