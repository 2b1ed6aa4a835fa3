package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.NativeMemory.allocated;
import static org.bytedeco.ffmpeg.avformat.AVFormatContext.AVFMT_FLAG_FAST_SEEK;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BYTE;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_tell;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.ffmpeg.internal.NativeMemory;
import dev.kinora.ffmpeg.internal.PictureLimit;
import dev.kinora.ffmpeg.internal.SoundShape;
import dev.kinora.internal.Excess;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** An open {@code AVFormatContext}: its packets and its seeks, as FFmpeg gives them. */
final class Demuxer implements AutoCloseable {
  /** An exact seek in an MP3 reads everything before the target; beyond this, that is too slow. */
  private static final long MAX_REMOTE_SCAN_BYTES = 2 << 20;

  /** How often a demuxer may fail without moving on before it is moved by force. */
  private static final int MAX_STALLS = 64;

  private static final int STALL_STEP_BYTES = 512;
  private static final long FIRST_RESUME_STEP_US = 500_000;

  /** A multiple of every usual sample rate. */
  private static final int ALL_SAMPLE_RATES_HZ = 28_224_000;

  private final ContainerBytes bytes;
  private final Source source;
  private final Limits limits;
  private final ReadLimits readLimits;
  private final AvioBridge bridge;
  private final AVFormatContext context;
  private final Map<Integer, FrameUnpacker> unpackers = new HashMap<>();
  private boolean wholeIndexRead;
  private long furthestPacket = -1;
  private boolean failedInSeek;
  private boolean sawDamage;

  /** The last packet read since a seek; its bytes are another's by now. */
  private @Nullable Packet last;

  private Demuxer(Source source) {
    this.source = source;
    bytes = source.bytes();
    limits = source.limits();
    readLimits = new ReadLimits(source);
    bridge = new AvioBridge(bytes, readLimits);
    context = allocated(avformat_alloc_context());
  }

  /** Reads the header. */
  static Demuxer open(Source source) throws IOException {
    Demuxer demuxer = new Demuxer(source);
    try {
      demuxer.readHeader();
      demuxer.checkPictureSizes();
      return demuxer;
    } catch (IOException | RuntimeException | Error e) {
      demuxer.close();
      throw e;
    }
  }

  AVFormatContext context() {
    return context;
  }

  List<AVStream> streams() {
    return IntStream.range(0, context.nb_streams()).mapToObj(context::streams).toList();
  }

  /** Returns whether FFmpeg has complained of the content. */
  boolean sawDamage() {
    return sawDamage;
  }

  /** Returns whether the last read ran into the end of the input. */
  boolean isAtEnd() {
    return bridge.context().eof_reached() != 0;
  }

  /** Returns the next packet, which the caller closes; or null at the end. */
  @Nullable Packet read() throws IOException {
    bridge.rethrow();
    AVPacket packet = allocated(av_packet_alloc());
    try {
      if (!readPastDamage(packet) && !resumeAtLaterFragment(packet)) {
        av_packet_free(packet);
        return null;
      }
      readLimits.checkSample(packet.size());
      FrameUnpacker unpacker = unpackers.isEmpty() ? null : unpackers.get(packet.stream_index());
      if (unpacker != null) {
        unpacker.unpack(packet);
      }
      last = new Packet(packet);
      furthestPacket = Math.max(furthestPacket, last.position);
      return last;
    } catch (IOException | RuntimeException | Error e) {
      av_packet_free(packet);
      throw e;
    }
  }

  /** Asks for a keyframe at or before a time; returns whether FFmpeg claims to have found one. */
  boolean seekToTime(int stream, long ticks) throws IOException {
    return seek(stream, ticks, AVSEEK_FLAG_BACKWARD);
  }

  /** Goes on from a position, in a container that can be joined anywhere. */
  boolean seekToByte(long position) throws IOException {
    return seek(-1, position, AVSEEK_FLAG_BYTE);
  }

  /**
   * Gets over a failure of the input, ready for a seek.
   *
   * @return false if the failure may have cost part of an index, so that only a new demuxer will do
   */
  boolean recover() {
    if (!bridge.hasFailed()) {
      return true;
    }
    boolean intact =
        switch (source.container()) {
          case MP4 -> wholeIndexRead;
          case MATROSKA, FLV, AVI -> !failedInSeek;
          case MPEG_TS, MPEG_PS, MP3, FLAC, WAVE, RAW_AUDIO -> true;
          case OGG, RAW_VIDEO, STILL_IMAGE, OTHER -> false;
        };
    if (intact) {
      bridge.recover();
    }
    return intact;
  }

