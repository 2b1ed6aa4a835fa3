package dev.kinora.player.internal.sound;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kinora.engine.audio.PcmFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** The bytes that come before the samples in a 16-bit WAV file. */
public final class WavHeader {
  /** The largest size that a header can state. Readers take it to mean "up to the end". */
  public static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;

  private static final short WAVE_FORMAT_PCM = 1;
  private static final short WAVE_FORMAT_EXTENSIBLE = (short) 0xFFFE;
  private static final byte[] SUBTYPE_PCM =
      HexFormat.of().parseHex("0100000000001000800000aa00389b71");
  private static final int SPEAKER_BITS = 18;

  private WavHeader() {}

  /** Returns the header, whose length depends on the format alone. */
  public static byte[] of(PcmFormat format, long dataBytes) {
    boolean extensible = format.channelCount() > 2;
    int formatBytes = extensible ? 40 : 16;
    int frameBytes = format.channelCount() * Short.BYTES;
    ByteBuffer header = ByteBuffer.allocate(28 + formatBytes).order(ByteOrder.LITTLE_ENDIAN);
    header.put("RIFF".getBytes(US_ASCII)).putInt(saturate(header.capacity() - 8 + dataBytes));
    header.put("WAVEfmt ".getBytes(US_ASCII)).putInt(formatBytes);
    header.putShort(extensible ? WAVE_FORMAT_EXTENSIBLE : WAVE_FORMAT_PCM);
    header.putShort((short) format.channelCount()).putInt(format.sampleRate());
    header.putInt(saturate((long) format.sampleRate() * frameBytes));
    header.putShort((short) frameBytes).putShort((short) Short.SIZE);
    if (extensible) {
      // A layout with speakers that WAVE does not know is left unstated.
      long mask = format.channelMask() >>> SPEAKER_BITS == 0 ? format.channelMask() : 0;
      header.putShort((short) 22).putShort((short) Short.SIZE).putInt((int) mask).put(SUBTYPE_PCM);
    }
    return header.put("data".getBytes(US_ASCII)).putInt(saturate(dataBytes)).array();
  }

  private static int saturate(long size) {
    return (int) Math.min(size, UNKNOWN_SIZE);
  }
}
