package dev.kinora.text.internal.webvtt;

import dev.kinora.text.TextEncoding;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.markup.Lines;
import dev.kinora.text.internal.markup.SampleCues;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a file into blocks (6.1). It returns the cues, and puts the rest into a header. */
final class Blocks {
  private static final String ARROW = "-->";
  private static final Pattern SIGNATURE = Pattern.compile("[ \\t\\r\\n]*+WEBVTT(?![^ \\t\\r\\n])");
  private static final Pattern KEYWORD = Pattern.compile("(STYLE|REGION)[ \\t\\f]*+");
  private static final Pattern COMMENT = Pattern.compile("(?:NOTE|\uFEFF?WEBVTT)(?![^ \\t])");

  private final Lines lines;
  private final Header header;
  private final Allowance allowance;
  private final BiConsumer<Integer, String> warnings;
  private @Nullable String line;
  private boolean seenCue;

  /** A file whose first timing has commas is SubRip that was converted by giving it a signature. */
  private @Nullable Boolean allowCommas;

  /** Starts after the signature and the lines right below it, which hold no cue. */
  Blocks(String text, Header header, Allowance allowance, BiConsumer<Integer, String> warnings) {
    this.allowance = allowance;
    this.lines = new Lines(text, allowance);
    this.header = header;
    this.warnings = warnings;
    do {
      line = nextLine();
    } while (line != null && line.isBlank());
    line = nextLine();
    takeText();
  }

  /** Reads the styles and regions that a container keeps apart from a track's samples. */
  static Header headerOf(byte[] initializationData, SubtitleLimits limits) {
    String text = TextEncoding.decode(SampleCues.textBytes(ByteBuffer.wrap(initializationData)));
    Allowance allowance = new Allowance(limits);
    Header header = new Header(allowance);
    new Blocks(text, header, allowance, (line, reason) -> {}).nextCue();
    return header;
  }

  /** Blank lines before the signature are let pass, though a browser refuses them. */
  static boolean hasSignature(String text) {
    return SIGNATURE.matcher(text).lookingAt();
  }

  /** Returns the next cue whose timing line can be read, or null at the end. */
  @Nullable CueBlock nextCue() {
    while (line != null) {
      if (line.isEmpty()) {
        line = nextLine();
        continue;
      }
      int number = lines.number();
      List<String> text = takeText();
      String timingLine = line;
      boolean isCue = timingLine != null && !timingLine.isEmpty();
      if (!isCue || text.size() > 1) {
        readOther(text, number);
      } else if (timingLine != null) {
        CueBlock cue = takeCue(text.isEmpty() ? "" : text.get(0), timingLine);
        if (cue != null) {
          return cue;
        }
      }
    }
    return null;
  }

  private @Nullable CueBlock takeCue(String id, String timingLine) {
    int number = lines.number();
    if (allowCommas == null) {
      allowCommas = CueTiming.hasCommas(timingLine);
    }
    CueTiming timing = CueTiming.parse(timingLine, allowCommas);
    line = nextLine();
    String payload = String.join("\n", takeText());
    if (timing == null) {
      warnings.accept(number, "cue skipped: its times cannot be read");
      return null;
    }
    seenCue = true;
    return new CueBlock(id, timing, payload, number);
  }

  private void readOther(List<String> text, int number) {
    Matcher keyword = KEYWORD.matcher(text.get(0));
    String body = String.join("\n", text.subList(1, text.size()));
    if (!keyword.matches()) {
      if (!COMMENT.matcher(text.get(0)).lookingAt() && !(text.get(0) + body).isBlank()) {
        warnings.accept(number, "text skipped: it belongs to no cue");
      }
    } else if (seenCue) {
      warnings.accept(number, keyword.group(1) + " block skipped: it comes after a cue");
    } else if (keyword.group(1).equals("REGION")) {
      header.addRegion(body);
    } else if (!header.addStyles(body)) {
      warnings.accept(number, "style rules skipped: too many select the same text");
    }
  }

  /** Takes the lines up to an empty one or one with an arrow. */
  private List<String> takeText() {
    List<String> text = new ArrayList<>();
    long characters = 0;
    for (; line != null && !line.isEmpty() && !line.contains(ARROW); line = nextLine()) {
      characters += line.length() + 1;
      allowance.admitCue(characters);
      text.add(line);
    }
    return text;
  }

  private @Nullable String nextLine() {
    String next = lines.next();
    return next == null ? null : next.replace('\0', '\uFFFD');
  }
}
