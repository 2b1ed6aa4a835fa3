package dev.kinora.text.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable font that came with subtitles, as the bytes of a TrueType or OpenType file. */
public final class FontFile {
  /** The name of the file, which need not be that of a family in it. */
  public final String name;

  private final byte[] bytes;
  private final int hash;

  /** Copies the bytes. */
  public FontFile(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes.clone();
    hash = 31 * Arrays.hashCode(this.bytes) + name.hashCode();
  }

  /** Returns a read-only view of the file. */
  public ByteBuffer getBytes() {
    return ByteBuffer.wrap(bytes).asReadOnlyBuffer();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof FontFile that
            && hash == that.hash
            && name.equals(that.name)
            && Arrays.equals(bytes, that.bytes));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return name + " (" + bytes.length + " bytes)";
  }
}
