package dev.kinora.bench.speed;

import static java.util.Objects.requireNonNull;

import dev.kinora.bench.manifest.ManifestReading;
import dev.kinora.bench.stream.RoundTrips;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The speed benchmark: what is compared with what, and the targets. */
public final class Speed {
  private static final int WINDOW_SECONDS = 30;

  private final Path media;
  private final Table table = new Table(System.out);

  private interface Part {
    void measure(Speed speed) throws IOException, InterruptedException;
  }

  private Speed(Path media) {
    this.media = media;
  }

  /** The first argument is the folder of media; any others name the parts to run. */
  public static void run(List<String> arguments) throws IOException, InterruptedException {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("decode", Speed::decode);
    parts.put("window", Speed::window);
    parts.put("cold", Speed::coldStart);
    parts.put("warm", Speed::warmStartAndSeeks);
    parts.put("steady", Speed::steadyPlayback);
    parts.put("many", Speed::manyPlayers);
    parts.put("manifests", Speed::manifests);
    parts.put("trips", Speed::roundTrips);
    parts.put("rgb", Speed::conversion);
    List<String> named = arguments.subList(1, arguments.size());
    if (!parts.keySet().containsAll(named)) {
      System.err.println("The parts are " + String.join(", ", parts.keySet()));
      System.exit(2);
    }
    Speed speed = new Speed(Path.of(arguments.get(0)));
    // The first run of a build unpacks FFmpeg's libraries and makes its class archive.
    Program.inTurn(2, Program.kinora("play", "--fast", "--length", 1, speed.clip("h264.mp4")));
    for (String name : named.isEmpty() ? parts.keySet() : named) {
      requireNonNull(parts.get(name)).measure(speed);
    }
  }

  private void decode() throws IOException, InterruptedException {
    decode("H.264", clip("h264.mp4"));
    decode("HEVC", clip("hevc.mp4"));
    decode("VP9", clip("vp9.webm"));
  }

  private void decode(String codec, Path clip) throws IOException, InterruptedException {
    List<Figures> runs =
        Program.inTurn(
            3,
            Program.kinora("play", "--fast", clip),
            Program.of("ffmpeg", "-nostdin", "-v", "error", "-i", clip, "-f", "null", "-"));
    compare(
        "`play --fast`, 60 s of " + codec,
        "s",
        Program.WALL_S,
        runs.get(0),
        "FFmpeg",
        runs.get(1),
        1.15);
  }

  private void window() throws IOException, InterruptedException {
    window(1920, 1080);
    window(1280, 720);
  }

  private void window(int width, int height) throws IOException, InterruptedException {
    Path clip = clip("h264.mp4");
    String size = width + "x" + height;
    List<Figures> runs =
        Program.inTurn(
            3,
            Program.kinora("play", "--quit", "--length", WINDOW_SECONDS, "--size", size, clip),
            Program.of(
                "mpv",
                "--no-config",
                "--really-quiet",
                "--vo=x11",
                "--ao=pulse",
                "--length=" + WINDOW_SECONDS,
                "--geometry=" + size,
                clip),
            Program.peer("VlcjWindow", clip, width, height, WINDOW_SECONDS));
    String work = " for " + WINDOW_SECONDS + " s in a " + height + "p window";
    compare("CPU" + work, "s", Program.CPU_S, runs.get(0), "mpv", runs.get(1), 1.25);
    compare("CPU" + work, "s", Program.CPU_S, runs.get(0), "vlcj", runs.get(2), 0.65);
    compare("Peak memory" + work, "MB", Program.PEAK_MB, runs.get(0), "vlcj", runs.get(2), 0.75);
  }

  private void coldStart() throws IOException, InterruptedException {
    Path clip = clip("h264.mp4");
    List<Figures> runs =
        Program.inTurn(
            15,
            Program.kinora("play", "--headless", "--length", 0.1, "--frames", "-", clip),
            Program.library(FirstFrame.class, clip),
            Program.peer("JavaCvFirstFrame", clip));
    String work = "Process start to first frame, ";
    compare(
        work + "the command", "ms", Program.FIRST_LINE_MS, runs.get(0), "JavaCV", runs.get(2), 0.8);
    compare(
        work + "the library on a plain JVM",
        "ms",
        Program.FIRST_LINE_MS,
        runs.get(1),
        "JavaCV",
        runs.get(2),
        0.8);
  }

