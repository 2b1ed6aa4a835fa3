package dev.kinora.streaming.internal.check;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.TrackType;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One rendition to check, at one of the places that serve it.
 *
 * @param rendition with that location alone
 */
record Subject(
    String name,
    Presentation presentation,
    Presentation.Period period,
    RenditionGroup group,
    Rendition rendition) {
  /** Lists all of a presentation's, period by period and group by group. */
  static List<Subject> allOf(Presentation presentation) {
    List<Subject> subjects = new ArrayList<>();
    for (Presentation.Period period : presentation.periods()) {
      String prefix = presentation.periods().size() > 1 ? "period " + period.id() + " " : "";
      for (RenditionGroup group : groupsOf(period)) {
        for (Rendition rendition : group.renditions()) {
          String name = prefix + requireNonNullElse(rendition.format().id, group.id());
          for (int i = 0; i < rendition.locations().size(); i++) {
            subjects.add(
                new Subject(
                    i == 0 ? name : name + " copy " + (i + 1),
                    presentation,
                    period,
                    group,
                    rendition.servedBy(rendition.locations().get(i))));
          }
        }
      }
    }
    return subjects;
  }

  /** Lists a period's groups, also those that a player passes over. */
  static List<RenditionGroup> groupsOf(Presentation.Period period) {
    return period.groups().stream()
        .flatMap(group -> Stream.concat(Stream.of(group), group.passedOver().stream()))
        .toList();
  }

  boolean isTrickPlay() {
    return rendition.format().roleFlags.contains(Role.TRICK_PLAY);
  }

  /** Returns what the manifest says of the first track of a type, or null. */
  @Nullable Format declared(TrackType type) {
    Format leading = rendition.format();
    RenditionGroup.Mux mux = group.mux();
    if (type == leading.type) {
      return rendition.codecs() == null
          ? leading
          : leading.buildUpon().setCodecs(rendition.codecs()).build();
    }
    Format beside = type == TrackType.AUDIO && mux != null ? mux.audio() : null;
    if (rendition.codecs() == null) {
      return beside;
    }
    return (beside != null ? beside.buildUpon() : new Format.Builder(type, leading.sampleMimeType))
        .setCodecs(rendition.codecs())
        .build();
  }
}
