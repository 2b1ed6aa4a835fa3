package dev.kinora.bench.soak;

import dev.kinora.MediaItem;
import dev.kinora.SelectionFlag;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The items to play: files from disk and over HTTP, streams, live channels and broken ones. */
final class Catalogue {
  private static final String BROKEN = "broken";
  private static final List<String> FOLDERS =
      List.of(
          "attachments",
          "captions",
          "command",
          "containers",
          "display",
          "pictures",
          "playback",
          "seeking",
          "sound",
          "transport",
          "webm");
  private static final Pattern NOT_PLAYABLE = Pattern.compile("\\.(frames|length|pcm)$|encrypted");
  private static final List<String> STREAMS =
      List.of(
          "aes/media.m3u8",
          "dash/manifest.mpd",
          "dash/master.m3u8",
          "hls-fmp4/media.m3u8",
          "hls-ts/master.m3u8",
          "ladder/open.m3u8",
          "single-file/manifest.mpd",
          "smooth/Manifest",
          "webm/manifest.mpd");
  private static final List<String> SUBTITLES =
      List.of("imsc/text.ttml", "subtitles/pages.idx", "subtitles/pages.sup", "typesetting/k.ass");

  private final Path folder;
  private final URI served;
  private final List<URI> channels;
  private final List<String> files = new ArrayList<>();

  Catalogue(Path folder, URI served, List<URI> channels) throws IOException {
    this.folder = folder;
    this.served = served;
    this.channels = channels;
    for (String name : FOLDERS) {
      try (Stream<Path> paths = Files.list(folder.resolve(name))) {
        paths
            .map(path -> name + "/" + path.getFileName())
            .filter(NOT_PLAYABLE.asPredicate().negate())
            .sorted()
            .forEach(files::add);
      }
    }
    files.addAll(List.of("subtitles/text.mkv", "subtitles/tx3g.mp4", "subtitles/captioned.mp4"));
  }

  int size() {
    return files.size() + STREAMS.size() + channels.size();
  }

  static boolean isBroken(MediaItem item) {
    return item.mediaId.equals(BROKEN);
  }

  MediaItem any(Random random) {
    return switch (random.nextInt(12)) {
      case 0 -> broken(random);
      case 1, 2 -> MediaItem.fromUri(pick(random, channels));
      case 3, 4, 5, 6 -> film(random);
      default -> MediaItem.fromUri(locate(random, pick(random, files)));
    };
  }

  /** Returns an item of some seconds with a picture, and half of the time a subtitle file. */
  MediaItem film(Random random) {
    String name = random.nextInt(3) == 0 ? "playback/clip.mp4" : "streams/" + pick(random, STREAMS);
    MediaItem.Builder item = new MediaItem.Builder().setUri(locate(random, name));
    if (random.nextBoolean()) {
      item.setSubtitleConfigurations(
          List.of(
              new MediaItem.SubtitleConfiguration.Builder(locate(random, pick(random, SUBTITLES)))
                  .setSelectionFlags(SelectionFlag.DEFAULT)
                  .build()));
    }
    return item.build();
  }

  static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private MediaItem broken(Random random) {
    List<String> names =
        List.of(
            "missing.mp4",
            "playback/clip.mp4.frames",
            "containers/encrypted.mp4",
            "streams/cenc/manifest.mpd");
    return new MediaItem.Builder()
        .setUri(locate(random, pick(random, names)))
        .setMediaId(BROKEN)
        .build();
  }

  private URI locate(Random random, String name) {
    return random.nextBoolean() ? folder.resolve(name).toUri() : served.resolve(name);
  }
}
