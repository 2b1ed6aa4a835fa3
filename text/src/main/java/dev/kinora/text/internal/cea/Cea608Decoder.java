package dev.kinora.text.internal.cea;

import dev.kinora.text.CueDecoder;
import java.nio.ByteBuffer;

/**
 * Decodes one caption channel of CEA-608 from triplets in presentation order. It picks the
 * channel's byte pairs from those of its field, where another channel and extended data services
 * (XDS) take turns with it.
 */
public final class Cea608Decoder implements CueDecoder {
  private static final int XDS_END = 0x0F;
  private static final int SECOND_CHANNEL = 0x08;

  /** Conversion of the frame rate can put a little padding between a code and its repeat. */
  private static final int MAX_PADDING_BEFORE_REPEAT = 2;

  private final int validField;
  private final int channelBit;
  private Cea608Channel channel = new Cea608Channel();
  private Screen screen = new Screen(channel::cues);
  private boolean selected;
  private boolean inXds;
  private int repeatable;
  private int padding;

  /** Takes 1 for CC1, up to 4 for CC4. */
  public Cea608Decoder(int channel) {
    if (channel < 1 || channel > 4) {
      throw new IllegalArgumentException("A CEA-608 channel must be from 1 to 4: " + channel);
    }
    validField = channel <= 2 ? Triplets.FIELD_1 : Triplets.FIELD_2;
    channelBit = channel % 2 == 0 ? SECOND_CHANNEL : 0;
  }

  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, Output output) {
    if (screen.expire(timeUs)) {
      channel.eraseDisplay();
    }
    Triplets.forEach(
        sample,
        (kind, first, second) -> {
          if (kind == validField) {
            readPair(first, second, output);
          }
        });
    screen.update(timeUs, output);
  }

  @Override
  public void flush() {
    channel = new Cea608Channel();
    screen = new Screen(channel::cues);
    selected = false;
    inXds = false;
    repeatable = 0;
  }

  private void readPair(int first, int second, Output output) {
    int high = first & 0x7F;
    int low = second & 0x7F;
    if (high == 0 && low == 0) {
      if (++padding > MAX_PADDING_BEFORE_REPEAT) {
        repeatable = 0;
      }
      return;
    }
    int previous = repeatable;
    repeatable = 0;
    padding = 0;
    boolean sound = hasOddParity(first) && hasOddParity(second);
    if (high == 0 || high >= 0x20) {
      if (selected && !inXds) {
        // The repeat of a control code is known by its second byte (47 CFR 79.101, i 4).
        if (hasOddParity(first) || previous == 0 || low != (previous & 0x7F)) {
          print(first);
          print(second);
        }
      }
    } else if (!sound) {
      output.warn("a CEA-608 control code fails its parity check");
    } else if (high <= XDS_END) {
      inXds = high != XDS_END;
    } else if (low >= 0x20 && (high << 8 | low) != previous) {
      repeatable = high << 8 | low;
      inXds = false;
      selected = (high & SECOND_CHANNEL) == channelBit;
      if (selected && channel.control(high & ~SECOND_CHANNEL, low)) {
        screen.touch();
      }
    }
  }

  private void print(int code) {
    if ((code & 0x7F) >= 0x20 && !channel.isInTextMode()) {
      channel.print(hasOddParity(code) ? Characters.basic(code & 0x7F) : Characters.SOLID_BLOCK);
      screen.touch();
    }
  }

  private static boolean hasOddParity(int code) {
    return Integer.bitCount(code) % 2 == 1;
  }
}
