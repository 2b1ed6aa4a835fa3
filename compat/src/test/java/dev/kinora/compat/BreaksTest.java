package dev.kinora.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows that the comparison with a listing tells a break from an addition. */
class BreaksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "class A { public void f() {} } | class A { void f() {} }",
        "class A { public void f() {} } | class A { protected void f() {} }",
        "class A { public void f() {} } | class A { public final void f() {} }",
        "class A { public void f() {} } | class A { public static void f() {} }",
        "class A { public void f() {} } | class A { public void f() throws Exception {} }",
        "class A { public void f(int x) {} } | class A { public void f(long x) {} }",
        "class A { public void f(int... x) {} } | class A { public void f(int[] x) {} }",
        "class A { public List<String> x; } | class A { public List<Object> x; }",
        "class A { public String x; } | class A { public @Nullable String x; }",
        "class A { public static final int X = 1; } | class A { public static final int X = 2; }",
        "class A {} | class A { public A(int x) {} }",
        "class A {} | final class A {}",
        "class A {} | abstract class A {}",
        "class A implements Cloneable {} | class A {}",
        "class A { public static class B {} } | class A { static class B {} }",
        "enum A { X, Y } | enum A { X }",
        "record A(int x) {} | record A(int x, int y) {}",
        "interface A {} | interface A { void f(); }",
        "interface A { default void f() {} } | interface A { void f(); }",
        "abstract class A {} | abstract class A { protected abstract void f(); }"
      })
  void aChangeThatCouldStopAProgramIsABreak(String before, String after) throws IOException {
    assertThat(read(after).listing.breaksOf(released(before))).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "class A {} | class A { public void f() {} }",
        "final class A {} | class A implements Cloneable {}",
        "enum A { X } | enum A { X, Y }",
        "interface A {} | interface A { default void f() {} interface B { void g(); } }",
        "record A(int x) {} | record A(int x, int y) { public A(int x) { this(x, 0); } }"
      })
  void anAdditionIsNewsAndNoBreak(String before, String after) throws IOException {
    Listing present = read(after).listing;

    assertThat(present.breaksOf(released(before))).isEmpty();
    assertThat(present.without(released(before))).isNotEmpty();
  }

  @Test
  void onlyWhatNeitherHasNorInheritsACommentIsUndocumented() throws IOException {
    ExportedApi api =
        read(
            """
            record A(int x) {
              public A {}
              public void bare() {}
              /** Told. */ public void told() {}
              @Override public String toString() { return ""; }
              void hidden() {}
            }
            """);

    assertThat(api.undocumented).containsExactly("A", "A: void bare()");
  }

  @Test
  void aBrokenLinkInJavadocFails() {
    assertThatThrownBy(() -> read("class A { /** See {@link #gone}. */ public int x; }"))
        .hasMessageContaining("reference not found");
  }

  private Listing released(String source) throws IOException {
    return Listing.parse(read(source).listing.toString().lines().toList());
  }

  private ExportedApi read(String source) throws IOException {
    String imports = "import java.util.List; import org.jspecify.annotations.Nullable; public ";
    return ExportedApi.read(List.of(Files.writeString(folder.resolve("A.java"), imports + source)));
  }
}
