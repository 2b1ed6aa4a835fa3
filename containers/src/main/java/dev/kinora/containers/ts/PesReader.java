package dev.kinora.containers.ts;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the headers off PES packets (H.222.0, 2.4.3.6), and passes their bytes on as they come. */
final class PesReader implements PayloadReader {
  private static final int PREFIX_BYTES = 6;
  private static final int FIXED_HEADER_BYTES = 9;
  private static final int TIMESTAMP_BYTES = 5;
  private static final int UNBOUNDED = -1;

  /** The stream ids whose packets have no flags and no timestamps: padding, maps and keys. */
  private static final Set<Integer> BARE_STREAMS =
      Set.of(0xBC, 0xBE, 0xBF, 0xF0, 0xF1, 0xF2, 0xF8, 0xFF);

  private enum State {
    SKIPPING,
    HEADER,
    BODY
  }

  private final ElementaryStream stream;
  private final ProgramTime time;
  private final ByteQueue header = new ByteQueue();
  private State state = State.SKIPPING;
  private int bytesLeft;
  private boolean atSegmentStart = true;
  private boolean spansSegments;
  private boolean lastPayloadFull;

  PesReader(ElementaryStream stream, ProgramTime time) {
    this.stream = stream;
    this.time = time;
  }

  /** Returns the length of the header that some bytes start with, or 0 if they start with none. */
  static int headerLength(ByteBuffer bytes) {
    boolean isHeader =
        bytes.limit() >= FIXED_HEADER_BYTES
            && bytes.getInt(0) >>> 8 == 1
            && !BARE_STREAMS.contains(Byte.toUnsignedInt(bytes.get(3)));
    return isHeader ? FIXED_HEADER_BYTES + Byte.toUnsignedInt(bytes.get(8)) : 0;
  }

  @Override
  public void read(ByteBuffer payload, boolean startsUnit, Reading reading) throws IOException {
    spansSegments |= atSegmentStart && !startsUnit;
    atSegmentStart = false;
    lastPayloadFull = payload.limit() == Packet.BYTES - Packet.HEADER_BYTES;
    if (startsUnit) {
      header.clear();
      state = State.HEADER;
    }
    switch (state) {
      case HEADER -> readHeader(payload, reading);
      case BODY -> readBody(payload, reading);
      case SKIPPING -> {}
    }
  }

  @Override
  public long heldBytes() {
    return stream.heldBytes();
  }

  @Override
  public void noteLoss() {
    stream.noteLoss();
  }

  @Override
  public void endSegment(Reading reading) throws IOException {
    // Only stuffing shows the end of a packet without a length, and one in 184 needs none. So such
    // a packet is taken to go on only in a stream that has been seen to be cut anywhere.
    boolean goesOn = bytesLeft == UNBOUNDED ? spansSegments && lastPayloadFull : bytesLeft > 0;
    stream.endSegment(state == State.BODY && goesOn, reading);
    atSegmentStart = true;
  }

  private void readHeader(ByteBuffer payload, Reading reading) throws IOException {
    header.add(payload);
    int length = headerLength(header.view());
    if (header.size() < Math.max(FIXED_HEADER_BYTES, length)) {
      return;
    }
    if (length == 0) {
      state = State.SKIPPING;
      return;
    }
    ByteBuffer fields = header.take(length);
    int declared = Short.toUnsignedInt(fields.getShort(4));
    bytesLeft = Math.max(UNBOUNDED, PREFIX_BYTES + declared - length);
    state = State.BODY;
    stream.startPacket(readStamp(fields));
    readBody(header.view(), reading);
  }

  private @Nullable Stamp readStamp(ByteBuffer fields) {
    int flags = fields.get(7) >> 6 & 3;
    int room = (fields.limit() - FIXED_HEADER_BYTES) / TIMESTAMP_BYTES;
    if (flags < 2 || room == 0) {
      return null;
    }
    long timeUs = time.advanceTo(timestamp(fields, FIXED_HEADER_BYTES));
    if (flags == 2 || room == 1) {
      return new Stamp(timeUs, timeUs);
    }
    long decodeTimeUs = time.advanceTo(timestamp(fields, FIXED_HEADER_BYTES + TIMESTAMP_BYTES));
    return new Stamp(timeUs, Math.min(timeUs, decodeTimeUs));
  }

  private static long timestamp(ByteBuffer fields, int at) {
    return (fields.get(at) & 0x0EL) << 29
        | (fields.getShort(at + 1) & 0xFFFEL) << 14
        | (fields.getShort(at + 3) & 0xFFFEL) >> 1;
  }

  private void readBody(ByteBuffer data, Reading reading) throws IOException {
    if (bytesLeft != UNBOUNDED) {
      if (isStuffing(data, bytesLeft)) {
        data.limit(Math.min(data.limit(), bytesLeft));
        bytesLeft -= data.limit();
      } else {
        bytesLeft = UNBOUNDED; // Some muxers let the length of a large picture overflow.
      }
    }
    if (data.hasRemaining()) {
      stream.append(data, reading);
    }
  }

  private static boolean isStuffing(ByteBuffer data, int from) {
    for (int i = from; i < data.limit(); i++) {
      if (data.get(i) != (byte) 0xFF) {
        return false;
      }
    }
    return true;
  }
}
