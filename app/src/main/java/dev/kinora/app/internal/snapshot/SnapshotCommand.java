package dev.kinora.app.internal.snapshot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.CueSource;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.app.internal.cli.OutputFile;
import dev.kinora.app.internal.cli.SizeText;
import dev.kinora.app.internal.cli.SourceOptions;
import dev.kinora.app.internal.cli.SubtitleOptions;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.TimeText;
import dev.kinora.app.internal.cli.UsageException;
import dev.kinora.app.internal.cli.Warnings;
import dev.kinora.paint.CuePainter;
import dev.kinora.player.FrameExtractor;
import dev.kinora.player.Kinora;
import dev.kinora.text.CueGroup;
import dev.kinora.text.CueIndex;
import dev.kinora.text.TimedCue;
import dev.kinora.time.Times;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kinora snapshot}. */
@Command(
    name = "snapshot",
    header = "Save the frames that are due at given times, with subtitles, as PNG files.",
    customSynopsis = "kinora snapshot [URI] --at T[,T...] -o FILE [OPTION...]",
    sortOptions = false)
public final class SnapshotCommand implements Action {
  private static final String COUNTER = "%d";

  private final Terminal terminal;
  private final Abort abort;

  @Parameters(
      paramLabel = "URI",
      arity = "0..1",
      description =
          "A path, a URL, or - for standard input. Without it, --sub is drawn on the background.")
  @Nullable String location;

