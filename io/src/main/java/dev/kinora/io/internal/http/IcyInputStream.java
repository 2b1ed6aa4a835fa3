package dev.kinora.io.internal.http;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/**
 * Takes the metadata out of a SHOUTcast or Icecast stream. After each interval of audio comes one
 * byte that gives a length in units of 16, and then a block of text of that length.
 */
public final class IcyInputStream extends BulkInputStream {
  private static final int BLOCK_UNIT_BYTES = 16;

  private final InputStream in;
  private final int intervalBytes;
  private int bytesUntilBlock;
  private Map<String, String> pending = Map.of();

  private IcyInputStream(InputStream in, int intervalBytes) {
    this.in = in;
    this.intervalBytes = intervalBytes;
    bytesUntilBlock = intervalBytes;
  }

  /** Returns the audio of a body, given its {@code icy-metaint} header, which may be empty. */
  public static InputStream wrap(InputStream body, String interval) {
    return interval.matches("0*[1-9]\\d{0,8}")
        ? new IcyInputStream(body, Integer.parseInt(interval))
        : body;
  }

  /** Returns the fields of the latest block, once. */
  public Map<String, String> takeMetadata() {
    Map<String, String> taken = pending;
    pending = Map.of();
    return taken;
  }

  /** Never reads across a block, so that its text belongs before all the bytes returned. */
  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (bytesUntilBlock == 0) {
      int units = in.read();
      if (units < 0) {
        return -1;
      } else if (units > 0) {
        readBlock(units * BLOCK_UNIT_BYTES);
      }
      bytesUntilBlock = intervalBytes;
    }
    int count = in.read(buffer, offset, Math.min(length, bytesUntilBlock));
    bytesUntilBlock -= Math.max(count, 0);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void readBlock(int length) throws IOException {
    byte[] block = in.readNBytes(length);
    if (block.length < length) {
      throw new EOFException("The stream ends inside a metadata block");
    }
    Map<String, String> fields = IcyMetadata.parse(block);
    // A newer block replaces the older as a whole, which bounds what an idle reader leaves here.
    pending = fields.isEmpty() ? pending : fields;
  }
}
