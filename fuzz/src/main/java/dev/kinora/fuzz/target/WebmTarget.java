package dev.kinora.fuzz.target;

import dev.kinora.Limits;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.containers.webm.CuesReader;
import dev.kinora.containers.webm.WebmExtractor;
import dev.kinora.data.LoadException;
import dev.kinora.fuzz.Seeds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** WebM and Matroska segments, with their cues and encryption. */
public final class WebmTarget extends MediaParser {
  /** Elements, named by their identifiers in hex. */
  static final Notation ELEMENTS = (id, length) -> id + "%04x".formatted(0x4000 | length);

  @Override
  public void parse(byte[] input) throws IOException {
    try {
      Segments.checkIndex(
          CuesReader.read(Segments.SOURCE, input, input, input.length % 2 * 4096L, Limits.DEFAULT));
    } catch (LoadException noIndex) {
      // The media is read all the same.
    }
    SegmentSetup setup = SegmentSetup.plain(Limits.DEFAULT, Segments.KEYS);
    Segments.extract(new WebmExtractor(), setup, Segments.split(input, Segments.CUT));
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>(Seeds.fixtures("webm/*.{webm,mkv}"));
    seeds.addAll(
        ELEMENTS.spell(
            file(
                """
                83{ 01 } 86{ 'V_VP9' } 23e383{ 02625a00 } 536e{ 'name' } 22b59d{ 'de' } 55aa{ 01 }
                e0{ b0{ 40 } ba{ 30 } 54b0{ 10 } 54ba{ 09 } 54b2{ 03 } 55b0{ 55b2{ 0a } 55b9{ 02 } } }
                6d80{ 6240{ 5035{ 47e1{ 05 } 47e2{ 11*16 } 47e7{ 47e8{ 01 } } } } }
                """,
                """
                a3{ 81 0000 80 00 44*9 } a3{ 81 0028 00 01 22*8 44*20 }
                a3{ 81 0050 00 03 22*8 02 00000003 00000014 44*30 }
                """),
            file(
                "83{ 02 } 86{ 'A_VORBIS' } 56aa{ 00*7 01 } e1{ b5{ 473b8000 } 9f{ 02 } }",
                """
                a3{ 81 0000 82 02 ff01 03 44*270 } a3{ 81 0028 84 02 44*9 }
                a3{ 81 0050 86 02 83 be 44*9 }
                a0{ a1{ 81 0078 00 44 } 9b{ 00*7 28 } fb{ d8 } 75a2{ 0f4240 } }
                """),
            file(
                "83{ 11 } 86{ 'D_WEBVTT/SUBTITLES' }",
                "a0{ a1{ 81 0000 00 'id' 0a 'line:0' 0a 'text' } 9b{ 03e8 } }")));
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of(Segments.CUT, "\001\377\377\377\377\377\377\377", "\177\377\377\377");
  }

  @Override
  public int maxInputBytes() {
    return 8 << 10;
  }

  static String file(String track, String blocks) {
    return """
    1a45dfa3{ 4282{ 'webm' } } 18538067 ff 1549a966{ 2ad7b1{ 00*5 0f4240 } 4489{ 447a0000 } }
    1654ae6b{ ae{ d7{ 01 } %s } }
    1c53bb6b{ bb{ b3{ 00 } b7{ f7{ 01 } f1{ 00*7 80 } } } bb{ b3{ 00*7 64 } b7{ f7{ 01 } f1{ f0 } } } }
    1f43b675 ff e7{ 00*7 01 } %s
    """
        .formatted(track, blocks);
  }
}
