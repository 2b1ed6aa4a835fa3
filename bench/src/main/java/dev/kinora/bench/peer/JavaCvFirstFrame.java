package dev.kinora.bench.peer;

import java.io.IOException;
import org.bytedeco.javacv.FFmpegFrameGrabber;

/** Says so as soon as JavaCV has a file's first frame, and ends. */
final class JavaCvFirstFrame {
  private JavaCvFirstFrame() {}

  public static void main(String[] args) throws IOException {
    try (FFmpegFrameGrabber grabber = new FFmpegFrameGrabber(args[0])) {
      grabber.start();
      System.out.println(grabber.grabImage().imageWidth);
    }
  }
}
