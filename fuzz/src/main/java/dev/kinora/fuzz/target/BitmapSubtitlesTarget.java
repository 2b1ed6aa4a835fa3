package dev.kinora.fuzz.target;

import static dev.kinora.fuzz.target.text.Track.hex;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.internal.text.SubtitleAccess;
import dev.kinora.engine.internal.text.SubtitleFile;
import dev.kinora.ffmpeg.FfmpegTextRenderer;
import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.Seeds;
import dev.kinora.fuzz.target.text.Track;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** PGS, VobSub and DVB: files and samples, through FFmpeg's decoders to cues. */
public final class BitmapSubtitlesTarget implements FuzzTarget {
  private static final String FILES = "files";
  private static final List<String> TYPES =
      List.of(FILES, "application/pgs", "application/vobsub", "application/dvbsubs");
  private static final URI INDEX = URI.create("memory:/a.idx");

  /** As files, the initialization data is a {@code .sup} or {@code .idx}, and a sample the rest. */
  @Override
  public void parse(byte[] input) throws IOException, DecoderException {
    Track track = Track.of(input, TYPES);
    if (!track.mimeType().equals(FILES)) {
      decode(
          new Format.Builder(TrackType.TEXT, track.mimeType())
              .setInitializationData(track.initializationData().array())
              .build(),
          track.samples());
      return;
    }
    byte[] first = track.initializationData().array();
    byte[] second = track.samples().isEmpty() ? new byte[0] : track.samples().get(0).array();
    SubtitleAccess access =
        new SubtitleAccess(
            (spec, cancellation) -> new Held(spec.uri, spec.uri.equals(INDEX) ? first : second),
            DataSpec::of,
            Limits.DEFAULT,
            new Cancellation());
    if (SubtitleFile.load(new MediaItem.SubtitleConfiguration.Builder(INDEX).build(), access)
        instanceof SubtitleFile.Bitmaps file) {
      decode(file.format(), file.packets().stream().map(SubtitleFile.Packet::data).toList());
    }
  }

  private static void decode(Format format, List<ByteBuffer> samples) throws DecoderException {
    new Track(format.sampleMimeType, format.getInitializationData(), samples)
        .decode(new FfmpegTextRenderer(Limits.DEFAULT).createCueDecoder(format))
        .paint();
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return refusal instanceof LoadException || refusal instanceof DecoderException;
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    return List.of(
        Track.seed(0, fixture("pages.sup")),
        Track.seed(0, fixture("pages.idx"), fixture("pages.sub")),
        Track.seed(
            1,
            "",
            hex(
                "16 0013 0780 0438 10 0000 80 00 00 01 0000 00 00 00C0 021C 14 0007 0000 00 EB8080FF"),
            hex("15 000F 0000 00 C0 000008 0004 0001 0004 0000 80 0000")),
        Track.seed(
            2,
            "size: 720x480\npalette: 000000, ffffff\n",
            hex(
                "0024 0006 1111 0000 001E 01 030010 0400F0 0504804B030031 0600040005 FF 0050 001E 02 FF")),
        Track.seed(
            3,
            hex("0001 0001 10"),
            hex(
                "0F14 0001 0005 00 077F 0437 0F10 0001 0008 05 08 00FF 0060 0036"
                    + "0F11 0001 0010 00 08 0010 0002 48 00 00 10 0000 0000 0000"
                    + "0F12 0001 0008 00 00 01 41 EB808000"
                    + "0F13 0001 000B 0000 00 0004 0000 11 1100 F0 0F80 0001 0000")));
  }

  private static String fixture(String name) throws IOException {
    return new String(Seeds.fixtures("subtitles/" + name).get(0), StandardCharsets.ISO_8859_1);
  }

  @Override
  public List<String> dictionary() {
    return List.of(
        Track.MARK,
        "PG",
        "\nlangidx: 1",
        "\nid: de, index: 1",
        "\ndelay: -",
        "\ntimestamp: 00:00:01:000, filepos: 0",
        hex("000001BA"),
        hex("000001BD"),
        hex("FFFF"),
        hex("4000"),
        hex("007FFF"));
  }

  @Override
  public int maxInputBytes() {
    return 6 << 10;
  }

  private record Held(URI uri, ByteArrayInputStream bytes) implements DataStream {
    Held(URI uri, byte[] bytes) {
      this(uri, new ByteArrayInputStream(bytes));
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      return bytes.read(buffer, offset, length);
    }

    @Override
    public long resourceLength() {
      return DataSpec.LENGTH_UNSET;
    }

    @Override
    public boolean isSeekable() {
      return false;
    }

    @Override
    public void close() {}
  }
}
