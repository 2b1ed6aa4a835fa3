package dev.kinora.fuzz.target;

import dev.kinora.Limits;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.containers.ts.TsExtractor;
import dev.kinora.fuzz.Seeds;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The packets, tables and PES headers of MPEG-TS. {@link ElementaryTarget} has what they carry. */
public final class TransportTarget extends MediaParser {
  @Override
  public void parse(byte[] input) throws IOException {
    Segments.extract(new TsExtractor(), setup(true), Segments.split(input, Segments.CUT));
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] file : Seeds.fixtures("{transport,containers}/*.ts")) {
      seeds.add(file);
      // FFmpeg starts with three packets of tables.
      seeds.add(Arrays.copyOfRange(file, 3 * ElementaryTarget.PACKET_BYTES, file.length));
    }
    for (byte[] stream : new ElementaryTarget().seeds()) {
      seeds.add(ElementaryTarget.multiplex(stream));
    }
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of(Segments.CUT, "\005\004AC-3", "\005\004HEVC", "\005\004ID3 ", "\012\004eng\000");
  }

  @Override
  public int maxInputBytes() {
    return 24 * ElementaryTarget.PACKET_BYTES;
  }

  static SegmentSetup setup(boolean hasKey) {
    return new SegmentSetup(
        Limits.DEFAULT, Segments.KEYS, hasKey ? Segments.SECRET : null, null, Times.UNSET);
  }
}
