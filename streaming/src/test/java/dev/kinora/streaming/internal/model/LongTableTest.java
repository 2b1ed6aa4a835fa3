package dev.kinora.streaming.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LongTableTest {
  @Test
  void keepsEveryRowOverManyPages() {
    LongTable table = new LongTable(3);
    for (int row = 0; row < 5000; row++) {
      table.addRow();
      table.set(0, row);
      table.set(2, -row);
    }
    assertThat(table.size()).isEqualTo(5000);
    for (int row = 0; row < 5000; row++) {
      assertThat(new long[] {table.get(row, 0), table.get(row, 1), table.get(row, 2)})
          .containsExactly(row, 0, -row);
    }
    assertThatThrownBy(() -> table.get(5000, 0)).isInstanceOf(IndexOutOfBoundsException.class);
  }
}
