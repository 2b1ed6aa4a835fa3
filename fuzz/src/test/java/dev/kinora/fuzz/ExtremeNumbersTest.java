package dev.kinora.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tracing makes painting slow, so the fuzzer tries few combinations of numbers. This tries many,
 * untraced; the property {@code kinora.runs} says how many.
 */
class ExtremeNumbersTest {
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\d:])-?\\d+(?:\\.\\d+)?(?![\\d:])|(?<=\":)-?[\\d.]+");
  private static final List<String> EXTREMES =
      List.of(
          "0",
          "-1",
          "1",
          "0.00001",
          "90",
          "-90",
          "999",
          "-999",
          "999999",
          "999999999",
          "-999999999",
          "2147483647",
          "-2147483648",
          "1e30",
          "1e-300",
          "1e300");

  @ParameterizedTest
  @ValueSource(strings = {"ass", "ttml", "webvtt", "cue-json"})
  void noNumberBreaksAReaderAWriterOrThePainter(String name) throws IOException {
    FuzzTarget target = Targets.named(name);
    List<byte[]> seeds =
        target.seeds().stream().filter(seed -> seed.length <= target.maxInputBytes()).toList();
    Map<String, String> inputsByFault = new TreeMap<>();

    for (int run = 0; run < Integer.getInteger("kinora.runs", 40); run++) {
      SplittableRandom random = new SplittableRandom(run);
      int oneIn = 2 << random.nextInt(4);
      String input =
          NUMBER
              .matcher(new String(seeds.get(random.nextInt(seeds.size())), ISO_8859_1))
              .replaceAll(
                  number ->
                      random.nextInt(oneIn) == 0
                          ? EXTREMES.get(random.nextInt(EXTREMES.size()))
                          : number.group());
      String fault = Finding.faultOf(target, input.getBytes(ISO_8859_1));
      if (fault != null) {
        inputsByFault.putIfAbsent(fault, "run " + run);
      }
    }

    assertThat(inputsByFault).isEmpty();
  }
}
