package dev.kinora.fuzz.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.target.text.Audience;
import dev.kinora.text.Cue;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.SubtitleReader;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TimedCue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The JSON form of a cue, read, written again, converted and painted. */
public final class CueJsonTarget implements FuzzTarget {
  @Override
  public void parse(byte[] input) throws SubtitleException {
    Cue cue = Cue.fromJson(new String(input, UTF_8));
    if (!Cue.fromJson(cue.toJson()).equals(cue)) {
      throw new AssertionError("The cue does not come back from its JSON");
    }
    Audience.of(List.of(new TimedCue(0, 1_000_000, cue))).convert().paint();
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return refusal instanceof SubtitleException;
  }

  /** Returns the first cue of some seeds of each format. */
  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (FuzzTarget format : List.of(new WebvttTarget(), new AssTarget(), new TtmlTarget())) {
      for (byte[] file : format.seeds()) {
        if (SubtitleReader.DEFAULT.formatOf(file) != null) {
          Subtitles.read(file).cues.stream()
              .limit(1)
              .map(cue -> cue.cue().toJson().getBytes(UTF_8))
              .filter(json -> json.length <= maxInputBytes())
              .forEach(seeds::add);
        }
      }
    }
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of(
        "null",
        "[]",
        "{}",
        "\"NaN\"",
        "1e38",
        "1e999",
        "e30",
        "-",
        "2147483647",
        "\"@type\":\"bitmap.BitmapCanvas\",\"width\":1,\"height\":1,",
        "\"bitmapHeight\":1,",
        "\"shearDegrees\":9,",
        "\"flashing\":true,");
  }

  @Override
  public int maxInputBytes() {
    return 8 << 10;
  }
}
