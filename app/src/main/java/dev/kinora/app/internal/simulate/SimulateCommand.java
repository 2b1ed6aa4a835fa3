package dev.kinora.app.internal.simulate;

import dev.kinora.PlaybackException;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.TimeText;
import dev.kinora.app.internal.cli.UsageException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kinora simulate}. */
@Command(
    name = "simulate",
    header = "Try the bitrate rule on a recorded network, in virtual time.",
    sortSynopsis = false,
    sortOptions = false)
public final class SimulateCommand implements Action {
  private final Terminal terminal;
  private final Abort abort;

  @Option(
      names = "--movie",
      required = true,
      paramLabel = "FILE",
      order = 1,
      description = "JSON with segment_duration_ms, bitrates_kbps and segment_sizes_bits.")
  Path movieFile = Path.of("");

  @Option(
      names = "--trace",
      required = true,
      paramLabel = "FILE",
      order = 2,
      description = "A JSON list of duration_ms, bandwidth_kbps and latency_ms. It repeats.")
  Path traceFile = Path.of("");

  @Option(
      names = "--max-buffer",
      paramLabel = "T",
      converter = TimeText.class,
      order = 3,
      description = "The most to buffer; 50 s by default.")
  long maxBufferUs = 50_000_000;

  @Option(names = "--json", order = 4, description = "Write JSON.")
  boolean json;

  public SimulateCommand(Terminal terminal, Abort abort) {
    this.terminal = terminal;
    this.abort = abort;
  }

  @Override
  public void run() throws UsageException, PlaybackException {
    Movie movie = Movie.read(movieFile);
    Trace trace = Trace.read(traceFile);
    if (maxBufferUs < movie.segmentDurationUs()) {
      throw new UsageException(
          "--max-buffer must hold a segment, which lasts "
              + TimeText.precise(movie.segmentDurationMs()));
    }
    Simulation result = Simulation.run(movie, trace, maxBufferUs, abort);
    terminal.print(json ? result.toJson().toPage() + "\n" : result.toText());
  }
}
