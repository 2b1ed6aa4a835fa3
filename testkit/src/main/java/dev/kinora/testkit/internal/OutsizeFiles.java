package dev.kinora.testkit.internal;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.ascii;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.box;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.bytes;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.ints;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.join;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.longs;

import dev.kinora.engine.internal.synthetic.Mp4Writer;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Makes whole files in which one thing is as large as is asked for, or is said to be. */
public final class OutsizeFiles {
  private static final long MAX_CODED_PIXELS = 1L << 27;
  private static final int FRAMES_A_SECOND = 10;

  private OutsizeFiles() {}

  /** Returns a black picture. Past the default limit, it has only its first row. */
  public static byte[] png(int width, int height) {
    int rows = (long) width * height > MAX_CODED_PIXELS ? 1 : height;
    return join(
        bytes(0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'),
        pngChunk("IHDR", join(ints(width, height), bytes(8, 0, 0, 0, 0))),
        pngChunk("IDAT", deflate(new byte[(width + 1) * rows])),
        pngChunk("IEND", new byte[0]));
  }

  /** Returns a fragmented MP4 of PNG pictures, which declares a size. */
  public static byte[] pngFilm(int width, int height, byte[]... pictures) {
    List<Mp4Writer.Entry> entries =
        Stream.of(pictures).map(picture -> new Mp4Writer.Entry(1, picture.length, true)).toList();
    return join(
        Mp4Writer.initialization("vide", FRAMES_A_SECOND, pngEntry(width, height)),
        Mp4Writer.fragmentHeader(1, Mp4Writer.decodeTime(0), entries),
        join(pictures));
  }

  /** Returns an MP4 whose tables say in a few bytes that it has so many samples of one byte. */
  public static byte[] mp4OfSamples(int count) {
    return join(fileType(), moovOfSamples(count, 1), box("mdat", new byte[64]));
  }

  /** Returns an MP4 that plays all of its samples again and again by an edit list. */
  public static byte[] mp4OfEdits(int samples, int edits) {
    return join(fileType(), moovOfSamples(samples, edits), box("mdat", new byte[64]));
  }

  /** Returns an MP4 whose index is compressed, and has so much padding in it. */
  public static byte[] mp4WithCompressedIndex(int paddingBytes) {
    byte[] index = join(moovOfSamples(1, 1), box("free", new byte[paddingBytes]));
    byte[] compressed =
        box("cmov", box("dcom", ascii("zlib")), box("cmvd", ints(index.length), deflate(index)));
    return join(fileType(), box("moov", compressed), box("mdat", new byte[64]));
  }

  /** Returns an MP4 with a fragment that lists none of so many samples. */
  public static byte[] fragmentOfSamples(int count) {
    int defaultDurationAndSize = 0x18;
    return join(
        Mp4Writer.initialization("vide", FRAMES_A_SECOND, pngEntry(16, 16)),
        box(
            "moof",
            box("mfhd", ints(0, 1)),
            box(
                "traf",
                box("tfhd", ints(defaultDurationAndSize, 1, 1, 1)),
                box("trun", ints(0, count)))),
        box("mdat", new byte[64]));
  }

  /** Returns 8-bit sound. */
  public static byte[] wav(int sampleRate, int channels, int frames) {
    ByteBuffer file = ByteBuffer.allocate(44 + channels * frames).order(ByteOrder.LITTLE_ENDIAN);
    file.put(ascii("RIFF")).putInt(file.capacity() - 8).put(ascii("WAVEfmt ")).putInt(16);
    file.putShort((short) 1).putShort((short) channels).putInt(sampleRate);
    file.putInt(sampleRate * channels).putShort((short) channels).putShort((short) 8);
    return file.put(ascii("data")).putInt(channels * frames).array();
  }

  /**
   * Returns Matroska with an ASS track, and one block of 8-bit mono sound at 8 kHz.
   *
   * @param headerParts elements such as {@link #matroskaFonts} and {@link #matroskaTag}
   */
  public static byte[] matroska(int blockBytes, byte[]... headerParts) {
    byte[] sound =
        element(
            0xAE,
            element(0xD7, bytes(1)),
            element(0x83, bytes(2)),
            element(0x86, ascii("A_PCM/INT/LIT")),
            element(
                0xE1,
                element(0xB5, ints(Float.floatToIntBits(8_000))),
                element(0x9F, bytes(1)),
                element(0x6264, bytes(8))));
    byte[] text =
        element(
            0xAE,
            element(0xD7, bytes(2)),
            element(0x83, bytes(17)),
            element(0x86, ascii("S_TEXT/ASS")));
    byte[] block = element(0xA3, bytes(0x81, 0, 0, 0x80), new byte[blockBytes]);
    return join(
        element(0x1A45DFA3, element(0x4282, ascii("matroska"))),
        element(
            0x18538067,
            element(0x1549A966, element(0x2AD7B1, ints(1_000_000))),
            element(0x1654AE6B, sound, text),
            join(headerParts),
            element(0x1F43B675, element(0xE7, bytes(0)), block)));
  }

  public static byte[] matroskaFonts(int count, int bytesEach) {
    byte[] font =
        element(
            0x61A7,
            element(0x466E, ascii("a.ttf")),
            element(0x4660, ascii("font/ttf")),
            element(0x465C, new byte[bytesEach]));
    return element(0x1941A469, Collections.nCopies(count, font).toArray(byte[][]::new));
  }

  public static byte[] matroskaCover(byte[] png) {
    return element(
        0x1941A469,
        element(
            0x61A7,
            element(0x466E, ascii("cover.png")),
            element(0x4660, ascii("image/png")),
            element(0x465C, png)));
  }

  public static byte[] matroskaTag(String name, int valueBytes) {
    byte[] pair =
        element(
            0x67C8, element(0x45A3, ascii(name)), element(0x4487, ascii("x".repeat(valueBytes))));
    return element(0x1254C367, element(0x7373, pair));
  }

  private static byte[] element(int id, byte[]... parts) {
    byte[] body = join(parts);
    byte[] name = Arrays.copyOfRange(ints(id), Integer.numberOfLeadingZeros(id) / Byte.SIZE, 4);
    return join(name, longs(1L << 56 | body.length), body);
  }

  private static byte[] fileType() {
    return box("ftyp", ascii("isom"), ints(0));
  }

  private static byte[] moovOfSamples(int count, int edits) {
    byte[] tables =
        box(
            "stbl",
            box("stsd", ints(0, 1), pngEntry(16, 16)),
            box("stts", ints(0, 1, count, 1)),
            box("stsc", ints(0, 1, 1, count, 1)),
            box("stsz", ints(0, 1, count)),
            box("stco", ints(0, 1, 0)));
    byte[][] list = Collections.nCopies(edits, ints(count, 0, 1 << 16)).toArray(byte[][]::new);
    return box(
        "moov",
        box("mvhd", ints(0, 0, 0, FRAMES_A_SECOND, count), new byte[80]),
        box(
            "trak",
            box("tkhd", ints(3, 0, 0, 1), new byte[68]),
            box("edts", box("elst", ints(0, edits), join(list))),
            box(
                "mdia",
                box("mdhd", ints(0, 0, 0, FRAMES_A_SECOND, count, 0)),
                box("hdlr", ints(0, 0), ascii("vide"), new byte[13]),
                box("minf", tables))));
  }

  private static byte[] pngEntry(int width, int height) {
    return Mp4Writer.visualSampleEntry("png ", width, height, new byte[0]);
  }

  private static byte[] pngChunk(String type, byte[] body) {
    byte[] checked = join(ascii(type), body);
    CRC32 crc = new CRC32();
    crc.update(checked);
    return join(ints(body.length), checked, ints((int) crc.getValue()));
  }

  private static byte[] deflate(byte[] data) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(data);
    deflater.finish();
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] piece = new byte[1 << 16]; !deflater.finished(); ) {
      all.write(piece, 0, deflater.deflate(piece));
    }
    deflater.end();
    return all.toByteArray();
  }
}
