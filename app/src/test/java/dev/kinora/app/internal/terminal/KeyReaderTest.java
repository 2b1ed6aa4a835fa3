package dev.kinora.app.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyReaderTest {
  @Test
  void keysHaveTheNamesOfShortcutsInEachTerminalsSpelling() throws IOException {
    assertThat(keys("k \177\033[A\033OB\033[1;5C\033[D\033[H\033[4~\033[5~\033[6;2~"))
        .containsExactly(
            "k",
            "Space",
            "Backspace",
            "Up",
            "Down",
            "Right",
            "Left",
            "Home",
            "End",
            "PageUp",
            "PageDown");
  }

  @Test
  void noPartOfAnUnknownKeyIsTakenForAnother() throws IOException {
    assertThat(keys("\033[15~\033OPé\n\033\033q\033[1"))
        .filteredOn(key -> !key.isEmpty())
        .containsExactly("q");
  }

  private static List<String> keys(String typed) throws IOException {
    KeyReader reader = new KeyReader(new ByteArrayInputStream(typed.getBytes(UTF_8)));
    List<String> keys = new ArrayList<>();
    for (String key = reader.next(); key != null; key = reader.next()) {
      keys.add(key);
    }
    return keys;
  }
}
