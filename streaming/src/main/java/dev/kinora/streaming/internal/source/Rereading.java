package dev.kinora.streaming.internal.source;

import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.internal.BrokenBodyException;
import java.io.IOException;
import java.util.zip.CRC32;

/**
 * Asks again for a body that broke and that the data source could not resume: one without a length,
 * or one that may have changed meanwhile.
 */
final class Rereading {
  private static final int MAX_REREADS = 3;

  /** Something that makes a request. */
  interface Attempt<T> {
    T run() throws IOException;
  }

  private Rereading() {}

  /** Reads something of which nothing is used until the reading is over. */
  static <T> T whole(Attempt<T> read) throws IOException {
    for (int rereads = 0; ; rereads++) {
      try {
        return read.run();
      } catch (BrokenBodyException e) {
        if (rereads == MAX_REREADS) {
          throw e.failure;
        }
      }
    }
  }

  /** Wraps what is used as it comes. It goes on after a break if its start is the same again. */
  static DataStream stream(DataStream first, Attempt<DataStream> again) {
    return new Replayed(again, first);
  }

  private static final class Replayed extends ForwardingDataStream {
    private final Attempt<DataStream> open;
    private final CRC32 delivered = new CRC32();
    private DataStream current;
    private long position;

    Replayed(Attempt<DataStream> open, DataStream first) {
      super(first);
      this.open = open;
      current = first;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      BrokenBodyException broken = null;
      for (int rereads = 0; ; rereads++) {
        try {
          if (broken != null && !reopen()) {
            break;
          }
          int count = current.read(buffer, offset, length);
          delivered.update(buffer, offset, Math.max(0, count));
          position += Math.max(0, count);
          return count;
        } catch (BrokenBodyException e) {
          broken = e;
          if (rereads == MAX_REREADS) {
            break;
          }
        }
      }
      current.close();
      throw broken.failure;
    }

    /** Returns whether a new request has brought the same bytes up to the position. */
    private boolean reopen() throws IOException {
      current.close();
      current = open.run();
      CRC32 again = new CRC32();
      byte[] piece = new byte[16 << 10];
      for (long left = position; left > 0; ) {
        int count = current.read(piece, 0, (int) Math.min(piece.length, left));
        if (count < 0) {
          return false;
        }
        again.update(piece, 0, count);
        left -= count;
      }
      return again.getValue() == delivered.getValue();
    }

    @Override
    public void close() throws IOException {
      current.close();
    }
  }
}
