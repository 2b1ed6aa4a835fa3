package dev.kinora.text.internal.webvtt;

import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.markup.CharacterReferences;
import dev.kinora.text.internal.markup.Labels;
import dev.kinora.text.internal.webvtt.WebVttTypesetting.Timestamp;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the text of one cue (6.4). */
final class CueText {
  private static final Set<String> TAGS = Set.of("c", "i", "b", "u", "ruby", "rt", "v", "lang");

  private static final Pattern SPACE = Pattern.compile("[ \\t\\n\\f\\r]+");

  private final StyleSheet styles;
  private final Allowance allowance;
  private final StyledText.Builder text = new StyledText.Builder();
  private final List<Timestamp> timestamps = new ArrayList<>();

  /** The open spans, the innermost first. */
  private final Deque<Span> open = new ArrayDeque<>();

  /** Reads a payload. Spans that nest deeper than the limit keep their text and lose their tags. */
  CueText(String payload, String cueId, StyleSheet styles, Allowance allowance) {
    this.styles = styles;
    this.allowance = allowance;
    push(Element.root(cueId), new Look(), text);
    for (int at = 0; at < payload.length(); ) {
      boolean isTag = payload.charAt(at) == '<';
      int found = payload.indexOf(isTag ? '>' : '<', at);
      int end = found < 0 ? payload.length() : found;
      if (isTag) {
        tag(payload.substring(at + 1, end));
      } else {
        Span span = open.getFirst();
        span.target.append(CharacterReferences.decode(payload.substring(at, end)), span.style);
      }
      at = isTag ? end + 1 : end;
    }
    while (open.size() > 1) {
      pop();
    }
  }

  StyledText text() {
    return text.build();
  }

  /** Returns the timestamps, with their times as written. */
  List<Timestamp> timestamps() {
    return timestamps;
  }

  private void tag(String tag) {
    if (tag.startsWith("/")) {
      endTag(tag.substring(1));
    } else if (!tag.isEmpty() && Character.isDigit(tag.charAt(0))) {
      CueTiming.timestampUs(tag).ifPresent(us -> timestamps.add(new Timestamp(text.length(), us)));
    } else {
      startTag(SPACE.split(tag, 2));
    }
  }

  private void startTag(String[] headAndAnnotation) {
    List<String> head = Arrays.asList(headAndAnnotation[0].split("\\.", -1));
    String name = head.get(0);
    Span parent = open.getFirst();
    boolean isRubyText = name.equals("rt");
    if (!TAGS.contains(name)
        || (isRubyText && !parent.element.name().equals("ruby"))
        || open.size() > allowance.limits.maxNesting()) {
      return;
    }
    String annotation =
        headAndAnnotation.length < 2
            ? ""
            : SPACE
                .matcher(CharacterReferences.decode(headAndAnnotation[1]))
                .replaceAll(" ")
                .trim();
    annotation = Labels.shortened(annotation);
    push(
        parent.element.child(name, new LinkedHashSet<>(head.subList(1, head.size())), annotation),
        parent.look.inherit(),
        isRubyText ? new StyledText.Builder() : parent.target);
  }

  private void endTag(String name) {
    String current = open.getFirst().element.name();
    if (name.equals("ruby") && current.equals("rt")) {
      pop();
      pop();
    } else if (name.equals(current) && open.size() > 1) {
      pop();
    }
  }

  private void push(Element element, Look look, StyledText.Builder target) {
    styles.apply(element, look, allowance);
    open.push(new Span(element, look, target));
  }

  private void pop() {
    Span closed = open.pop();
    if (closed.element.name().equals("rt")) {
      Span ruby = open.getFirst();
      int end = ruby.target.length();
      if (ruby.baseStart < end && closed.target.length() > 0) {
        ruby.target.addRuby(ruby.baseStart, end, closed.target.build(), closed.look.rubyPosition);
      }
      ruby.baseStart = end;
    }
  }

  private static final class Span {
    final Element element;
    final Look look;
    final TextStyle style;

    /** The cue's text, or the annotation that this span is part of. */
    final StyledText.Builder target;

    /** Where, in a ruby span, the base of the next annotation starts. */
    int baseStart;

    Span(Element element, Look look, StyledText.Builder target) {
      this.element = element;
      this.look = look;
      this.target = target;
      style = look.style.build();
      baseStart = target.length();
    }
  }
}