  @Option(
      names = "--at",
      order = 1,
      required = true,
      split = ",",
      paramLabel = "T",
      converter = TimeText.class,
      description = "The times, in any order.")
  List<Long> timesUs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      order = 2,
      required = true,
      paramLabel = "FILE",
      description = "Where to write. %%d becomes the time's place in the list, from 1.")
  String output = "";

  @Option(
      names = "--size",
      order = 3,
      paramLabel = "WxH",
      converter = SizeText.class,
      description = "Fit the picture inside this size. The default is its own.")
  @Nullable Size size;

  @Option(
      names = "--background",
      order = 4,
      paramLabel = "'#RRGGBB'",
      converter = Canvas.ColorText.class,
      description = "The colour around the picture. The default is black.")
  int backgroundRgb;

  @Option(
      names = "--keyframe",
      order = 5,
      description = "Take the keyframe nearest to each time, which is quicker.")
  boolean keyframe;

  @Option(
      names = "--fonts",
      order = 50,
      paramLabel = "DIR",
      description = "Use the fonts in this folder for subtitles.")
  @Nullable Path fonts;

  @Mixin SubtitleOptions subtitles = new SubtitleOptions();

  @Mixin SourceOptions source = new SourceOptions();

  public SnapshotCommand(Terminal terminal, Abort abort) {
    this.terminal = terminal;
    this.abort = abort;
  }

  @Override
  public void run() throws UsageException, PlaybackException {
    List<Shot> shots = shots();
    // Drawing would otherwise reach for a display, and fail if that is broken.
    System.setProperty("java.awt.headless", "true");
    CuePainter painter = newPainter();
    if (location != null) {
      saveFrames(subtitles.addTo(List.of(source.item(location)), source).get(0), shots, painter);
    } else if (size != null) {
      saveSubtitles(size, shots, painter);
    } else {
      throw new UsageException("snapshot needs a URI, or --size to draw on the background");
    }
  }

  private CuePainter newPainter() throws PlaybackException {
    CuePainter painter = new CuePainter();
    try {
      if (fonts != null) {
        painter.addFonts(fonts);
      }
    } catch (IOException e) {
      throw Failures.cannotRead(requireNonNull(fonts), e);
    }
    return painter;
  }

  private void saveSubtitles(Size canvasSize, List<Shot> shots, CuePainter painter)
      throws UsageException, PlaybackException {
    MediaItem file = subtitles.namedFile(source);
    List<TimedCue> cues = new ArrayList<>();
    if (file != null) {
      OutputFile.checkDistinct(shots.stream().map(Shot::file).toList(), List.of(file));
      CueSource.read(
          file,
          0,
          subtitles.charset(),
          terminal,
          cue -> {
            TimedCue moved = cue.shiftedBy(subtitles.delayUs());
            if (shots.stream()
                .anyMatch(shot -> moved.startUs() <= shot.timeUs && shot.timeUs < moved.endUs())) {
              cues.add(moved);
            }
          });
    }
    CueIndex index = CueIndex.of(cues);
    for (Shot shot : shots) {
      Canvas canvas = new Canvas(canvasSize, backgroundRgb);
      canvas.draw(painter, new CueGroup(index.at(shot.timeUs), shot.timeUs).cues, shot.timeUs);
      save(canvas, shot);
    }
  }

  /** In order of time, which spares seeks and suits input that cannot seek. */
  private List<Shot> shots() throws UsageException {
    if (timesUs.isEmpty()) {
      throw new UsageException("--at needs a time");
    } else if (timesUs.size() > 1 && !output.contains(COUNTER)) {
      throw new UsageException("with several times, the name after -o needs %s".formatted(COUNTER));
    }
    return IntStream.range(0, timesUs.size())
        .mapToObj(
            i ->
                new Shot(timesUs.get(i), Path.of(output.replace(COUNTER, Integer.toString(i + 1)))))
        .sorted(Comparator.comparingLong(Shot::timeUs))
        .toList();
  }

  private void saveFrames(MediaItem item, List<Shot> shots, CuePainter painter)
      throws UsageException, PlaybackException {
    OutputFile.checkDistinct(shots.stream().map(Shot::file).toList(), List.of(item));
    // On a virtual clock, retries take no time.
    try (FrameExtractor frames =
        Kinora.builder().setClock(VirtualClock.manual()).buildFrameExtractor(item)) {
      abort.onSignal(frames::close);
      subtitles.applyTo(frames);
      Warnings warnings = new Warnings(terminal);
      try {
        checkWithin(item, frames.getDuration(), shots.get(shots.size() - 1).timeUs);
        for (Shot shot : shots) {
          save(draw(frames, shot.timeUs, painter), shot);
        }
      } finally {
        frames.takeWarnings().forEach(warnings::onWarning);
      }
    } catch (CancellationException e) {
      abort.check();
      throw e;
    }
  }

  /** Fails before any file is written. */
  private static void checkWithin(MediaItem item, @Nullable Duration duration, long timeUs)
      throws PlaybackException {
    if (duration != null && timeUs > TimeUnit.MICROSECONDS.convert(duration)) {
      throw Failures.unsuitable(
          item,
          TimeText.precise(Times.usToMs(timeUs + 999))
              + " is past the end at "
              + TimeText.precise(duration.toMillis()));
    }
  }

  private Canvas draw(FrameExtractor frames, long timeUs, CuePainter painter)
      throws PlaybackException {
    Duration position = Duration.of(timeUs, ChronoUnit.MICROS);
    Size box = requireNonNullElse(size, Size.UNKNOWN);
    RgbImage frame = keyframe ? frames.getKeyframe(position, box) : frames.getFrame(position, box);
    long cueTimeUs = keyframe ? frame.positionUs : timeUs;
    Canvas canvas =
        new Canvas(requireNonNullElse(size, new Size(frame.width, frame.height)), backgroundRgb);
    canvas.draw(frame, frames.getVideoSize());
    canvas.draw(painter, frames.getCues(Duration.of(cueTimeUs, ChronoUnit.MICROS)), cueTimeUs);
    return canvas;
  }

  private void save(Canvas canvas, Shot shot) throws PlaybackException {
    byte[] png = canvas.toPng();
    try (OutputFile file = OutputFile.create(shot.file, terminal)) {
      file.write(png);
    }
  }

  private record Shot(long timeUs, Path file) {}
}
