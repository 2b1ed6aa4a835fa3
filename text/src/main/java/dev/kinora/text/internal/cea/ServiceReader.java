package dev.kinora.text.internal.cea;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Picks the codes of one service from CEA-708's packets (section 5) and blocks (section 6). */
final class ServiceReader {
  private static final int EXTENDED_SERVICE = 7;

  private final int service;
  private int sequence = -1;
  private int packetBytes;
  private int blockBytes;
  private int blockService;
  private boolean awaitingExtendedService;
  private @Nullable Code partial;

  ServiceReader(int service) {
    this.service = service;
  }

  void read(ByteBuffer triplets, Consumer<Code> codes, Consumer<String> warnings) {
    Triplets.forEach(
        triplets,
        (kind, first, second) -> {
          if (kind == Triplets.PACKET_START) {
            startPacket(first, warnings);
            readByte(second, codes);
          } else if (kind == Triplets.PACKET_DATA) {
            readByte(first, codes);
            readByte(second, codes);
          }
        });
  }

  private void startPacket(int header, Consumer<String> warnings) {
    boolean cutShort = blockBytes > 0 && blockService == service;
    if (cutShort) {
      warnings.accept("a CEA-708 packet is cut short");
    }
    // Some encoders split a code between packets, but the rest of it cannot follow a loss.
    if (cutShort || header >> 6 != ((sequence + 1) & 3)) {
      partial = null;
    }
    sequence = header >> 6;
    int pairs = header & 0x3F;
    packetBytes = 2 * (pairs == 0 ? 64 : pairs) - 1;
    blockBytes = 0;
    awaitingExtendedService = false;
  }

  private void readByte(int value, Consumer<Code> codes) {
    if (packetBytes == 0) {
      return;
    }
    packetBytes--;
    if (awaitingExtendedService) {
      awaitingExtendedService = false;
      blockService = value & 0x3F;
    } else if (blockBytes > 0) {
      blockBytes--;
      if (blockService == service) {
        Code code = partial == null ? new Code(value, 0, 1) : partial.followedBy(value);
        partial = code.isWhole() ? null : code;
        if (partial == null) {
          codes.accept(code);
        }
      }
    } else if (value == 0) {
      packetBytes = 0; // The rest is padding.
    } else {
      blockService = value >> 5;
      blockBytes = value & 0x1F;
      awaitingExtendedService = blockService == EXTENDED_SERVICE && blockBytes > 0;
    }
  }
}