  private void warmStartAndSeeks() throws IOException, InterruptedException {
    List<Figures> usual = warm(clip("h264.mp4"));
    List<Figures> sparse = warm(clip("h264-long-gop.mp4"));
    compare(
        "`prepare` to first frame, warm", "ms", "start", usual.get(0), "JavaCV", usual.get(1), 0.5);
    compare(
        "Exact seek, keyframes 2 s apart", "ms", "seek", usual.get(0), "JavaCV", usual.get(1), 0.8);
    compare(
        "Exact seek, keyframes 10 s apart",
        "ms",
        "seek",
        sparse.get(0),
        "JavaCV",
        sparse.get(1),
        0.8);
  }

  private static List<Figures> warm(Path clip) throws IOException, InterruptedException {
    return Program.inTurn(
        3, Program.library(WarmPlayer.class, clip), Program.peer("JavaCvWarm", clip));
  }

  private void steadyPlayback() throws IOException, InterruptedException {
    List<Figures> runs =
        Program.inTurn(
            1,
            Program.library(SteadyPlayer.class, clip("h264.mp4")),
            Program.library(SteadyPlayer.class, clip("h264-60.mp4")));
    Figures usual = runs.get(0);
    Figures quick = runs.get(1);
    String offset = "Frame painted against the audio clock, 99th percentile, ";
    table.limit(offset + "1080p30", "ms", usual.median("offset"), 10);
    table.limit(offset + "1080p60", "ms", quick.median("offset"), 10);
    table.limit("Frames lost at 1080p60", "", quick.worst("lost"), 0);
    table.limit("CPU while paused", "%", usual.median("paused"), 1);
    table.limit("Java allocation while playing", "MB/s", usual.median("allocation"), 1);
  }

  private void manyPlayers() throws IOException, InterruptedException {
    Path clip = clip("h264-360p.mp4");
    List<Figures> runs =
        Program.inTurn(
            1,
            Program.library(ManyPlayers.class, clip, 16),
            Program.library(ManyPlayers.class, clip, 1));
    compare("CPU of sixteen 360p players", "%", "load", runs.get(0), "one", runs.get(1), 16);
    table.limit(
        "Frames lost by sixteen 360p players in their first second",
        "",
        runs.get(0).worst("lost-at-start"),
        0);
    table.limit("Frames lost by them in the next 40 s", "", runs.get(0).worst("lost"), 0);
  }

  private void conversion() throws IOException, InterruptedException {
    conversion("8-bit", "h264.mp4");
    conversion("10-bit", "10-bit.mp4");
    conversion("PQ", "pq.mp4");
    conversion("HLG", "hlg.mp4");
  }

  private void conversion(String kind, String name) throws IOException, InterruptedException {
    Figures costs = Program.library(RgbCost.class, clip(name)).run();
    table.figure("`readRgb` of " + kind + " 1080p", "ms", costs.median("rgb-1080"));
    table.figure("`readRgb` of " + kind + " 1080p, to 720p", "ms", costs.median("rgb-720"));
  }

  private void manifests() throws IOException, InterruptedException {
    Figures read =
        Program.library(ManifestReading.class, "hls", "dash")
            .withJavaOptions("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
            .run();
    manifest("HLS playlist", "hls", "lines", read);
    manifest("DASH timeline", "dash", "StAX", read);
  }

  private void manifest(String kind, String key, String barePass, Figures read) {
    table.ratio(
        kind + " of 43,200 segments",
        "ms",
        read.median(key),
        barePass,
        read.median(key + "-bare"),
        3);
    table.ratio(
        kind + " ten times as long", "ms", read.median(key + "-x10"), "once", read.median(key), 12);
  }

  private void roundTrips() throws IOException, InterruptedException {
    Figures starts = Program.library(RoundTrips.class).run();
    table.limit(
        "Round trips beyond the protocol's, worst kind of stream", "", starts.worst("needless"), 0);
    table.figure(
        "Time to first frame beyond those trips, median kind", "ms", starts.median("overhead"));
  }

  private void compare(
      String work,
      String unit,
      String figure,
      Figures own,
      String peer,
      Figures theirs,
      double most) {
    table.ratio(work, unit, own.median(figure), peer, theirs.median(figure), most);
  }

  private Path clip(String name) {
    return media.resolve(name);
  }
}
