package dev.kinora.view.internal.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.TrackType;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TrackNamesTest {
  private static Format.Builder sound(String language) {
    return new Format.Builder(TrackType.AUDIO, "audio/opus").setLanguage(language);
  }

  @Test
  void aLanguageIsNamedWhateverItsSpelling() {
    assertThat(
            TrackNames.of(
                Stream.of("de", "fra", "pt-BR", null).map(tag -> sound(tag).build()).toList()))
        .containsExactly("German", "French", "Portuguese (Brazil)", "Track");
  }

  @Test
  void equalNamesAreToldApart() {
    Format stereo = sound("en").setChannelCount(2).build();
    assertThat(TrackNames.of(List.of(sound("en").setChannelCount(6).build(), stereo, stereo)))
        .containsExactly("English · 5.1", "English · Stereo · 2", "English · Stereo · 3");
  }

  @Test
  void aLabelIsHarmlessAndDoesNotRepeatItsLanguage() {
    assertThat(
            TrackNames.of(
                List.of(
                    sound("en").setLabel("English SDH").build(),
                    sound("en").setLabel("a\n\u001b]0;b\u0007").build())))
        .containsExactly("English SDH", "English · a ?]0;b?");
  }
}
