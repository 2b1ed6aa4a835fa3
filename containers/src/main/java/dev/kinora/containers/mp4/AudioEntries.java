package dev.kinora.containers.mp4;

import dev.kinora.Format;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Turns an audio sample entry (ISO/IEC 14496-12, 12.2.3) into a format. The entry's own rate and
 * channel count are often placeholders, so those of the codec's configuration win. MP3 has no
 * configuration, so only its decoder knows for sure.
 */
final class AudioEntries {
  private static final int[] AC3_RATES = {48_000, 44_100, 32_000, Format.NO_VALUE};
  private static final int[] AC3_CHANNELS = {2, 1, 2, 3, 3, 4, 4, 5};

  /** The bits of chan_loc that stand for two speakers (ETSI TS 102 366, table F.6.1). */
  private static final int EAC3_SPEAKER_PAIRS = 0b0_0111_0011;

  private static final int OPUS_RATE = 48_000;
  private static final int FLAC_STREAMINFO_BYTES = 34;
  private static final int ALAC_COOKIE_BYTES = 24;

  private AudioEntries() {}

  /** Returns the length of an entry's fields, which QuickTime's later versions extend. */
  static int fieldBytes(Box entry, int stsdVersion) throws Mp4Exception {
    return switch (stsdVersion == 0 ? entry.fields().u16() : 0) {
      case 1 -> 36;
      case 2 -> 56;
      default -> 20;
    };
  }

  static void describe(String codec, Fields fields, Box boxes, Format.Builder format)
      throws Mp4Exception {
    format.setChannelCount(fields.skip(8).u16()).setSampleRate(fields.skip(6).u16());
    switch (codec) {
      case "mp4a" -> {
        Box wave = boxes.find("wave");
        ElementaryStream.describe((wave == null ? boxes : wave).require("esds"), format);
      }
      case "ac-3" -> describeAc3(boxes.find("dac3"), format.setSampleMimeType("audio/ac3"));
      case "ec-3" -> describeEac3(boxes.find("dec3"), format.setSampleMimeType("audio/eac3"));
      case "Opus" -> describeOpus(boxes.require("dOps").fields(), format);
      case "fLaC" -> describeFlac(boxes.require("dfLa").content(), format);
      case "alac" -> describeAlac(boxes.require("alac"), format);
      case "ac-4" -> format.setSampleMimeType("audio/ac4");
      case ".mp3" -> format.setSampleMimeType("audio/mpeg");
      case "dtsc" -> format.setSampleMimeType("audio/vnd.dts");
      case "dtsh", "dtsl" -> format.setSampleMimeType("audio/vnd.dts.hd");
      case "dtse" -> format.setSampleMimeType("audio/vnd.dts.hd;profile=lbr");
      case "mlpa" -> format.setSampleMimeType("audio/true-hd").setSampleRate(Format.NO_VALUE);
      case "mhm1" -> format.setSampleMimeType("audio/mhm1");
      case "samr" -> format.setSampleMimeType("audio/3gpp").setChannelCount(1);
      case "sawb" -> format.setSampleMimeType("audio/amr-wb").setChannelCount(1);
      default -> {}
    }
  }

  private static void describeAc3(@Nullable Box dac3, Format.Builder format) throws Mp4Exception {
    if (dac3 != null) {
      Fields fields = dac3.fields();
      format.setSampleRate(AC3_RATES[fields.bits(2)]);
      fields.bits(8); // bsid and bsmod
      format.setChannelCount(AC3_CHANNELS[fields.bits(3)] + fields.bits(1));
    }
  }

  /** Describes the first independent substream, which is the one that is decoded. */
  private static void describeEac3(@Nullable Box dec3, Format.Builder format) throws Mp4Exception {
    if (dec3 != null) {
      Fields fields = dec3.fields().skip(2);
      format.setSampleRate(AC3_RATES[fields.bits(2)]);
      fields.bits(10); // bsid, asvc and bsmod
      int channels = AC3_CHANNELS[fields.bits(3)] + fields.bits(1);
      boolean hasDependents = (fields.bits(7) & 15) > 0;
      int more = hasDependents ? fields.bits(9) : 0;
      format.setChannelCount(
          channels + Integer.bitCount(more) + Integer.bitCount(more & EAC3_SPEAKER_PAIRS));
    }
  }

  /**
   * Makes the identification header of RFC 7845, 5.1. The decoder drops the pre-skip and moves the
   * time on by as much, so an edit that leaves out the same sound finds nothing more to cut.
   */
  private static void describeOpus(Fields dOps, Format.Builder format) throws Mp4Exception {
    int channels = dOps.skip(1).u8();
    ByteBuffer head = ByteBuffer.allocate(10 + dOps.remaining()).order(ByteOrder.LITTLE_ENDIAN);
    head.put("OpusHead".getBytes(StandardCharsets.US_ASCII)).put((byte) 1).put((byte) channels);
    head.putShort((short) dOps.u16()).putInt(dOps.s32()).putShort((short) dOps.u16());
    format.setSampleMimeType("audio/opus").setInitializationData(head.put(dOps.rest()).array());
    format.setSampleRate(OPUS_RATE).setChannelCount(channels);
  }

  private static void describeFlac(Fields blocks, Format.Builder format) throws Mp4Exception {
    byte[] streamInfo = blocks.skip(4).bytes(FLAC_STREAMINFO_BYTES);
    Fields fields = new Fields("dfLa", ByteBuffer.wrap(streamInfo)).skip(10);
    format.setSampleMimeType("audio/flac").setInitializationData(streamInfo);
    format.setSampleRate(fields.bits(20)).setChannelCount(fields.bits(3) + 1);
  }

  private static void describeAlac(Box alac, Format.Builder format) throws Mp4Exception {
    Fields fields = alac.content();
    format.setSampleMimeType("audio/alac");
    format.setInitializationData(alac.content().bytes(ALAC_COOKIE_BYTES));
    format.setChannelCount(fields.skip(9).u8()).setSampleRate(fields.skip(10).s32());
  }
}
