package dev.kinora.testkit;

import java.io.IOException;
import java.io.OutputStream;

/** Thrown from a responder or a body to tell the connection how to fail. */
final class Breakdown extends IOException {
  enum Kind {
    CLOSE,
    RESET,
    STALL
  }

  final Kind kind;

  Breakdown(Kind kind) {
    this.kind = kind;
  }

  /** Returns the response with a body that breaks down rather than go past the given length. */
  static OriginResponse after(long bytes, Kind kind, OriginResponse response) {
    return new OriginResponse(
        response.statusLine(),
        response.headers(),
        out -> response.body().writeTo(new Fuse(out, bytes, kind)));
  }

  private static final class Fuse extends OutputStream {
    private final OutputStream out;
    private final Kind kind;
    private long bytesLeft;

    Fuse(OutputStream out, long bytes, Kind kind) {
      this.out = out;
      this.bytesLeft = bytes;
      this.kind = kind;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      int allowed = (int) Math.min(length, bytesLeft);
      out.write(bytes, offset, allowed);
      bytesLeft -= allowed;
      if (allowed < length) {
        throw new Breakdown(kind);
      }
    }
  }
}
