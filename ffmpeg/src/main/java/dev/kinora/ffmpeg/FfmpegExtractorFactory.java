package dev.kinora.ffmpeg;

import dev.kinora.Limits;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.ExtractorInput;
import dev.kinora.ffmpeg.internal.Natives;
import dev.kinora.ffmpeg.internal.demux.FfmpegExtractor;
import java.io.IOException;

/**
 * Reads whole files with FFmpeg: MP4, Matroska, MPEG-TS, Ogg, MP3 and the rest of docs/formats.md.
 *
 * <p>The container is found by its content. FFmpeg sees only the bytes of the input, and opens no
 * file or URL of its own, whatever the content refers to.
 */
public final class FfmpegExtractorFactory implements Extractor.Factory {
  private final Limits limits;

  /** Creates a factory whose extractors refuse content past the limits. */
  public FfmpegExtractorFactory(Limits limits) {
    this.limits = limits;
  }

  @Override
  public Extractor open(ExtractorInput input) throws IOException {
    Natives.load();
    return FfmpegExtractor.open(input, limits);
  }
}
