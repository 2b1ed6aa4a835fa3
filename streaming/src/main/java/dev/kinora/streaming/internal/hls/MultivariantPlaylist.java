package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.data.LoadException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A playlist of playlists.
 *
 * @param variants at least one; those of the pathway to start on come first
 */
record MultivariantPlaylist(
    List<Variant> variants,
    List<Variant> iFrameVariants,
    List<Alternative> alternatives,
    @Nullable String title,
    Lines.@Nullable Start start) {

  static final String VARIANT_TAG = "#EXT-X-STREAM-INF";

  static MultivariantPlaylist parse(Lines lines) throws LoadException {
    List<Variant> variants = new ArrayList<>();
    List<Variant> iFrameVariants = new ArrayList<>();
    List<Alternative> alternatives = new ArrayList<>();
    String title = null;
    String pathway = null;
    Attributes pending = null;
    while (lines.advance()) {
      if (lines.isUri()) {
        if (pending != null) {
          variants.add(Variant.of(lines.resolve(), pending));
        }
        pending = null;
        continue;
      }
      String name = lines.takeTag();
      switch (name) {
        case VARIANT_TAG -> {
          checkHasUri(pending);
          pending = lines.attributes();
        }
        case "#EXT-X-I-FRAME-STREAM-INF" -> {
          Attributes tag = lines.attributes();
          iFrameVariants.add(Variant.of(tag.uri("URI"), tag));
        }
        case "#EXT-X-MEDIA" -> {
          Alternative alternative = Alternative.of(lines.attributes());
          if (alternative != null) {
            alternatives.add(alternative);
          }
        }
        case "#EXT-X-SESSION-DATA" -> title = title != null ? title : titleOf(lines.attributes());
        case "#EXT-X-CONTENT-STEERING" -> pathway = lines.attributes().get("PATHWAY-ID");
        default -> lines.readCommonTag(name);
      }
    }
    checkHasUri(pending);
    if (variants.isEmpty()) {
      throw lines.place().malformed("the playlist has neither segments nor variants");
    }
    return new MultivariantPlaylist(
        startingWith(pathway, variants),
        startingWith(pathway, iFrameVariants),
        alternatives,
        title,
        lines.preferredStart());
  }

  private static void checkHasUri(@Nullable Attributes pending) throws LoadException {
    if (pending != null) {
      throw pending.place().malformed("a variant has no URI");
    }
  }

  /** Identifiers are in reverse DNS form, and each publisher has its own for a title. */
  private static @Nullable String titleOf(Attributes data) {
    return requireNonNullElse(data.get("DATA-ID"), "").endsWith(".title")
        ? data.get("VALUE")
        : null;
  }

  private static List<Variant> startingWith(@Nullable String pathway, List<Variant> variants) {
    return variants.stream()
        .sorted(
            Comparator.comparing(variant -> pathway != null && !pathway.equals(variant.pathway())))
        .toList();
  }
}
