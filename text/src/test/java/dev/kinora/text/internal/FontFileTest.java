package dev.kinora.text.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FontFileTest {
  @Test
  void filesAreEqualByNameAndBytes() {
    FontFile font = new FontFile("a.ttf", new byte[] {1, 2});
    FontFile same = new FontFile("a.ttf", new byte[] {1, 2});
    assertThat(font)
        .isEqualTo(same)
        .hasSameHashCodeAs(same)
        .isNotEqualTo(new FontFile("b.ttf", new byte[] {1, 2}))
        .isNotEqualTo(new FontFile("a.ttf", new byte[] {1, 3}));
  }

  @Test
  void itsBytesCannotBeChanged() {
    byte[] bytes = {1};
    FontFile font = new FontFile("a.ttf", bytes);
    bytes[0] = 2;
    assertThat(font.getBytes().get()).isEqualTo((byte) 1);
    assertThat(font.getBytes().isReadOnly()).isTrue();
  }
}
