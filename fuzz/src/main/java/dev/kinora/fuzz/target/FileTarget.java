package dev.kinora.fuzz.target;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.data.DataSpec;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.ExtractorInput;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.extractor.SampleOutput;
import dev.kinora.ffmpeg.FfmpegExtractorFactory;
import dev.kinora.fuzz.Seeds;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Whole files: the Java that reads their headers before FFmpeg does, and that times and seeks among
 * the packets which FFmpeg finds. FFmpeg itself runs, but the fuzzer cannot see into it.
 */
public final class FileTarget extends MediaParser {
  /**
   * A few bytes can declare any number of empty samples, which a player takes in at its own pace.
   */
  private static final int MAX_SAMPLES = 200;

  private static final SampleOutput OUTPUT =
      new SampleOutput() {
        @Override
        public void format(int track, Format format) {}

        @Override
        public void sample(int track, SampleInfo info, ByteBuffer data) {
          Segments.checkTimes(info);
        }

        @Override
        public void warning(String reason) {}
      };

  @Override
  public void parse(byte[] input) throws IOException {
    Memory bytes = new Memory(input, input.length % 4 != 0);
    try (Extractor extractor = new FfmpegExtractorFactory(Limits.DEFAULT).open(bytes)) {
      read(extractor);
      ContainerInfo info = extractor.info();
      if (info.seekable()) {
        extractor.seek(
            Math.max(0, info.durationUs() / 2),
            IntStream.range(0, info.tracks().size()).boxed().collect(Collectors.toSet()));
        read(extractor);
      }
    }
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String kinds :
        List.of(
            "containers/*.{mp3,mp4,m4a,mkv,webm,wav,aiff,avi,opus,ts,mpg,flv,latm,jpg}",
            "sound/*.{mp3,ogg,wav,aac,webm}",
            "subtitles/*.{mp4,mkv}")) {
      seeds.addAll(Seeds.fixtures(kinds));
    }
    seeds.addAll(Seeds.texts("<?xml?><!-- a --><MPD>", "#EXTM3U\n"));
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of("ID3\4\0\0\0\0\0\0", "Xing", "TAG", "OggS\0", "RIFX", "LIST", "S_TEXT/WEBVTT");
  }

  @Override
  public int maxInputBytes() {
    return 8 << 10;
  }

  private static void read(Extractor extractor) throws IOException {
    for (int left = MAX_SAMPLES; left > 0 && extractor.read(OUTPUT); left--) {}
  }

  /** A file, or else a stream of unknown length. */
  private static final class Memory implements ExtractorInput {
    private final byte[] bytes;
    private final boolean isFile;
    private long position;

    Memory(byte[] bytes, boolean isFile) {
      this.bytes = bytes;
      this.isFile = isFile;
    }

    @Override
    public URI uri() {
      return Segments.SOURCE;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      if (position >= bytes.length) {
        return -1;
      }
      int count = (int) Math.min(length, bytes.length - position);
      System.arraycopy(bytes, (int) position, buffer, offset, count);
      position += count;
      return count;
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public long length() {
      return isFile ? bytes.length : DataSpec.LENGTH_UNSET;
    }

    @Override
    public boolean isSeekable() {
      return isFile;
    }

    @Override
    public void seek(long position) {
      this.position = position;
    }

    @Override
    public boolean isLocal() {
      return isFile;
    }
  }
}
