package dev.kinora.metadata;

import dev.kinora.MediaMetadata;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An ID3 frame of text, such as a title ({@code TIT2}).
 *
 * @param id four characters; those of ID3v2.2 are translated where they have a later form
 * @param description what a {@code TXXX} frame is about; null for others
 * @param values at least one; genres are given by name, not by number
 */
public record TextInformationFrame(String id, @Nullable String description, List<String> values)
    implements Metadata.Entry {
  private static final Pattern LEADING_NUMBERS =
      Pattern.compile("\\s*(\\d{1,9})(?:\\s*/\\s*(\\d{1,9}))?");

  public TextInformationFrame {
    values = values.isEmpty() ? List.of("") : List.copyOf(values);
  }

  @Override
  public void populateMediaMetadata(MediaMetadata.Builder builder) {
    String joined = String.join(", ", values.stream().filter(value -> !value.isBlank()).toList());
    String text = joined.isEmpty() ? null : joined;
    switch (id) {
      case "TIT2" -> builder.setTitle(text);
      case "TIT3" -> builder.setSubtitle(text);
      case "TPE1" -> builder.setArtist(text);
      case "TPE2" -> builder.setAlbumArtist(text);
      case "TALB" -> builder.setAlbumTitle(text);
      case "TCOM" -> builder.setComposer(text);
      case "TRSN" -> builder.setStation(text);
      case "TCON" -> builder.setGenre(text);
      case "TRCK" -> builder.setTrackNumber(number(1)).setTotalTrackCount(number(2));
      case "TPOS" -> builder.setDiscNumber(number(1)).setTotalDiscCount(number(2));
      case "TYER", "TDRC", "TDRL" -> builder.setReleaseYear(number(1));
      default -> {}
    }
  }

  private @Nullable Integer number(int place) {
    Matcher numbers = LEADING_NUMBERS.matcher(values.get(0));
    return numbers.lookingAt() && numbers.group(place) != null
        ? Integer.valueOf(numbers.group(place))
        : null;
  }
}
