package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.MediaItem;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubtitleFinderTest {
  @TempDir Path folder;

  @Test
  void filesNamedAfterTheVideoAreFoundWithWhatTheirNamesSay() throws IOException {
    Files.createDirectory(folder.resolve("Subs"));
    for (String name :
        List.of(
            "Film.2.en.forced.srt",
            "film.2.ASS",
            "Film.2.pt_BR.sdh.vtt",
            "Subs/Film.2.German.sup",
            "Film.2.web.srt",
            "Film.22.srt",
            "Film.2.txt",
            "Other.srt")) {
      Files.createFile(folder.resolve(name));
    }
    MediaItem item =
        new SubtitleFinder().addTo(MediaItem.fromUri(folder.resolve("Film.2.mkv").toUri()));
    assertThat(item.localConfiguration.subtitleConfigurations)
        .extracting(
            file -> file.label,
            file -> file.language,
            file -> file.selectionFlags,
            file -> file.roleFlags)
        .containsExactly(
            tuple("film.2.ASS", null, Set.of(SelectionFlag.DEFAULT), Set.of()),
            tuple("Film.2.German.sup", "de", Set.of(), Set.of()),
            tuple("Film.2.web.srt", null, Set.of(), Set.of()),
            tuple("Film.2.en.forced.srt", "en", Set.of(SelectionFlag.FORCED), Set.of()),
            tuple("Film.2.pt_BR.sdh.vtt", "pt-BR", Set.of(), Set.of(Role.CAPTION)));
    assertThat(new SubtitleFinder().addTo(item)).isEqualTo(item);
  }
}
