package dev.kinora.text.internal.png;

import dev.kinora.text.CueImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Writes 8-bit RGBA without filters, which the flat colours of subtitles do not need. */
public final class PngEncoder {
  private PngEncoder() {}

  public static byte[] encode(CueImage image) {
    ByteBuffer header = ByteBuffer.allocate(PngDecoder.HEADER_BYTES);
    header.putInt(image.width).putInt(image.height).put((byte) 8).put((byte) PixelFormat.RGBA);
    byte[] data = deflate(image);
    ByteBuffer file =
        ByteBuffer.allocate(
            Long.BYTES + 3 * PngChunks.FRAMING_BYTES + PngDecoder.HEADER_BYTES + data.length);
    file.putLong(PngChunks.SIGNATURE);
    putChunk(file, PngChunks.HEADER, header.array());
    putChunk(file, PngChunks.DATA, data);
    putChunk(file, PngChunks.END, new byte[0]);
    return file.array();
  }

  private static byte[] deflate(CueImage image) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    ByteBuffer row = ByteBuffer.allocate(1 + image.width * Integer.BYTES);
    try (OutputStream deflating = new DeflaterOutputStream(data)) {
      for (int y = 0; y < image.height; y++) {
        row.position(1);
        for (int x = 0; x < image.width; x++) {
          row.putInt(Integer.rotateLeft(image.getPixel(x, y), 8));
        }
        deflating.write(row.array());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return data.toByteArray();
  }

  private static void putChunk(ByteBuffer file, int type, byte[] data) {
    int checked = file.putInt(data.length).position();
    file.putInt(type).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(file.slice(checked, file.position() - checked));
    file.putInt((int) checksum.getValue());
  }
}
