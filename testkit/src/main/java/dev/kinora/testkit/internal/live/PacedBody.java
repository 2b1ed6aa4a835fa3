package dev.kinora.testkit.internal.live;

import dev.kinora.testkit.OriginResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** A body whose pieces come into being over time. It can be sent once. */
public final class PacedBody implements OriginResponse.Body {
  /** Makes the pieces. */
  @FunctionalInterface
  public interface Pieces {
    /** Waits for the next piece, and returns it, or null at the end. */
    byte @Nullable [] next() throws IOException;
  }

  public final Pieces pieces;

  public PacedBody(Pieces pieces) {
    this.pieces = pieces;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    for (byte[] piece = pieces.next(); piece != null; piece = pieces.next()) {
      out.write(piece);
    }
  }
}
