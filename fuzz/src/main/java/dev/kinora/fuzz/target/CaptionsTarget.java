package dev.kinora.fuzz.target;

import static dev.kinora.fuzz.target.text.Track.hex;

import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.target.text.Track;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.internal.CueDecoders;
import dev.kinora.text.internal.SubtitleLimits;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** CEA-608 and CEA-708: as triplets, in QuickTime's boxes, and inside pictures. */
public final class CaptionsTarget implements FuzzTarget {
  private static final String QUICKTIME = "application/x-mp4-cea-608";
  private static final List<String> TYPES =
      List.of(
          CueDecoders.CEA_608,
          CueDecoders.CEA_708,
          QUICKTIME,
          "video/avc",
          "video/hevc",
          "video/mpeg2");

  private static final String POP_ON = "FC9420 FC9420 FC9470 FCC1C2 FC91AE FC9220 FC97A1 FC942F";
  private static final String ROLL_UP =
      "FC9426 FCC1C2 FC94AD FC9152 FC9137 FC94A1 FD0183 FD1529 FDC1C2";

  /** Defines a window, styles it and its pen, writes, waits, and writes again. */
  private static final String WINDOW =
      "FF103E FE9820 FE0000 FE0108 FE0997 FE0000 FE4C00 FE9005 FE0091 FE2A00 FE0041 FE0D10 FE258D FE0118 FE0041 FE2042";

  private static final String USER_DATA = "47413934 03 48 FF" + POP_ON;

  @Override
  public void parse(byte[] input) throws SubtitleException {
    Track given = Track.of(input, TYPES);
    boolean inPictures = given.mimeType().startsWith("video/");
    List<ByteBuffer> samples = new ArrayList<>(given.samples());
    if (inPictures) {
      samples.replaceAll(
          picture ->
              ByteBuffer.wrap(
                  CueDecoders.captionsIn(given.mimeType(), given.initializationData(), picture)));
    }
    String type = inPictures ? CueDecoders.CEA_608 : given.mimeType();
    ByteBuffer number = inPictures ? ByteBuffer.allocate(0) : given.initializationData();
    new Track(type, number, samples)
        .decode(CueDecoders.create(type, number, null, SubtitleLimits.DEFAULT));
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return refusal instanceof SubtitleException;
  }

  @Override
  public List<byte[]> seeds() {
    return List.of(
        Track.seed(0, "\1", hex(POP_ON), hex(ROLL_UP), "", "", "", "", "", "", hex("FC942C")),
        Track.seed(0, "\3", hex(ROLL_UP)),
        Track.seed(1, "\1", hex(WINDOW), hex("FF4224 FE8BFF"), hex("FF83E2 FE0841 FE4200")),
        Track.seed(2, "", hex("00000010 63646174 9420 9470 C1C2 942F"), hex(ROLL_UP)),
        Track.seed(
            3, hex("01640028FF"), hex("00000026 06 0422 B50031" + USER_DATA + "80 00000001 65")),
        Track.seed(4, "", hex("000001 4E01 0422 B50031" + USER_DATA + "000003 80 000001 2601")),
        Track.seed(5, "", hex("000001 B2" + USER_DATA + "000001 01")));
  }

  @Override
  public List<String> dictionary() {
    return Stream.concat(
            Stream.of(Track.MARK),
            Stream.of(
                    "FC9425", "FC94A7", "FC9429", "FC94A4", "FC94A8", "FC942A", "FC1020", "FC97AE",
                    "FC915E", "FC94FE", "FF003F", "FE4142", "FE0C08", "FE0E0D", "FE9203", "FE8F8E",
                    "FE8CFF", "FE1090")
                .map(Track::hex))
        .toList();
  }

  @Override
  public int maxInputBytes() {
    return 2 << 10;
  }
}
