package dev.kinora.text.internal.png;

import dev.kinora.text.CueImage;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.internal.Allowance;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Decodes every colour type and depth. Gamma, colour profiles and chunk checksums are not read. */
public final class PngDecoder {
  static final int HEADER_BYTES = 13;

  /**
   * No deflate stream grows by more, so a file that claims to is refused before memory is taken.
   */
  private static final int MAX_INFLATION = 1032;

  /** Keeps the sizes of a row and of the image within an int, whatever the limits are. */
  private static final int MAX_SIDE = 1 << 24;

  private static final int MAX_PIXELS = 1 << 30;

  private static final List<Pass> WHOLE = List.of(new Pass(0, 0, 1, 1));
  private static final List<Pass> ADAM7 =
      List.of(
          new Pass(0, 0, 8, 8),
          new Pass(4, 0, 8, 8),
          new Pass(0, 4, 4, 8),
          new Pass(2, 0, 4, 4),
          new Pass(0, 2, 2, 4),
          new Pass(1, 0, 2, 2),
          new Pass(0, 1, 1, 2));

  private record Pass(int left, int top, int stepX, int stepY) {}

  private PngDecoder() {}

  public static CueImage decode(byte[] file, Allowance allowance) throws SubtitleException {
    PngChunks chunks = new PngChunks(file, 0);
    if (!PngChunks.startsAt(file, 0)
        || !chunks.next()
        || chunks.type() != PngChunks.HEADER
        || chunks.data().limit() != HEADER_BYTES) {
      throw new SubtitleException("the image is not a PNG");
    }
    ByteBuffer header = chunks.data();
    int width = header.getInt(0);
    int height = header.getInt(4);
    int interlacing = header.get(12);
    if (width <= 0 || height <= 0 || header.getShort(10) != 0 || (interlacing & ~1) != 0) {
      throw new SubtitleException("the PNG's header is damaged");
    }
    allowance.admitImage(width, height);
    if (Math.max(width, height) > MAX_SIDE || (long) width * height > MAX_PIXELS) {
      throw new SubtitleException(
          "an image of " + width + "x" + height + " exceeds the limit of an array", true);
    }
    ByteBuffer palette = ByteBuffer.allocate(0);
    ByteBuffer transparency = palette;
    ByteBuffer deflated = ByteBuffer.allocate(file.length);
    while (chunks.next()) {
      switch (chunks.type()) {
        case PngChunks.PALETTE -> palette = chunks.data();
        case PngChunks.TRANSPARENCY -> transparency = chunks.data();
        case PngChunks.DATA -> deflated.put(chunks.data());
        default -> {}
      }
    }
    PixelFormat format = new PixelFormat(header.get(9), header.get(8), palette, transparency);
    if ((long) width * height * format.bitsPerPixel() / 8 / MAX_INFLATION > deflated.position()) {
      throw cutShort();
    }
    int[] argb = new int[width * height];
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(deflated.flip());
      for (Pass pass : interlacing == 0 ? WHOLE : ADAM7) {
        readPass(inflater, pass, format, width, argb);
      }
    } catch (DataFormatException e) {
      throw new SubtitleException("the PNG's data is damaged");
    } finally {
      inflater.end();
    }
    return new CueImage(width, height, argb);
  }

  private static void readPass(
      Inflater inflater, Pass pass, PixelFormat format, int width, int[] argb)
      throws DataFormatException, SubtitleException {
    int columns = (width - pass.left() + pass.stepX() - 1) / pass.stepX();
    byte[] filter = new byte[1];
    byte[] row = new byte[(columns * format.bitsPerPixel() + 7) / 8];
    byte[] above = new byte[row.length];
    for (int y = pass.top(); columns > 0 && y < argb.length / width; y += pass.stepY()) {
      fill(inflater, filter);
      fill(inflater, row);
      unfilter(filter[0], row, above, Math.max(1, format.bitsPerPixel() / 8));
      for (int x = 0; x < columns; x++) {
        argb[y * width + pass.left() + x * pass.stepX()] = format.argb(row, x);
      }
      System.arraycopy(row, 0, above, 0, row.length);
    }
  }

  private static void fill(Inflater inflater, byte[] target)
      throws DataFormatException, SubtitleException {
    int filled = 0;
    while (filled < target.length) {
      int count = inflater.inflate(target, filled, target.length - filled);
      if (count == 0) {
        throw cutShort();
      }
      filled += count;
    }
  }

  private static void unfilter(int filter, byte[] row, byte[] above, int pixelBytes)
      throws SubtitleException {
    for (int i = 0; filter != 0 && i < row.length; i++) {
      int left = i < pixelBytes ? 0 : row[i - pixelBytes] & 0xFF;
      int up = above[i] & 0xFF;
      int predicted =
          switch (filter) {
            case 1 -> left;
            case 2 -> up;
            case 3 -> (left + up) / 2;
            case 4 -> paeth(left, up, i < pixelBytes ? 0 : above[i - pixelBytes] & 0xFF);
            default -> throw new SubtitleException("the PNG has the unknown filter " + filter);
          };
      row[i] = (byte) (row[i] + predicted);
    }
  }

  /** Returns the neighbour nearest to the plane through all three (section 9.4). */
  private static int paeth(int left, int up, int corner) {
    int plane = left + up - corner;
    int nearer = Math.abs(plane - left) <= Math.abs(plane - up) ? left : up;
    return Math.abs(plane - nearer) <= Math.abs(plane - corner) ? nearer : corner;
  }

  private static SubtitleException cutShort() {
    return new SubtitleException("the PNG is cut short");
  }
}
