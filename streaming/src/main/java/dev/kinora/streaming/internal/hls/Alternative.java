package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.engine.internal.text.Captions;
import java.net.URI;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code EXT-X-MEDIA}: audio, video, subtitles or closed captions that go with some variants.
 *
 * @param uri null if the variants' own segments hold it
 */
record Alternative(TrackType type, String groupId, @Nullable URI uri, Attributes tag) {
  private static final Map<String, TrackType> TYPES =
      Map.of(
          "AUDIO",
          TrackType.AUDIO,
          "VIDEO",
          TrackType.VIDEO,
          "SUBTITLES",
          TrackType.TEXT,
          "CLOSED-CAPTIONS",
          TrackType.TEXT);

  private static final Map<String, Role> CHARACTERISTICS =
      Map.of(
          "public.accessibility.describes-video", Role.DESCRIBES_VIDEO,
          "public.accessibility.transcribes-spoken-dialog", Role.TRANSCRIBES_DIALOG,
          "public.accessibility.describes-music-and-sound", Role.DESCRIBES_MUSIC_AND_SOUND,
          "public.accessibility.enhances-speech-intelligibility",
              Role.ENHANCED_DIALOG_INTELLIGIBILITY,
          "public.easy-to-read", Role.EASY_TO_READ,
          "public.auxiliary-content", Role.SUPPLEMENTARY,
          "public.translation.dubbed", Role.DUB);

  /** What the encodings of one track have in common, whatever their groups. */
  record Track(TrackType type, @Nullable String name, @Nullable String language, Set<Role> roles) {}

  /** Reads a tag, or returns null for a type that is not known. */
  static @Nullable Alternative of(Attributes tag) throws LoadException {
    TrackType type = TYPES.get(tag.require("TYPE").toUpperCase(Locale.ROOT));
    if (type == null) {
      return null;
    }
    URI uri = requireNonNullElse(tag.get("URI"), "").isBlank() ? null : tag.uri("URI");
    return new Alternative(type, tag.require("GROUP-ID"), uri, tag);
  }

  Track track() {
    return new Track(type, tag.get("NAME"), tag.get("LANGUAGE"), roles());
  }

  /**
   * Returns the format of the closed captions that it stands for, or null if it is something else.
   */
  @Nullable Format captions() {
    Format format =
        uri == null && type == TrackType.TEXT
            ? Captions.named(requireNonNullElse(tag.get("INSTREAM-ID"), ""))
            : null;
    return format == null ? null : describe(format.buildUpon(), format.roleFlags).build();
  }

  boolean isDefault() {
    return tag.isYes("DEFAULT");
  }

  /** Adds what the tag says to a format, with any further roles. */
  Format.Builder describe(Format.Builder format, Set<Role> furtherRoles) {
    Set<Role> roles = roles();
    roles.addAll(furtherRoles);
    if (type == TrackType.AUDIO) {
      format.setChannelCount(count("CHANNELS")).setSampleRate(count("SAMPLE-RATE"));
    }
    return format
        .setLabel(tag.get("NAME"))
        .setLanguage(tag.get("LANGUAGE"))
        .setRoleFlags(roles)
        .setSelectionFlags(
            Stream.of(SelectionFlag.values())
                .filter(flag -> tag.isYes(flag.name()))
                .collect(Collectors.toSet()));
  }

  private Set<Role> roles() {
    return tag.list("CHARACTERISTICS").stream()
        .map(CHARACTERISTICS::get)
        .filter(Objects::nonNull)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Role.class)));
  }

  /** Reads the number before any slash, as in {@code 16/JOC}. */
  private int count(String name) {
    String text = requireNonNullElse(tag.get(name), "") + "/";
    long count = Numbers.integer(text, 0, text.indexOf('/'));
    return count > 0 && count <= Integer.MAX_VALUE ? (int) count : Format.NO_VALUE;
  }
}
