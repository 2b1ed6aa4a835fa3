package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.SubtitleException;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.ttml.Content.Kind;
import dev.kinora.text.internal.ttml.RegionLayout.RubyRole;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The regions and the body of a document, with their timing resolved (TTML2 section 12.4). */
final class Document {
  private static final int CONTENT_BYTES = 150;
  private static final int BYTES_PER_PROPERTY = 16;

  final Style style;
  final List<Content> regions = new ArrayList<>();
  final @Nullable Content body;

  /** Whether it claims an IMSC profile, and so can be taken to mean just what it says. */
  final boolean isImsc;

  private final Map<String, Content> regionsById = new HashMap<>();
  private final TimeExpressions times;
  private final StyleSheet styles;
  private final Images images;
  private final Warnings warnings;
  private final Allowance allowance;

  /** What an element takes from its parent and its earlier siblings. */
  private record Context(long syncUs, boolean inSequence, boolean preservesSpace, RubyRole ruby) {
    /** Returns the end of something that has no duration of its own. */
    long leafEndUs(long beginUs) {
      return inSequence ? beginUs : TimedCue.OPEN;
    }
  }

  Document(Element tt, Reading reading, Warnings warnings) {
    this.warnings = warnings;
    allowance = reading.allowance();
    times = new TimeExpressions(tt, warnings);
    styles = new StyleSheet(tt, allowance, warnings);
    images = new Images(tt, reading, warnings);
    style = new Style(new RootContainer(tt, warnings), styles.initial, warnings, allowance);
    isImsc = claimsImsc(tt);
    Context top = new Context(0, false, "preserve".equals(tt.get("space")), RubyRole.NONE);
    for (Element head : tt.children("head")) {
      for (Element element : head.descendants("region")) {
        Content region = read(element, Kind.REGION, top);
        if (region != null && regionsById.putIfAbsent(element.get("id", ""), region) == null) {
          regions.add(region);
        }
      }
    }
    List<Element> bodies = tt.children("body");
    body = bodies.isEmpty() ? null : read(bodies.get(0), Kind.DIVISION, top);
  }

  /** EBU-TT-D forbids the profile attribute, so such a document makes its claim in metadata. */
  private static boolean claimsImsc(Element tt) {
    List<String> claims =
        new ArrayList<>(List.of(tt.get("profile", ""), tt.get("contentProfiles", "")));
    for (Element head : tt.children("head")) {
      head.children("profile").forEach(profile -> claims.add(profile.get("use", "")));
      for (Element standard : head.descendants("conformsToStandard")) {
        standard.children().forEach(child -> claims.add(requireNonNullElse(child.text(), "")));
      }
    }
    return claims.stream().anyMatch(claim -> claim.contains("/imsc"));
  }

  private @Nullable Content read(Element element, Kind kind, Context context) {
    long beginUs;
    Long statedEndUs;
    try {
      beginUs = after(context.syncUs(), element.get("begin", "0s"));
      statedEndUs = statedEndUs(element, context.syncUs(), beginUs);
    } catch (SubtitleException e) {
      warnings.skipped(element.line(), "skipped a " + element.name() + ": " + e.getMessage());
      return null;
    }
    if (statedEndUs != null && statedEndUs < beginUs) {
      warnings.skipped(
          element.line(), "skipped a " + element.name() + " that ends before it begins");
    }
    Map<String, String> specified = styles.specified(element);
    RubyRole ruby =
        requireNonNullElse(
            StyleValues.keyword(RubyRole.class, specified.getOrDefault(Property.RUBY.name(), "")),
            RubyRole.NONE);
    if (ruby.isAnnotation() && !context.ruby().isAnnotation()) {
      specified.putIfAbsent(Property.FONT_SIZE.name(), "50%");
    }
    allowance.keep(CONTENT_BYTES + (long) BYTES_PER_PROPERTY * specified.size());
    Content content = new Content(kind, element.line(), specified);
    content.region = namedRegion(element);
    String space = element.get("space");
    Context inner =
        new Context(
            beginUs,
            "seq".equals(element.get("timeContainer")),
            space == null ? context.preservesSpace() : space.equals("preserve"),
            ruby);
    long childrenEndUs = readChildren(element, content, inner);
    if (kind == Kind.IMAGE) {
      content.image = images.of(element);
    }
    boolean hasBackgroundImage = readBackgroundImage(element, content, beginUs);
    boolean isLeaf =
        switch (kind) {
          case DIVISION, PARAGRAPH -> hasBackgroundImage && childrenEndUs == beginUs;
          case SPAN -> element.children().stream().allMatch(child -> child.text() != null);
          default -> true;
        };
    long impliedEndUs = isLeaf ? context.leafEndUs(beginUs) : childrenEndUs;
    content.interval =
        new Interval(beginUs, statedEndUs == null ? impliedEndUs : Math.max(beginUs, statedEndUs));
    return content;
  }

