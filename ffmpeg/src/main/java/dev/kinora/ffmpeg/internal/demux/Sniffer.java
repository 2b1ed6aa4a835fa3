package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.NativeMemory.allocated;
import static org.bytedeco.ffmpeg.global.avformat.AVPROBE_SCORE_EXTENSION;
import static org.bytedeco.ffmpeg.global.avformat.AVPROBE_SCORE_MAX;
import static org.bytedeco.ffmpeg.global.avformat.av_probe_input_format3;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.ffmpeg.internal.NativeMemory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVProbeData;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;

/** Chooses a demuxer by the first bytes of the content. */
final class Sniffer {
  private static final int MIN_BROADCAST_BYTES = 128;
  private static final int MIN_PROBE_BYTES = 2048;
  private static final int MAX_PROBE_BYTES = 1 << 20;
  private static final String JPEG_START = "\377\330\377";

  /** Up to this score, FFmpeg advises looking at more of the content. */
  private static final int DOUBTFUL_SCORE = AVPROBE_SCORE_MAX / 4;

  /** The demuxers that read leading ID3 tags; the others are not shown them. */
  private static final Set<String> TAGGED = Set.of("mp3", "aac", "flac", "tta");

  /** The demuxers whose high score stands for several frames in a row from the first byte. */
  private static final Set<String> BROADCAST = Set.of("mp3", "aac");

  /** Room for {@code AVProbeData}, whose three pointers and one int JavaCPP would allocate. */
  private static final int PROBE_DATA_BYTES = 64;

  /** An allowed demuxer, by its FFmpeg name. */
  record Match(String demuxer, Container container) {}

  private record Guess(String demuxer, int score) {}

  private Sniffer() {}

  /** Identifies the container, and trims the bytes to it. */
  static Match identify(ContainerBytes bytes, Limits limits) throws IOException {
    if (!bytes.head(1).hasRemaining()) {
      throw bytes.error(ErrorCode.PARSING, "the content is empty");
    }
    int tagBytes = Id3Tags.gather(bytes, limits);
    Guess guess = guess(bytes, tagBytes);
    Container container = Container.of(guess.demuxer());
    // Almost any bytes hold one thing that looks like an MP3 frame, but few start with it.
    MpegAudioFrame first = MpegAudioFrame.at(bytes.head(Integer.BYTES), 0);
    boolean startsAsMp3 = tagBytes > 0 || (first != null && first.isLayer3());
    boolean chance = guess.score() <= 1 && container == Container.MP3 && !startsAsMp3;
    if (container == null || chance || guess.score() <= DOUBTFUL_SCORE) {
      String text = TextContent.describe(bytes.head(MIN_PROBE_BYTES));
      if (text != null) {
        throw bytes.error(ErrorCode.UNSUPPORTED, text);
      } else if (container == null && guess.score() > DOUBTFUL_SCORE) {
        throw bytes.error(
            ErrorCode.UNSUPPORTED, "the " + guess.demuxer() + " format is not supported");
      } else if (tagBytes > 0 && bytes.head(tagBytes + 1).limit() == tagBytes) {
        throw bytes.error(ErrorCode.PARSING, "truncated: there is an ID3 tag and no audio");
      } else if (container == null || chance) {
        throw notMedia(bytes);
      }
    }
    if (!TAGGED.contains(guess.demuxer())) {
      bytes.cut(0, tagBytes);
    } else if (container == Container.MP3) {
      Mp3Trailer.hide(bytes, tagBytes);
    }
    return new Match(guess.demuxer(), container);
  }

  static LoadException notMedia(ContainerBytes bytes) {
    return bytes.error(ErrorCode.UNSUPPORTED, "the content is not in a known media format");
  }

  private static Guess guess(ContainerBytes bytes, int start) throws IOException {
    // FFmpeg does not know a photograph that has a gain map or a depth map after it.
    if (ContainerBytes.has(bytes.head(start + JPEG_START.length()), start, JPEG_START)) {
      return new Guess("jpeg_pipe", AVPROBE_SCORE_MAX);
    }
    // A radio station may take seconds to send more, and a run of its frames leaves no doubt.
    for (int size = MIN_BROADCAST_BYTES; size < MIN_PROBE_BYTES && !bytes.isSeekable(); size *= 2) {
      Guess guess = probe(bytes.head(start + size).position(start));
      if (guess.score() > AVPROBE_SCORE_EXTENSION && BROADCAST.contains(guess.demuxer())) {
        return guess;
      }
    }
    for (int size = MIN_PROBE_BYTES; ; size *= 2) {
      ByteBuffer data = bytes.head(start + size).position(start);
      Guess guess = probe(data);
      if (guess.score() > DOUBTFUL_SCORE || data.remaining() < size || size == MAX_PROBE_BYTES) {
        return guess;
      }
    }
  }

  private static Guess probe(ByteBuffer data) {
    AVProbeData probe = new AVProbeData(allocated(av_mallocz(PROBE_DATA_BYTES)));
    BytePointer copy = NativeMemory.copyOf(data);
    Pointer noName = allocated(av_mallocz(1));
    try {
      probe.filename(new BytePointer(noName)).buf(copy).buf_size(data.remaining());
      int[] score = new int[1];
      AVInputFormat format = av_probe_input_format3(probe, 1, score);
      // A demuxer of several formats lists them all, as in "matroska,webm".
      return format == null
          ? new Guess("", 0)
          : new Guess(NativeMemory.text(format.name()).split(",", 2)[0], score[0]);
    } finally {
      av_free(noName);
      av_free(copy);
      av_free(probe);
    }
  }
}
