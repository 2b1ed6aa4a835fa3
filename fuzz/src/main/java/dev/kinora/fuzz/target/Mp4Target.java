package dev.kinora.fuzz.target;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.containers.SegmentSetup.DescribedTrack;
import dev.kinora.containers.mp4.FragmentedMp4Extractor;
import dev.kinora.containers.mp4.SidxReader;
import dev.kinora.data.LoadException;
import dev.kinora.fuzz.Seeds;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Fragmented MP4, with its index, event messages and encryption. */
public final class Mp4Target extends MediaParser {
  private static final Format VIDEO = new Format.Builder(TrackType.VIDEO, "video/avc").build();
  private static final String TENC = "00 00 01 08 11*16";
  private static final String TFHD = "tfhd{ 00020000 00000001 }";
  private static final String TRUN = "trun{ 00000201 00000002 00000000 00000030 00000050 }";
  private static final String RECORDS =
      "22*8 0001 0005 00000020 33*8 0002 0001 00000010 0002 00000030";
  private static final String EMSG =
      """
      emsg{ 00000000 'urn:a' 00 'b' 00 000003e8 00000005 00000009 00000001 'data' }
      emsg{ 01000000 000003e8 00*7 05 ffffffff 00000002 'https://aomedia.org/emsg/ID3' 00 00
        'ID3' 0400 00 0000000c 'TIT2' 00000002 0000 03 'a' }
      """;

  @Override
  public void parse(byte[] input) throws IOException {
    // What a manifest would add follows from the length, so that any file is a seed as it is.
    DescribedTrack track =
        new DescribedTrack(VIDEO, 10_000_000, input.length % 2 == 0 ? null : new UUID(1, 1));
    long startUs = input.length % 3 == 0 ? 1_700_000_000_000_000L : Times.UNSET;
    SegmentSetup setup = new SegmentSetup(Limits.DEFAULT, Segments.KEYS, null, track, startUs);
    try {
      Segments.checkIndex(SidxReader.read(Segments.SOURCE, input, 0, Limits.DEFAULT));
    } catch (LoadException noIndex) {
      // The media is read all the same.
    }
    Segments.extract(new FragmentedMp4Extractor(), setup, Segments.split(input, Segments.CUT));
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>(Seeds.fixtures("fmp4/*.{mp4,ismv}"));
    seeds.addAll(Seeds.fixtures("subtitles/{stpp,tx3g}.mp4"));
    seeds.addAll(Seeds.fixtures("streams/smooth/*/Fragments*"));
    String senc = "senc{ 00000002 00000002 " + RECORDS + " }";
    String saiz = "saiz{ 00000000 00 00000002 10 16 }";
    seeds.addAll(
        Notation.BOXES.spell(
            encrypted("cenc", TENC) + EMSG + fragment(senc, ""),
            encrypted("cens", "00 19 01 08 11*16")
                + fragment(
                    "free{ " + RECORDS + " }" + saiz + "saio{ 00000000 00000001 00000018 }", ""),
            encrypted("cbc1", TENC)
                + "moof{ traf{ %s %s saio{ 01000001 'cbc1' 00*4 00000001 00*8 } "
                    .formatted(TFHD, saiz)
                + "trun{ 00000201 00000002 00000026 00000030 00000050 } } }"
                + "mdat{ %s 44*128 }".formatted(RECORDS),
            encrypted("cbcs", "00 19 01 00 11*16 10 55*16")
                + fragment(
                    senc
                        + "sbgp{ 00000000 'seig' 00000001 00000002 00010001 }"
                        + "sgpd{ 01000000 'seig' 00000014 00000001 %s }".formatted(TENC),
                    ""),
            fragment(
                "uuid{ a2394f525a9b4f14a2446c427c648df4 00000003 %s 00000002 %s }"
                    .formatted(TENC, RECORDS),
                ""),
            movie("meta", "urim{ 00*8 uri_{ 00*4 'urn:mpeg:dash:event:2012' 00 } }")
                + "moof{ traf{ %s trun{ 00000201 00000001 00*4 00000028 } } }".formatted(TFHD)
                + "mdat{ %s }".formatted(EMSG),
            movie("meta", "mett{ 00*8 00 'application/x-emsg' 00 }") + fragment("", EMSG),
            movie("text", "wvtt{ 00*8 vttC{ 'WEBVTT' } }") + fragment("", ""),
            """
            sidx{ 00000000 00000001 000003e8 00*8 0000 0002 80000040 000003e8 00*4 00000010 00000001 00*4 }
            sidx{ 01000000 00000001 000003e8 00*16 0000 0001 0000000c 000003e8 00*4 }
            """));
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of(Segments.CUT, "stz2", "co64", "ctts", "elng", "styp", "wave", "colr", "pasp");
  }

  @Override
  public int maxInputBytes() {
    return 8 << 10;
  }

  static String encrypted(String scheme, String protection) {
    return movie(
        "vide",
        """
        encv{ 00*24 0040 0030 00*50 sinf{ frma{ 'vp09' } schm{ 00*4 '%s' 00010000 }
          schi{ tenc{ 01000000 %s } } } }
        """
            .formatted(scheme, protection));
  }

  static String movie(String handler, String entry) {
    return """
    moov{ mvhd{ 00*12 00000258 00*4 } pssh{ 00*4 66*16 00*4 }
      trak{ tkhd{ 00*12 00000001 00*68 }
        edts{ elst{ 00*4 00000002 0000012c ffffffff 00010000 00*4 00000050 00010000 } }
        mdia{ mdhd{ 00*12 000003e8 00*4 15c7 0000 } elng{ 00*4 'de-CH' 00 } hdlr{ 00*8 '%s' }
          minf{ stbl{ stsd{ 00*4 00000001 %s } } } } }
      mvex{ trex{ 00*4 00000001 00000001 00000028 00000002 00*4 } } }
    """
        .formatted(handler, entry);
  }

  private static String fragment(String first, String data) {
    return "moof{ traf{ %s %s tfdt{ 01000000 00*7 64 } %s } } mdat{ %s 44*128 }"
        .formatted(first, TFHD, TRUN, data);
  }
}
