package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.ManifestBudget;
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

  /** All the alternatives of a variant go through its tag again. */
  private static final int MAX_VARIANT_CHARS = 8192;

  private static final int RENDITION_BYTES = 2048;

  static MultivariantPlaylist parse(Lines lines) throws LoadException {
    List<Variant> variants = new ArrayList<>();
    List<Variant> iFrameVariants = new ArrayList<>();
    List<Alternative> alternatives = new ArrayList<>();
    String title = null;
    String pathway = null;
    Attributes pending = null;
    while (lines.advance()) {
      lines.budget.checkCount(
          (long) variants.size() + iFrameVariants.size() + alternatives.size(),
          ManifestBudget.MAX_RENDITIONS,
          "renditions");
      if (lines.isUri()) {
        if (pending != null) {
          variants.add(Variant.of(lines.budget.hold(lines.resolve()), pending));
        }
        pending = null;
        continue;
      }
      String name = lines.takeTag();
      switch (name) {
        case VARIANT_TAG -> {
          checkHasUri(pending);
          pending = renditionTag(lines);
          lines.budget.checkCount(
              pending.chars(), MAX_VARIANT_CHARS, "characters in a variant's tag");
        }
        case "#EXT-X-I-FRAME-STREAM-INF" -> {
          Attributes tag = renditionTag(lines);
          iFrameVariants.add(Variant.of(lines.budget.hold(tag.uri("URI")), tag));
        }
        case "#EXT-X-MEDIA" -> {
          Alternative alternative = Alternative.of(renditionTag(lines));
          if (alternative != null) {
            lines.budget.hold(requireNonNullElse(alternative.uri(), lines.uri));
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
        startingWith(pathway, presentable(variants)),
        startingWith(pathway, iFrameVariants),
        alternatives,
        title,
        lines.preferredStart());
  }

  /** Its lists are split into an object for each member. */
  private static Attributes renditionTag(Lines lines) throws LoadException {
    Attributes tag = lines.attributes();
    lines.budget.hold(RENDITION_BYTES + 32L * tag.chars());
    return tag;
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

  /** A variant that needs what is not understood is a last resort (RFC 8216bis, 6.3.1). */
  private static List<Variant> presentable(List<Variant> variants) {
    List<Variant> plain = variants.stream().filter(Variant::needsNothingSpecial).toList();
    return plain.stream().anyMatch(variant -> variant.content() != Variant.Content.AUDIO)
        ? plain
        : variants;
  }

  private static List<Variant> startingWith(@Nullable String pathway, List<Variant> variants) {
    return variants.stream()
        .sorted(
            Comparator.comparing(variant -> pathway != null && !pathway.equals(variant.pathway())))
        .toList();
  }
}
