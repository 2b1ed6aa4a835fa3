package dev.kinora.ffmpeg.internal.demux;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_iterate;

import dev.kinora.Chapter;
import dev.kinora.MediaMetadata;
import dev.kinora.ffmpeg.internal.NativeMemory;
import dev.kinora.time.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVChapter;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/** Reads a container's tags, cover art and chapters. */
final class Tags {
  private static final int MAX_ARTWORK_BYTES = 16 << 20;

  /** Room for the longest lyrics. What does not fit is left out. */
  private static final int MAX_TEXT_BYTES = 4 << 20;

  private static final Pattern NUMBER = Pattern.compile("^\\s*(\\d{1,9})(?!\\d)");
  private static final Pattern TOTAL = Pattern.compile("/\\s*(\\d{1,9})(?!\\d)");
  private static final Pattern YEAR = Pattern.compile("(\\d{4})");

  private final Map<String, String> tags;

  private Tags(Map<String, String> tags) {
    this.tags = tags;
  }

  /** Returns the entries that are not blank, by lower-case key. */
  static Map<String, String> read(@Nullable AVDictionary dictionary) {
    Map<String, String> tags = new LinkedHashMap<>();
    AVDictionaryEntry entry = null;
    long room = MAX_TEXT_BYTES;
    while ((entry = av_dict_iterate(dictionary, entry)) != null) {
      long size = BytePointer.strlen(entry.key()) + BytePointer.strlen(entry.value());
      String value = size > room ? "" : NativeMemory.text(entry.value()).strip();
      if (!value.isEmpty()) {
        room -= size;
        tags.putIfAbsent(NativeMemory.text(entry.key()).toLowerCase(Locale.ROOT), value);
      }
    }
    return tags;
  }

  /**
   * Returns all that the container says.
   *
   * @param originUs the chapters' time for the start of the content
   */
  static MediaMetadata metadataOf(Demuxer demuxer, Container container, long originUs) {
    Map<String, String> tags = read(demuxer.context().metadata());
    for (AVStream stream : demuxer.streams()) {
      boolean audio = stream.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO;
      if (!StreamFormats.isCoverArt(stream)) {
        // Ogg has tags only on its streams. Elsewhere they describe the track, but for loudness.
        read(stream.metadata())
            .forEach(
                (key, value) -> {
                  boolean loudness = key.startsWith("replaygain_") || key.startsWith("r128_");
                  if (container == Container.OGG || (audio && loudness)) {
                    tags.putIfAbsent(key, value);
                  }
                });
      }
    }
    return new Tags(tags)
        .fields()
        .setArtworkData(artworkOf(demuxer.streams()))
        .setChapters(chaptersOf(demuxer.context(), originUs))
        .build();
  }

  private MediaMetadata.Builder fields() {
    Integer trackCount = number(TOTAL, "track");
    Integer discCount = number(TOTAL, "disc");
    return new MediaMetadata.Builder()
        .setExtras(tags)
        .setTitle(text("title"))
        .setArtist(text("artist", "author"))
        .setAlbumTitle(text("album"))
        .setAlbumArtist(text("album_artist", "albumartist", "album artist"))
        .setSubtitle(text("subtitle", "tit3"))
        .setDescription(text("description", "synopsis", "comment"))
        .setComposer(text("composer"))
        .setGenre(text("genre"))
        .setTrackNumber(number(NUMBER, "track"))
        .setTotalTrackCount(
            trackCount != null ? trackCount : number(NUMBER, "tracktotal", "totaltracks"))
        .setDiscNumber(number(NUMBER, "disc"))
        .setTotalDiscCount(
            discCount != null ? discCount : number(NUMBER, "disctotal", "totaldiscs"))
        .setReleaseYear(number(YEAR, "date", "date_released", "year"));
  }

  private @Nullable String text(String... keys) {
    for (String key : keys) {
      if (tags.containsKey(key)) {
        return tags.get(key);
      }
    }
    return null;
  }

  private @Nullable Integer number(Pattern pattern, String... keys) {
    String text = text(keys);
    Matcher matcher = pattern.matcher(text == null ? "" : text);
    return matcher.find() ? Integer.valueOf(matcher.group(1)) : null;
  }

  /** Returns the front cover, or else the first picture. */
  private static byte @Nullable [] artworkOf(List<AVStream> streams) {
    AVPacket best = null;
    for (AVStream stream : streams) {
      AVPacket picture = stream.attached_pic();
      boolean chapterPicture =
          (stream.disposition() & avformat.AV_DISPOSITION_TIMED_THUMBNAILS) != 0;
      if (picture.size() > 0 && picture.size() <= MAX_ARTWORK_BYTES && !chapterPicture) {
        if ("Cover (front)".equals(read(stream.metadata()).get("comment"))) {
          best = picture;
          break;
        }
        best = best == null ? picture : best;
      }
    }
    return best == null ? null : NativeMemory.bytes(best.data(), best.size());
  }

  private static List<Chapter> chaptersOf(AVFormatContext context, long originUs) {
    List<Chapter> chapters = new ArrayList<>();
    for (int i = 0; i < context.nb_chapters(); i++) {
      AVChapter chapter = context.chapters(i);
      TimeBase timeBase = TimeBase.of(chapter.time_base());
      long startUs = Math.max(0, timeBase.toUs(chapter.start()) - originUs);
      long endUs = Math.max(startUs, timeBase.toUs(chapter.end()) - originUs);
      String title = read(chapter.metadata()).get("title");
      chapters.add(new Chapter(title, Times.usToMs(startUs), Times.usToMs(endUs)));
    }
    chapters.sort(Comparator.comparingLong(Chapter::startMs));
    return chapters;
  }
}
