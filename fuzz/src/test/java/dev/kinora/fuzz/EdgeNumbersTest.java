package dev.kinora.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Changing bytes seldom turns a number of a text into one at which arithmetic overflows, so this
 * puts such numbers into the manifests' seeds directly. {@code -Dkinora.rounds} has it try more.
 */
class EdgeNumbersTest {
  private static final int ROUNDS = Integer.getInteger("kinora.rounds", 300);
  private static final Pattern NUMBER = Pattern.compile("(?<=[=:'\"@ T])-?\\d+(?:\\.\\d+)?");
  private static final List<String> EDGES =
      List.of(
          "0",
          "1",
          "-1",
          "0.0000001",
          "999999",
          "2147483647",
          "9999999999",
          "2305843009213",
          "99999999999999",
          "9007199254740993",
          "2305843009213693951",
          "4611686018427387899",
          "9223372036854775807",
          "9223372036854775000",
          "-9223372036854775807");

  @ParameterizedTest
  @ValueSource(strings = {"dash", "hls", "smooth", "manifestless"})
  void numbersAtTheEdgesFindNoFault(String name) throws IOException {
    FuzzTarget target = Targets.named(name);
    List<byte[]> seeds = target.seeds();
    Random random = new Random(1);
    Map<String, String> faults = new TreeMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      String text = new String(seeds.get(round % seeds.size()), StandardCharsets.ISO_8859_1);
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        text = withAnEdge(text, random);
      }
      String fault = Finding.faultOf(target, text.getBytes(StandardCharsets.ISO_8859_1));
      if (fault != null) {
        faults.putIfAbsent(fault, text);
      }
    }
    assertThat(faults).isEmpty();
  }

  private static String withAnEdge(String text, Random random) {
    List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
    if (numbers.isEmpty()) {
      return text;
    }
    MatchResult number = numbers.get(random.nextInt(numbers.size()));
    return text.substring(0, number.start())
        + EDGES.get(random.nextInt(EDGES.size()))
        + text.substring(number.end());
  }
}
