package dev.kinora.text.internal.tx3g;

import java.nio.ByteBuffer;

/** A rectangle in the pixels of the text track (TS 26.245, 5.16). */
record TextBox(int top, int left, int bottom, int right) {
  static final int BYTES = 8;

  static TextBox read(ByteBuffer in) {
    return new TextBox(in.getShort(), in.getShort(), in.getShort(), in.getShort());
  }

  boolean isEmpty() {
    return bottom <= top || right <= left;
  }
}
