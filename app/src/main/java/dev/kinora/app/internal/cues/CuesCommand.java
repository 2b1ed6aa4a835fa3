package dev.kinora.app.internal.cues;

import dev.kinora.PlaybackException;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.CharsetText;
import dev.kinora.app.internal.cli.CueSource;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.app.internal.cli.JsonObject;
import dev.kinora.app.internal.cli.SourceOptions;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.TimeText;
import dev.kinora.app.internal.cli.UsageException;
import dev.kinora.text.Cue;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TimedCue;
import dev.kinora.time.Times;
import dev.kinora.view.internal.words.PlainText;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kinora cues}. */
@Command(
    name = "cues",
    header = "List or convert the cues of a subtitle file, or of a text track of any media.",
    abbreviateSynopsis = true,
    sortOptions = false)
public final class CuesCommand implements Action {
  /** The formats by the endings of their files' names. */
  enum Target {
    SRT(SubtitleFormat.SUBRIP),
    VTT(SubtitleFormat.WEBVTT),
    TTML(SubtitleFormat.TTML),
    ASS(SubtitleFormat.ASS);

    final SubtitleFormat format;

    Target(SubtitleFormat format) {
      this.format = format;
    }
  }

  /** How many characters of a list are printed at a time. */
  private static final int PIECE = 1 << 16;

  private record Entry(long startUs, Supplier<String> text) {}

  private final Terminal terminal;

  @Parameters(paramLabel = "URI", description = "A path, a URL, or - for standard input.")
  String location = "";

  @Option(names = "--json", order = 1, description = "Write JSON, with styles and geometry.")
  boolean json;

  @Option(
      names = "--to",
      order = 2,
      paramLabel = "FORMAT",
      description = "Convert to srt, vtt, ttml or ass.")
  @Nullable Target target;

  @Option(
      names = "--track",
      order = 3,
      paramLabel = "N",
      description = "Read the Nth text track, as probe numbers them. The default is the first.")
  int track = 1;

  @Option(
      names = "--sub-delay",
      order = 4,
      paramLabel = "T",
      converter = TimeText.Signed.class,
      description = "Move the cues this much later; negative for earlier.")
  Long delayUs = 0L;

  @Option(
      names = "--sub-encoding",
      order = 5,
      paramLabel = "NAME",
      converter = CharsetText.class,
      description = "Read a subtitle file in this encoding, such as windows-1250.")
  @Nullable Charset charset;

  @Mixin SourceOptions source = new SourceOptions();

  public CuesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() throws UsageException, PlaybackException {
    if (json && target != null) {
      throw new UsageException("give --json or --to, not both");
    } else if (track < 1) {
      throw new UsageException("--track must be 1 or more");
    }
    if (target != null) {
      convert(target);
    } else if (json) {
      List<Entry> entries = describe(CuesCommand::toJson);
      if (entries.isEmpty()) {
        terminal.print("[]\n");
      } else {
        print(entries, "[\n  ", ",\n  ", "\n]\n");
      }
    } else {
      print(describe(CuesCommand::toLine), "", "", "");
    }
  }

  private void print(List<Entry> entries, String before, String between, String after)
      throws PlaybackException {
    StringBuilder piece = new StringBuilder(before);
    for (int i = 0; i < entries.size(); i++) {
      piece.append(i == 0 ? "" : between).append(entries.get(i).text.get());
      if (piece.length() >= PIECE) {
        terminal.print(piece.toString());
        piece.setLength(0);
      }
    }
    terminal.print(piece + after);
  }

  private void convert(Target to) throws UsageException, PlaybackException {
    List<TimedCue> cues = new ArrayList<>();
    AtomicInteger images = new AtomicInteger();
    read(
        cue -> {
          if (cue.cue().bitmap == null || to == Target.TTML) {
            cues.add(cue);
          } else {
            images.incrementAndGet();
          }
        });
    if (images.get() > 0) {
      String reason = images + " of its cues are images, which only ttml can hold";
      if (cues.isEmpty()) {
        throw Failures.unsuitable(source.item(location), reason);
      }
      terminal.warn(reason, null);
    }
    cues.sort(Comparator.comparingLong(TimedCue::startUs));
    // No format gives a control code a meaning, but a terminal would.
    terminal.print(Subtitles.write(cues, to.format).replaceAll("[\\p{Cc}&&[^\\t\\n\\r]]", "?"));
  }

  /** Keeps the smaller of each cue and its description: a film's bitmaps are large, as is JSON. */
  private List<Entry> describe(Function<TimedCue, String> description)
      throws UsageException, PlaybackException {
    List<Entry> entries = new ArrayList<>();
    read(
        cue -> {
          if (cue.cue().bitmap != null) {
            String text = description.apply(cue);
            entries.add(new Entry(cue.startUs(), () -> text));
          } else if (cue.cue().text != null) {
            entries.add(new Entry(cue.startUs(), () -> description.apply(cue)));
          }
        });
    entries.sort(Comparator.comparingLong(Entry::startUs));
    return entries;
  }

  private void read(Consumer<TimedCue> cues) throws UsageException, PlaybackException {
    CueSource.read(
        source.item(location),
        track - 1,
        charset,
        terminal,
        cue -> cues.accept(cue.shiftedBy(delayUs)));
  }

  private static String toJson(TimedCue timed) {
    String times =
        new JsonObject()
            .put("startUs", timed.startUs())
            .put("endUs", timed.endUs() == TimedCue.OPEN ? null : timed.endUs())
            .toLine();
    // The typesetting of a script repeats its whole header, fonts and all, in every cue.
    String cue = timed.cue().buildUpon().setTypesetting(null).build().toJson();
    return times.substring(0, times.length() - 1)
        + ","
        + JsonObject.escapeControls(cue.substring(1));
  }

  private static String toLine(TimedCue timed) {
    Cue cue = timed.cue();
    String content =
        cue.bitmap != null
            ? "(image, " + cue.bitmap.width + "x" + cue.bitmap.height + ")"
            : PlainText.line(cue.toString().replace("\n", " | "));
    return time(timed.startUs())
        + "  "
        + (timed.endUs() == TimedCue.OPEN ? "open" : time(timed.endUs()))
        + "  "
        + content
        + "\n";
  }

  private static String time(long timeUs) {
    return (timeUs < 0 ? "-" : "") + TimeText.precise(Times.usToMs(Math.abs(timeUs)));
  }
}