  private @Nullable Long statedEndUs(Element element, long syncUs, long beginUs)
      throws SubtitleException {
    String end = element.get("end");
    String duration = element.get("dur");
    if (end == null && duration == null) {
      return null;
    }
    return Math.min(after(syncUs, end), after(beginUs, duration));
  }

  private long after(long baseUs, @Nullable String offset) throws SubtitleException {
    if (offset == null || offset.equals("indefinite") || baseUs > TimeExpressions.MAX_US) {
      return TimedCue.OPEN;
    }
    return baseUs + times.parseUs(offset);
  }

  private @Nullable Content namedRegion(Element element) {
    String id = element.get("region", "");
    Content region = id.isEmpty() ? null : regionsById.get(id);
    if (region == null && !id.isEmpty()) {
      warnings.once(element.line(), "there is no region " + Warnings.quote(id));
    }
    return region;
  }

  /** Returns when the last child ends. */
  private long readChildren(Element element, Content parent, Context first) {
    long endUs = first.syncUs();
    for (Element child : element.children()) {
      long syncUs = first.inSequence() ? endUs : first.syncUs();
      Context context =
          new Context(syncUs, first.inSequence(), first.preservesSpace(), first.ruby());
      Content content = readChild(child, parent.kind, context);
      if (content == null) {
        continue;
      }
      switch (content.kind) {
        case REGION -> parent.region = content;
        case SET -> parent.sets.add(content);
        default -> parent.children.add(content);
      }
      // Indentation between timed spans must not hold their paragraph open for ever.
      if (content.kind != Kind.REGION && !content.isBlank()) {
        endUs = Math.max(endUs, content.interval.endUs());
      }
    }
    return endUs;
  }

  private @Nullable Content readChild(Element child, Kind parent, Context context) {
    boolean inline = parent == Kind.PARAGRAPH || parent == Kind.SPAN;
    if (child.text() != null) {
      allowance.keep(CONTENT_BYTES);
      Content text = new Content(Kind.TEXT, child.line(), Map.of());
      text.text = child.text();
      text.preservesSpace = context.preservesSpace();
      text.interval = new Interval(context.syncUs(), context.leafEndUs(context.syncUs()));
      return !inline || (context.ruby().holdsOnlySpans() && text.isBlank()) ? null : text;
    }
    if (child.name().equals("animate")) {
      warnings.once(child.line(), "continuous animation is not supported");
    }
    Kind kind =
        switch (child.name()) {
          case "div" -> inline ? Kind.SPAN : Kind.DIVISION;
          case "p" -> inline ? Kind.SPAN : Kind.PARAGRAPH;
          case "span" -> inline ? Kind.SPAN : Kind.PARAGRAPH;
          case "i", "b", "u", "font" -> inline ? Kind.SPAN : null;
          case "br" -> inline ? Kind.BREAK : null;
          case "image" -> Kind.IMAGE;
          case "set" -> Kind.SET;
          case "region" -> Kind.REGION;
          default -> null;
        };
    return kind == null ? null : read(child, kind, context);
  }

  /** Adds SMPTE-TT's background image as a first child, and returns whether one is named. */
  private boolean readBackgroundImage(Element element, Content parent, long beginUs) {
    String reference = element.get("backgroundImage", "none");
    if (reference.equals("none") || parent.kind == Kind.REGION) {
      return false;
    }
    Content image = new Content(Kind.IMAGE, element.line(), Map.of());
    image.image = images.named(reference, element.line());
    image.interval = new Interval(beginUs, TimedCue.OPEN);
    parent.children.add(0, image);
    return true;
  }
}
