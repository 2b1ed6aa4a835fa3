package dev.kinora.app.internal.probe;

import dev.kinora.PlaybackException;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.SourceOptions;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kinora probe}. */
@Command(
    name = "probe",
    header = "Show the duration, tracks, chapters and metadata of media.",
    abbreviateSynopsis = true,
    sortOptions = false)
public final class ProbeCommand implements Action {
  private final Terminal terminal;
  private final Abort abort;

  @Parameters(paramLabel = "URI", description = "A path, a URL, or - for standard input.")
  String location = "";

  @Option(names = "--json", order = 1, description = "Write JSON.")
  boolean json;

  @Mixin SourceOptions source = new SourceOptions();

  public ProbeCommand(Terminal terminal, Abort abort) {
    this.terminal = terminal;
    this.abort = abort;
  }

  @Override
  public void run() throws UsageException, PlaybackException {
    MediaFacts facts = MediaFacts.load(source.item(location), abort);
    terminal.print(json ? facts.toJson().toPage() + "\n" : FactSheet.of(facts));
  }
}
