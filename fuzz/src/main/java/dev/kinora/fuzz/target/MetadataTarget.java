package dev.kinora.fuzz.target;

import dev.kinora.MediaMetadata;
import dev.kinora.engine.internal.metadata.MetadataDecoders;
import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.Seeds;
import dev.kinora.io.internal.http.IcyInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** ID3, event messages, SCTE-35 and ICY. Each input is offered to all of them. */
public final class MetadataTarget implements FuzzTarget {
  /** The body of a section with a splice of two components. */
  static final String INSERT =
      "00 0000015f90 00 ffffff 05 00000001 7f af 02 01 fe000dbba0 02 7f fe00015f90 0000 0000 0000";

  static final String TIME_SIGNAL = "00 0000015f90 00 ffffff 06 fe000dbba0 0000";

  /** Tags, named by their version and flags, and frames, by their identifier and any flags. */
  private static final Notation ID3 =
      (name, length) -> {
        String size = "0000%02x%02x".formatted(length >> 7, length & 0x7F);
        if (Character.isDigit(name.charAt(0))) {
          return Notation.digitsOf("ID3") + name + size;
        }
        return name.length() == 3
            ? Notation.digitsOf(name) + "%06x".formatted(length)
            : Notation.digitsOf(name.substring(0, 4))
                + size
                + (name.length() == 4 ? "0000" : name.substring(5));
      };

  private static final String FRAMES =
      """
      TIT2{ 01 fffe 6100 0000 6200 } TXXX{ 03 'key' 00 'value' } TCON{ 00 '(17)(RX)((a' 00 '12' }
      TRCK{ 00 '3/12' } COMM{ 02 'eng' 0061 0000 0062 } APIC{ 00 'image/jpg' 00 03 'cover' 00 44*9 }
      GEOB{ 00 'a/b' 00 'name' 00 'what' 00 44 } PRIV{ 'owner' 00 44 } WXXX{ 00 'a' 00 'url' }
      WOAR{ 'url' } MCDI{ 44 } CHAP{ 'c' 00 00*7 09 ff*8 TIT2{ 00 'a' } }
      CTOC{ 't' 00 03 01 'c' 00 CTOC{ 'u' 00 00 00 } }
      """;

  /** A zero and the letter a, deflated. */
  private static final String ZLIB = "789c6348040000630062";

  @Override
  public void parse(byte[] input) throws IOException {
    for (String type :
        List.of(
            MetadataDecoders.ID3,
            MetadataDecoders.EMSG,
            MetadataDecoders.SCTE35,
            MetadataDecoders.ICY)) {
      decode(type, ByteBuffer.wrap(input));
    }
    // As a station's body, an input has one byte of sound between its blocks.
    try (IcyInputStream station =
        (IcyInputStream) IcyInputStream.wrap(new ByteArrayInputStream(input), "1")) {
      while (station.read() >= 0) {
        decode(MetadataDecoders.ICY, MetadataDecoders.encodeIcy(station.takeMetadata()));
      }
    }
  }

  /** A station's body may be cut short. Nothing else is ever refused. */
  @Override
  public boolean isDocumented(Exception refusal) {
    return refusal instanceof EOFException;
  }

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds =
        new ArrayList<>(
            ID3.spell(
                "040000{ " + FRAMES + " 00*9 }",
                "030000{ " + FRAMES + " } 00 020000{ TT2{ 00 'a' } PIC{ 00 'PNG' 03 00 44 } }",
                "0300c0{ 00000006 00*6 TALB:00a0{ 00000002 01 %s } PRIV{ ff00 } }".formatted(ZLIB),
                "0400d0{ 00000006 0100 TALB:000b{ 00000002 %s } } '3DI' 00*7".formatted(ZLIB),
                "fc3020 " + INSERT,
                "fc3020 " + TIME_SIGNAL));
    seeds.addAll(
        Notation.BOXES.spell(
            "emsg{ 00*4 'urn:a' 00 'b' 00 000003e8 00*4 00000009 00000001 'data' }",
            """
            emsg{ 01000000 000003e8 00*8 ff*4 00*4 'https://aomedia.org/emsg/ID3' 00 00
              'ID3' 0400 00 0000000c 'TIT2' 00000002 0000 03 'a' }
            """));
    seeds.addAll(Seeds.texts("a\2StreamTitle='I'm';StreamUrl='';\0b\0c"));
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of("ID3", "CHAP", "CTOC", "TPOS", "TYER", "-->", "='", "';", "\377\376", "(CR)");
  }

  @Override
  public int maxInputBytes() {
    return 5000;
  }

  /** Decodes a sample, if it is metadata, and shows it as a player would. */
  static void decode(String mimeType, ByteBuffer sample) {
    MediaMetadata.Builder shown = new MediaMetadata.Builder();
    MetadataDecoders.decode(mimeType, sample).forEach(entry -> entry.populateMediaMetadata(shown));
    shown.build();
  }
}
