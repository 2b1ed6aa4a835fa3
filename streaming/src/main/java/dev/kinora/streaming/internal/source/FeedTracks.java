package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.Player;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.engine.internal.text.Captions;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The tracks that one group's segments hold. The first is the leading one, whose renditions can be
 * chosen.
 */
final class FeedTracks {
  final List<TrackGroup> groups;

  /** The rendition whose first segment is at hand, or {@link Player#INDEX_UNSET}. */
  final int probed;

  private final List<Probe.Key> keys;

  private FeedTracks(
      List<TrackGroup> groups, List<Probe.Key> keys, int probed, List<Format> captions) {
    TrackGroup leading = groups.get(0);
    Stream<TrackGroup> captionGroups =
        captions.stream()
            .filter(unused -> leading.type == TrackType.VIDEO)
            .map(format -> new TrackGroup(leading.id + "-" + format.id, format));
    this.groups = Stream.concat(groups.stream(), captionGroups).toList();
    this.keys = keys;
    this.probed = probed;
  }

  static FeedTracks declared(RenditionGroup group) {
    TrackGroup only =
        new TrackGroup(group.id(), group.renditions().stream().map(Rendition::format).toList());
    return new FeedTracks(
        List.of(only), List.of(new Probe.Key(only.type, 0)), Player.INDEX_UNSET, group.captions());
  }

  /** Takes the tracks from a segment, with the picture first if there is one. */
  static FeedTracks discovered(RenditionGroup group, int probed, Probe probe) {
    RenditionGroup.Mux mux = requireNonNull(group.mux());
    List<TrackGroup> groups = new ArrayList<>();
    List<Probe.Key> keys = new ArrayList<>();
    probe.tracks.forEach(
        (key, format) -> {
          boolean isSound = key.type() == TrackType.AUDIO;
          String id =
              group.id() + "-" + key.type().name().toLowerCase(Locale.ROOT) + (key.ordinal() + 1);
          if (groups.isEmpty()) {
            groups.add(
                new TrackGroup(
                    group.id(),
                    group.renditions().stream()
                        .map(rendition -> completed(rendition.format(), format))
                        .toList()));
          } else if (!isSound || !mux.ignoresAudio() || groups.get(0).type == TrackType.AUDIO) {
            Format named =
                isSound && key.ordinal() == 0 && mux.audio() != null
                    ? described(format, mux.audio())
                    : format;
            groups.add(new TrackGroup(id, named.buildUpon().setId(id).build()));
          } else {
            return;
          }
          keys.add(key);
        });
    return new FeedTracks(
        groups,
        keys,
        probed,
        group.captions().isEmpty() && probe.sawCaptions() ? Captions.TRACKS : group.captions());
  }

  /** Returns the index from which the tracks are closed captions, and not the container's own. */
  int firstCaptionTrack() {
    return keys.size();
  }

  /** Returns the index of a container's track, or -1 if it is not played. */
  int indexOf(TrackType type, int ordinal) {
    return keys.indexOf(new Probe.Key(type, ordinal));
  }

  /** Returns the format of a track's samples, with what the manifest says about it. */
  Format formatOf(int track, int rendition, Format inContainer) {
    return described(inContainer, groups.get(track).getFormat(track == 0 ? rendition : 0));
  }

  /** Mends a manifest's guesses about a rendition with what a segment of the group showed. */
  private static Format completed(Format declared, Format found) {
    if (declared.type != found.type) {
      return described(found, declared).buildUpon().setCodecs(found.codecs).build();
    }
    Format.Builder format = declared.buildUpon();
    if (declared.codecs == null) {
      format.setSampleMimeType(found.sampleMimeType);
    }
    return format
        .setLanguage(declared.language != null ? declared.language : found.language)
        .build();
  }

  private static Format described(Format actual, Format declared) {
    Format.Builder format =
        actual
            .buildUpon()
            .setId(declared.id)
            .setLabel(declared.label)
            .setLanguage(declared.language != null ? declared.language : actual.language)
            .setCodecs(declared.codecs != null ? declared.codecs : actual.codecs)
            .setBitrate(declared.bitrate)
            .setSelectionFlags(declared.selectionFlags)
            .setRoleFlags(declared.roleFlags);
    if (actual.type == TrackType.VIDEO && actual.frameRate == Format.NO_VALUE) {
      format.setFrameRate(declared.frameRate);
    }
    return format.build();
  }
}