  /** Returns whether an MP4's header leaves some track's samples to be listed among the media. */
  boolean isFragmented() {
    return streams().stream().anyMatch(stream -> stream.nb_frames() == 0);
  }

  /** Returns the end of the last bytes that any stream's index points to. */
  long indexedEnd() {
    long end = 0;
    for (AVStream stream : streams()) {
      AVIndexEntry entry = lastIndexEntry(stream);
      end = entry == null ? end : Math.max(end, entry.pos() + entry.size());
    }
    return end;
  }

  static @Nullable AVIndexEntry lastIndexEntry(AVStream stream) {
    return avformat_index_get_entry(stream, avformat_index_get_entries_count(stream) - 1);
  }

  @Override
  public void close() {
    unpackers.values().forEach(FrameUnpacker::close);
    avformat_close_input(context);
    bridge.close();
  }

  private void readHeader() throws IOException {
    context.pb(bridge.context());
    // No protocol has this name, so whatever the content refers to cannot be opened.
    av_opt_set(context, "protocol_whitelist", "none", 0);
    av_opt_set(context, "format_whitelist", source.demuxer(), 0);
    if (source.container() == Container.MP3
        && !bytes.isLocal()
        && bytes.length() > MAX_REMOTE_SCAN_BYTES) {
      context.flags(context.flags() | AVFMT_FLAG_FAST_SEEK);
    }
    if (source.container() == Container.MPEG_PS && bytes.isLocal() && bytes.isSeekable()) {
      // A program stream has no list of its tracks; they are known only once they are met.
      context.max_analyze_duration(30_000_000).probesize(16 << 20);
    }
    int result =
        avformat_open_input(
            context, "", av_find_input_format(source.demuxer()), (AVDictionary) null);
    bridge.rethrow();
    if (result < 0) {
      if (source.container() == Container.MP4) {
        Mp4Layout.checkIndexIsReachable(bytes);
      }
      throw headerError(result);
    }
    readLimits.checkIndex(
        streams().stream().mapToLong(stream -> avformat_index_get_entries_count(stream)).sum());
    wholeIndexRead = isWholeIndexRead();
    if (source.container() == Container.RAW_AUDIO) {
      // FFmpeg adds up frame lengths in whole ticks, which at 90 kHz loses a second an hour.
      streams().forEach(stream -> stream.time_base().num(1).den(ALL_SAMPLE_RATES_HZ));
    }
  }

  /** Returns the error for a header that could not be read, or that declares nothing. */
  LoadException headerError(int code) {
    if (bridge.refusedSeek()) {
      return needsSeeking();
    } else if (code == avutil.AVERROR_PATCHWELCOME) {
      return bytes.error(
          ErrorCode.UNSUPPORTED, "this kind of " + source.demuxer() + " file is not supported");
    }
    boolean cutShort = bytes.length() >= 0 && source.declaredEnd() > bytes.length();
    String fault = cutShort || bridge.reachedEnd() ? "truncated or malformed " : "malformed ";
    return bytes.error(ErrorCode.PARSING, fault + source.demuxer() + " header");
  }

  private LoadException needsSeeking() {
    return bytes.error(
        ErrorCode.UNSUPPORTED, "the file cannot be read in one pass, and its source cannot seek");
  }

  /** Reads as many packets as it takes to describe the streams; {@link #read} gives them again. */
  void describeStreams() throws IOException {
    int count = context.nb_streams();
    // FFmpeg decodes a little to learn about each stream, and takes options for each decoder.
    PointerPointer<AVDictionary> options =
        new PointerPointer<>(allocated(av_mallocz((count + 1L) * Long.BYTES)));
    try {
      for (int i = 0; i < count; i++) {
        AVDictionary dictionary = new AVDictionary((Pointer) null);
        av_dict_set(dictionary, "max_pixels", "" + PictureLimit.allocationPixels(limits), 0);
        av_dict_set(dictionary, "skip_loop_filter", "all", 0);
        AVCodecParameters codec = context.streams(i).codecpar();
        // A decoder that refuses a channel count also erases it, and the error is to name it.
        if (PictureHeader.isEnough(codec, source.container())
            || codec.ch_layout().nb_channels() > SoundShape.MAX_CHANNELS) {
          // No decoder has this name, and FFmpeg does without one that it cannot open.
          av_dict_set(dictionary, "codec_whitelist", "none", 0);
        }
        options.put(i, dictionary);
      }
      readLimits.beginSample();
      // A failure leaves some stream undescribed, which need not keep the others from playing.
      avformat_find_stream_info(context, options);
    } finally {
      for (int i = 0; i < count; i++) {
        av_dict_free(new AVDictionary(options.get(i)));
      }
      av_free(options);
    }
    bridge.rethrow();
    checkPictureSizes();
    if (source.container() == Container.AVI) {
      streams()
          .forEach(
              stream ->
                  unpackers.computeIfAbsent(stream.index(), index -> FrameUnpacker.open(stream)));
    }
  }

