package dev.kinora.app.internal.check;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.app.internal.cli.SourceOptions;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.UsageException;
import dev.kinora.data.Cancellation;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.io.RetryPolicy;
import dev.kinora.streaming.internal.check.Check;
import dev.kinora.streaming.internal.check.Finding;
import dev.kinora.streaming.internal.check.Report;
import java.io.InterruptedIOException;
import java.net.URI;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kinora check}. */
@Command(
    name = "check",
    header = "Fetch and decode every rendition of a stream, and list what is wrong.",
    abbreviateSynopsis = true,
    sortOptions = false)
public final class CheckCommand implements Action {
  private static final int BAR_WIDTH = 30;

  /** Briefer than a player's, since a broken server may fail thousands of segments. */
  private static final RetryPolicy RETRIES =
      RetryPolicy.backoff(2, Duration.ofMillis(50), Duration.ofMillis(200));

  private final Terminal terminal;
  private final Abort abort;
  private int shownPercent = -1;

  @Parameters(paramLabel = "URI", description = "A path or a URL.")
  String location = "";

  @Option(names = "--json", order = 1, description = "Write JSON.")
  boolean json;

  @Mixin SourceOptions source = new SourceOptions();

  public CheckCommand(Terminal terminal, Abort abort) {
    this.terminal = terminal;
    this.abort = abort;
  }

  @Override
  public void run() throws UsageException, PlaybackException {
    if (location.equals("-")) {
      throw new UsageException("check cannot read standard input; give it a path or a URL");
    }
    MediaItem item = source.item(location);
    URI uri = item.localConfiguration.uri;
    Report report = check(item);
    Finding fatal =
        report.findings().stream()
            .filter(finding -> finding.kind() == Finding.Kind.UNREADABLE)
            .findFirst()
            .orElse(null);
    if (json) {
      terminal.print(Verdict.toJson(uri, report).toPage() + "\n");
    } else if (fatal == null) {
      terminal.print(Verdict.toText(report));
    }
    if (report.findingCount() > 0) {
      throw Failures.unsuitable(item, fatal != null ? fatal.message() : "the check failed");
    }
  }

  private Report check(MediaItem item) throws PlaybackException {
    Cancellation cancellation = new Cancellation();
    abort.onSignal(cancellation::cancel);
    try {
      show(0);
      return Check.run(
          item,
          DefaultDataSource.builder().setRetryPolicy(RETRIES).build(),
          new FfmpegCodecs(),
          cancellation,
          this::show);
    } catch (InterruptedIOException e) {
      abort.check();
      throw Failures.of(e);
    } finally {
      terminal.clearStatus();
    }
  }

  private synchronized void show(double share) {
    int percent = (int) Math.round(100 * share);
    if (terminal.isInteractive() && percent > shownPercent) {
      shownPercent = percent;
      int filled = percent * BAR_WIDTH / 100;
      terminal.status(
          "Checking ["
              + "#".repeat(filled)
              + "-".repeat(BAR_WIDTH - filled)
              + "] "
              + percent
              + "%");
    }
  }
}
