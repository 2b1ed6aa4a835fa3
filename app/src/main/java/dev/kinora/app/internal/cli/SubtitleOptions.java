package dev.kinora.app.internal.cli;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.Player;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.player.FrameExtractor;
import dev.kinora.player.SubtitleFinder;
import dev.kinora.time.Times;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose subtitles. */
public final class SubtitleOptions {
  @Option(
      names = "--sub",
      order = 40,
      paramLabel = "FILE",
      description = "Show this subtitle file or URL.")
  @Nullable String file;

  @Option(
      names = "--sub-lang",
      order = 41,
      paramLabel = "L",
      split = ",",
      description = "Show subtitles in these languages, such as de,en.")
  List<String> languages = new ArrayList<>();

  @Option(
      names = "--sub-track",
      order = 42,
      paramLabel = "N",
      description = "Show the Nth text track, as probe numbers them.")
  @Nullable Integer track;

  @Option(
      names = "--secondary-sub-lang",
      order = 43,
      paramLabel = "L",
      split = ",",
      description = "Show a second track at the top, in these languages.")
  List<String> secondaryLanguages = new ArrayList<>();

  @Option(
      names = "--sub-delay",
      order = 44,
      paramLabel = "T",
      converter = TimeText.Signed.class,
      description = "Show subtitles this much later; negative for earlier.")
  Long delayUs = 0L;

  @Option(
      names = "--sub-encoding",
      order = 45,
      paramLabel = "NAME",
      converter = CharsetText.class,
      description = "Read subtitle files in this encoding, such as windows-1250.")
  @Nullable Charset charset;

  @Option(names = "--no-subs", order = 46, description = "Show no subtitles.")
  boolean off;

  public SubtitleOptions() {}

  /** Returns the subtitle file that was named, as an item of its own. */
  public @Nullable MediaItem namedFile(SourceOptions source) throws UsageException {
    return file == null || off ? null : source.item(file);
  }

  public @Nullable Charset charset() {
    return charset;
  }

  public long delayUs() {
    return delayUs;
  }

  /** Adds the named file to the first item, and to each item the files that lie beside it. */
  public List<MediaItem> addTo(List<MediaItem> items, SourceOptions source) throws UsageException {
    if (track != null && track < 1) {
      throw new UsageException("--sub-track must be 1 or more");
    } else if (off) {
      return items;
    }
    MediaItem named = namedFile(source);
    SubtitleFinder finder = new SubtitleFinder();
    List<MediaItem> result = new ArrayList<>();
    for (MediaItem item : items) {
      MediaItem.Builder builder = item.buildUpon();
      if (named != null && result.isEmpty()) {
        // It is to win over the tracks in a language that was asked for too.
        builder.setSubtitleConfigurations(
            Stream.concat(
                    Stream.of(
                        new MediaItem.SubtitleConfiguration.Builder(named.localConfiguration.uri)
                            .setLanguage(languages.isEmpty() ? null : languages.get(0))
                            .setSelectionFlags(SelectionFlag.DEFAULT)
                            .build()),
                    item.localConfiguration.subtitleConfigurations.stream())
                .toList());
      }
      result.add(inCharset(finder.addTo(builder.build())));
    }
    return result;
  }

  /** Gives a player the wishes about text. */
  public void applyTo(KinoraPlayer player) {
    player.setSubtitleDelayMs(Times.usToMs(delayUs));
    player.setTrackSelectionParameters(withLanguages(player.getTrackSelectionParameters()));
    player.addListener(
        new Player.Listener() {
          @Override
          public void onTracksChanged(Tracks tracks) {
            withTrack(player.getTrackSelectionParameters(), tracks)
                .ifPresent(player::setTrackSelectionParameters);
          }
        });
  }

  /** Gives an extractor the wishes about text, and opens it. */
  public void applyTo(FrameExtractor frames) throws PlaybackException {
    TrackSelectionParameters wishes = withLanguages(new TrackSelectionParameters.Builder().build());
    frames.setSubtitleDelayMs(Times.usToMs(delayUs));
    frames.setTrackSelectionParameters(wishes);
    withTrack(wishes, frames.getTracks()).ifPresent(frames::setTrackSelectionParameters);
  }

  private TrackSelectionParameters withLanguages(TrackSelectionParameters wishes) {
    return wishes
        .buildUpon()
        .setPreferredTextLanguages(languages.toArray(String[]::new))
        .setSelectUndeterminedTextLanguage(languages.contains("und"))
        .setSecondaryTextLanguages(secondaryLanguages.toArray(String[]::new))
        .setTrackTypeDisabled(TrackType.TEXT, off)
        .build();
  }

  /** Returns the wishes with the numbered track, if that is there and not selected yet. */
  private Optional<TrackSelectionParameters> withTrack(
      TrackSelectionParameters wishes, Tracks tracks) {
    return track == null
        ? Optional.empty()
        : tracks.getGroups().stream()
            .filter(group -> group.getType() == TrackType.TEXT)
            .skip(track - 1L)
            .findFirst()
            .filter(group -> !group.isSelected())
            .map(group -> new TrackSelectionOverride(group.getMediaTrackGroup(), 0))
            .map(override -> wishes.buildUpon().setOverrideForType(override).build());
  }

  private MediaItem inCharset(MediaItem item) {
    return charset == null
        ? item
        : item.buildUpon()
            .setSubtitleConfigurations(
                item.localConfiguration.subtitleConfigurations.stream()
                    .map(subtitle -> subtitle.buildUpon().setCharset(charset).build())
                    .toList())
            .build();
  }
}
