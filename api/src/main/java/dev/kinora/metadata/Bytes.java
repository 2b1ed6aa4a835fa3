package dev.kinora.metadata;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Immutable bytes that are equal by content. */
public final class Bytes {
  private final byte[] bytes;

  /** Copies the remaining bytes of a buffer, and leaves its position as it is. */
  public Bytes(ByteBuffer source) {
    bytes = new byte[source.remaining()];
    source.get(source.position(), bytes);
  }

  /** Returns the number of bytes. */
  public int length() {
    return bytes.length;
  }

  /** Returns a copy. */
  public byte[] toArray() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes that && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return bytes.length + " bytes";
  }
}
