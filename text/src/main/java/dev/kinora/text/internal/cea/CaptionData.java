package dev.kinora.text.internal.cea;

import dev.kinora.text.internal.VideoSyntax;
import dev.kinora.text.internal.VideoUnits;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Finds the closed captions that ride in a picture, as ATSC A/53 part 4 and A/72 place them. */
public final class CaptionData {
  private static final byte[] NONE = new byte[0];

  /** The identifier {@code GA94}, and the type code of {@code cc_data}. */
  private static final byte[] ATSC_CAPTIONS = {'G', 'A', '9', '4', 3};

  /** The ITU-T T.35 codes of the United States and of ATSC. */
  private static final byte[] ATSC_PROVIDER = {(byte) 0xB5, 0, 0x31};

  private static final int SEI_REGISTERED_USER_DATA = 4;
  private static final int PROCESS_CC_DATA = 0x40;

  private CaptionData() {}

  /**
   * Returns the triplets of a picture, padding included, and moves neither buffer. A picture
   * without captions is read only up to its first slice. One with them is read on, since its second
   * field can have more.
   */
  public static byte[] extract(
      String videoMimeType, ByteBuffer initializationData, ByteBuffer picture) {
    VideoSyntax syntax = VideoSyntax.of(videoMimeType);
    if (syntax == null) {
      return NONE;
    }
    ByteArrayOutputStream triplets = new ByteArrayOutputStream(0);
    VideoUnits units = syntax.units(initializationData, picture);
    for (int header = units.next(); header >= 0; header = units.next()) {
      if (syntax.isSlice(header) && triplets.size() == 0) {
        break;
      } else if (!syntax.isUserData(header)) {
        continue;
      }
      if (syntax == VideoSyntax.MPEG2) {
        readUserData(units.payload(1), triplets);
      } else {
        readSei(unescape(units.payload(syntax == VideoSyntax.HEVC ? 2 : 1)), triplets);
      }
    }
    return triplets.size() == 0 ? NONE : triplets.toByteArray();
  }

  /** Takes out the emulation prevention bytes (H.264, 7.4.1). */
  private static ByteBuffer unescape(ByteBuffer escaped) {
    ByteBuffer plain = ByteBuffer.allocate(escaped.remaining());
    int zeros = 0;
    while (escaped.hasRemaining()) {
      byte next = escaped.get();
      if (zeros < 2 || next != 3) {
        plain.put(next);
      }
      zeros = next == 0 ? zeros + 1 : 0;
    }
    return plain.flip();
  }

  private static void readSei(ByteBuffer messages, ByteArrayOutputStream triplets) {
    while (messages.hasRemaining()) {
      long type = seiNumber(messages);
      int size = (int) Math.min(seiNumber(messages), messages.remaining());
      ByteBuffer message = messages.slice(messages.position(), size);
      messages.position(messages.position() + size);
      if (type == SEI_REGISTERED_USER_DATA && skip(message, ATSC_PROVIDER)) {
        readUserData(message, triplets);
      }
    }
  }

  private static long seiNumber(ByteBuffer data) {
    long sum = 0;
    int part = 0xFF;
    while (part == 0xFF && data.hasRemaining()) {
      part = Byte.toUnsignedInt(data.get());
      sum += part;
    }
    return sum;
  }

  private static void readUserData(ByteBuffer data, ByteArrayOutputStream triplets) {
    if (!skip(data, ATSC_CAPTIONS) || data.remaining() < 2) {
      return;
    }
    int flags = data.get();
    data.get(); // Reserved.
    if ((flags & PROCESS_CC_DATA) != 0) {
      byte[] found = new byte[3 * Math.min(flags & 0x1F, data.remaining() / 3)];
      data.get(found);
      triplets.writeBytes(found);
    }
  }

  /** Reads past a prefix, and returns whether it was there. */
  private static boolean skip(ByteBuffer data, byte[] prefix) {
    for (byte expected : prefix) {
      if (!data.hasRemaining() || data.get() != expected) {
        return false;
      }
    }
    return true;
  }
}
