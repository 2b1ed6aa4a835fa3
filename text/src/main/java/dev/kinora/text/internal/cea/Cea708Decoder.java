package dev.kinora.text.internal.cea;

import dev.kinora.text.CueDecoder;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Decodes one service of CEA-708 from triplets in presentation order. Codes take effect as they
 * arrive, so a packet that is cut short loses only what is missing from it.
 */
public final class Cea708Decoder implements CueDecoder {
  /** A delay ends when this much is waiting (CEA-708, 8.9.1). */
  private static final int INPUT_BUFFER_BYTES = 128;

  private static final long DELAY_UNIT_US = 100_000;
  private static final long NO_DELAY = Long.MAX_VALUE;

  private final int serviceNumber;
  private final Deque<Code> waiting = new ArrayDeque<>();
  private ServiceReader reader;
  private Cea708Service service = new Cea708Service();
  private Screen screen = new Screen(service::cues);
  private int waitingBytes;
  private long delayEndUs = NO_DELAY;

  /** Takes a service number from 1 to 63. */
  public Cea708Decoder(int service) {
    if (service < 1 || service > 63) {
      throw new IllegalArgumentException("A CEA-708 service must be from 1 to 63: " + service);
    }
    serviceNumber = service;
    reader = new ServiceReader(service);
  }

  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, Output output) {
    while (delayEndUs != NO_DELAY && delayEndUs <= timeUs) {
      long endUs = delayEndUs;
      expire(endUs);
      resume(endUs);
      screen.update(endUs, output);
    }
    expire(timeUs);
    reader.read(sample, code -> accept(code, timeUs), output::warn);
    screen.update(timeUs, output);
  }

  @Override
  public void flush() {
    reader = new ServiceReader(serviceNumber);
    service = new Cea708Service();
    screen = new Screen(service::cues);
    dropWaiting();
  }

  private void expire(long timeUs) {
    if (screen.expire(timeUs)) {
      service.eraseDisplay();
    }
  }

  private void accept(Code code, long timeUs) {
    if (code.id() == Code.RESET) {
      dropWaiting();
    }
    waiting.add(code);
    waitingBytes += code.length();
    if (delayEndUs == NO_DELAY
        || code.id() == Code.DELAY_CANCEL
        || waitingBytes >= INPUT_BUFFER_BYTES) {
      resume(timeUs);
    }
  }

  /** Runs the waiting codes, up to the next delay. */
  private void resume(long timeUs) {
    delayEndUs = NO_DELAY;
    while (delayEndUs == NO_DELAY && !waiting.isEmpty()) {
      Code code = waiting.remove();
      waitingBytes -= code.length();
      if (code.id() == Code.DELAY && code.parameter(0) > 0) {
        delayEndUs = timeUs + code.parameter(0) * DELAY_UNIT_US;
      } else if (code.id() != Code.NULL) {
        service.run(code);
        screen.touch();
      }
    }
  }

  private void dropWaiting() {
    waiting.clear();
    waitingBytes = 0;
    delayEndUs = NO_DELAY;
  }
}
