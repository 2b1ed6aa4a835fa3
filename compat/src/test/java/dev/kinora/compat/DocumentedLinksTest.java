package dev.kinora.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows each relative link of the documentation to its file, and to its heading there. */
class DocumentedLinksTest {
  private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```");
  private static final Pattern CODE = Pattern.compile("`[^`\n]*`");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)[^)]*\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.*?) *$");

  @ParameterizedTest
  @MethodSource("dev.kinora.compat.Manual#pages")
  void everyLinkLeadsSomewhere(String page) throws IOException {
    assertThat(brokenLinksIn(Manual.ROOT.resolve(page))).isEmpty();
  }

  @Test
  void onlyAMissingFileOrHeadingIsReported(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("other.md"),
        "# The `--frames` file, twice\n## Keys\n## Keys\n```sh\n# comment\n```\n");
    Path page =
        Files.writeString(
            folder.resolve("page.md"),
            """
            # Here
            [a](#here) [b](other.md) [c](other.md#the---frames-file-twice) [`d`](other.md#keys-1)
            [e](https://example.com/gone) `[f](code)`
            [g](#there) ![h](gone.png "Title") [i](other.md#here) [j](other.md#comment)
            """);

    assertThat(brokenLinksIn(page))
        .containsExactly("#there", "gone.png", "other.md#here", "other.md#comment");
  }

  private static List<String> brokenLinksIn(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : linksIn(page)) {
      URI target = URI.create(link);
      if (target.isAbsolute()) {
        continue;
      }
      Path file = target.getPath().isEmpty() ? page : page.resolveSibling(target.getPath());
      String anchor = target.getFragment();
      if (!Files.exists(file) || (anchor != null && !anchorsIn(file).contains(anchor))) {
        broken.add(link);
      }
    }
    return broken;
  }

  private static List<String> linksIn(Path page) throws IOException {
    String text = CODE.matcher(proseOf(page)).replaceAll("");
    return LINK.matcher(text).results().map(link -> link.group(1)).toList();
  }

  /** Names the headings as GitHub does: a name that is taken gets a number. */
  private static Set<String> anchorsIn(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (MatchResult heading : HEADING.matcher(proseOf(page)).results().toList()) {
      String name =
          heading
              .group(1)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{N} _-]", "")
              .replace(' ', '-');
      String anchor = name;
      for (int number = 1; !anchors.add(anchor); number++) {
        anchor = name + "-" + number;
      }
    }
    return anchors;
  }

  private static String proseOf(Path page) throws IOException {
    return FENCED.matcher(Files.readString(page)).replaceAll("");
  }
}
