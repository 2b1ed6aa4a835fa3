package dev.kinora.bench;

import dev.kinora.paint.CuePainter;
import dev.kinora.text.CueIndex;
import dev.kinora.text.Subtitles;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Compares the processor time for a 1080p frame of ASS with libass's. Each side plays the first
 * four seconds of a script with its fonts loaded and its caches empty, and its best round counts.
 * It needs a C compiler and libass. Kinora gives ARGB pixels and libass gives masks, so like is
 * compared with like when libass's masks are coloured too, in the frames that it says have changed.
 * The arguments are scripts, in place of the project's two scenes.
 */
final class AssFrames {
  private static final Rectangle SCREEN = new Rectangle(1920, 1080);
  private static final int RATE = 24;
  private static final int FRAMES = 4 * RATE;

  private static final int ROUNDS = 3;
  private static final int WARMING_ROUNDS = Integer.getInteger("warming", 60);

  private AssFrames() {}

  static void run(List<String> arguments) throws Exception {
    List<Path> scripts =
        arguments.isEmpty()
            ? Stream.of("dialogue", "karaoke")
                .map(name -> Main.file("fixtures/media/typesetting/scene-" + name + ".ass"))
                .toList()
            : arguments.stream().map(Path::of).toList();
    Path program = Files.createTempFile("libass-frames", "");
    try {
      output(
          "cc",
          "-O3",
          "-march=native",
          "-o",
          program,
          Main.file("bench/libass-frames.c"),
          "-l:libass.so.9");
      for (Path script : scripts) {
        String[] libass =
            output(program, script, SCREEN.width, SCREEN.height, FRAMES, RATE)
                .strip()
                .split(" ", -1);
        CueIndex cues = CueIndex.of(Subtitles.read(script).cues);
        long rasterisedNs = bestNs(cues, false, WARMING_ROUNDS + ROUNDS);
        report(script, "both make ARGB pixels", rasterisedNs, Long.parseLong(libass[2]));
        report(script, "libass stops at masks", rasterisedNs, Long.parseLong(libass[0]));
        report(
            script,
            "both blend onto a frame",
            bestNs(cues, true, ROUNDS),
            Long.parseLong(libass[1]));
      }
    } finally {
      Files.deleteIfExists(program);
    }
  }

  private static long bestNs(CueIndex cues, boolean blending, int rounds) {
    Graphics2D graphics =
        new BufferedImage(SCREEN.width, SCREEN.height, BufferedImage.TYPE_INT_RGB).createGraphics();
    graphics.setClip(blending ? SCREEN : new Rectangle());
    long best = Long.MAX_VALUE;
    for (int round = 0; round < rounds; round++) {
      CuePainter painter = new CuePainter();
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      for (int frame = 0; frame < FRAMES; frame++) {
        long timeUs = frame * 1_000_000L / RATE;
        painter.paint(graphics, cues.at(timeUs), timeUs, SCREEN);
      }
      best = Math.min(best, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    }
    graphics.dispose();
    return best;
  }

  private static void report(Path script, String what, long kinoraNs, long libassNs) {
    System.out.printf(
        Locale.ROOT,
        "%-20s %-24s Kinora %.3f ms, libass %.3f ms a frame: %.2f times%n",
        script.getFileName(),
        what,
        kinoraNs / 1e6 / FRAMES,
        libassNs / 1e6 / FRAMES,
        (double) kinoraNs / libassNs);
  }

  private static String output(Object... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed");
    }
    return output;
  }
}