  /** Completes the description of a stream whose pictures {@link #describeStreams} left alone. */
  void describeFrom(Packet first) throws LoadException {
    AVCodecParameters codec = context.streams(first.stream).codecpar();
    if (!first.encrypted && PictureHeader.isEnough(codec, source.container())) {
      PictureHeader.describe(codec, first, limits);
      checkPictureSizes();
    }
  }

  private void checkPictureSizes() throws LoadException {
    for (AVStream stream : streams()) {
      AVCodecParameters codec = stream.codecpar();
      if (codec.codec_type() == AVMEDIA_TYPE_VIDEO && !StreamFormats.isCoverArt(stream)) {
        String violation = Excess.ofPicture(limits, codec.width(), codec.height());
        if (violation != null) {
          throw bytes.error(ErrorCode.LIMIT, violation);
        }
      }
    }
  }

  private boolean readPastDamage(AVPacket packet) throws IOException {
    long furthest = -1;
    int stalls = 0;
    while (true) {
      readLimits.beginSample();
      int result = av_read_frame(context, packet);
      bridge.rethrow();
      if (result >= 0 || result == AVERROR_EOF) {
        return result >= 0;
      } else if (source.container() == Container.MP4 && bridge.refusedSeek()) {
        throw needsSeeking();
      } else if (result != avutil.AVERROR_EAGAIN() && isAtEnd()) {
        return false; // Several demuxers report the end as an error.
      }
      sawDamage |= result != avutil.AVERROR_EAGAIN();
      long position = avio_tell(bridge.context());
      if (position > furthest) {
        furthest = position;
        stalls = 0;
      } else if (++stalls == MAX_STALLS) {
        if (!seekToByte(furthest + STALL_STEP_BYTES)) {
          throw bytes.error(
              ErrorCode.PARSING,
              "damaged beyond repair at byte %d (%s)"
                  .formatted(position, NativeMemory.describeError(result)));
        }
      } else if (stalls > MAX_STALLS) {
        return false;
      }
    }
  }

  /** FFmpeg ends an MP4 at a fragment that it cannot read, though a segment index knows of more. */
  private boolean resumeAtLaterFragment(AVPacket packet) throws IOException {
    Packet before = last;
    long alreadyRead = furthestPacket;
    if (source.container() != Container.MP4
        || before == null
        || before.dts == Packet.NO_TIME
        || !bytes.isSeekable()
        || wholeIndexRead) {
      return false;
    }
    AVStream stream = context.streams(before.stream);
    long step = Math.max(1, TimeBase.of(stream.time_base()).toTicks(FIRST_RESUME_STEP_US));
    for (; step > 0 && step < stream.duration() - before.dts; step += 1 + step / 2) {
      boolean landed = seekToTime(before.stream, before.dts + step);
      while (landed && readPastDamage(packet)) {
        if (packet.pos() > alreadyRead) {
          sawDamage = true;
          return true;
        }
        av_packet_unref(packet);
      }
    }
    return false;
  }

  private boolean seek(int stream, long target, int flags) throws IOException {
    last = null;
    furthestPacket = -1;
    unpackers.values().forEach(FrameUnpacker::reset);
    readLimits.beginSeek();
    int result = av_seek_frame(context, stream, target, flags);
    failedInSeek = bridge.hasFailed();
    bridge.rethrow();
    return result >= 0;
  }

  /** The fragments of an MP4 with a segment index are indexed only as they are reached. */
  private boolean isWholeIndexRead() {
    long length = bytes.length();
    return !isFragmented() || (length > 0 && indexedEnd() >= length - length / 1000);
  }
}
