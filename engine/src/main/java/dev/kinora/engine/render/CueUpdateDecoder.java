package dev.kinora.engine.render;

import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.text.CueProvider;
import dev.kinora.engine.internal.text.CueUpdate;
import dev.kinora.text.CueDecoder;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Runs a {@link CueDecoder} as a {@link Decoder}. */
final class CueUpdateDecoder implements Decoder<DecodedText> {
  private final String name;
  private final CueDecoder decoder;
  private @Nullable DecodedText decoded;

  CueUpdateDecoder(String name, CueDecoder decoder) {
    this.name = name;
    this.decoder = decoder;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void send(SampleInfo info, ByteBuffer data) {
    decoded =
        new DecodedText(
            info,
            info.customData() instanceof CueProvider ? null : new CueUpdate(decoder, info, data));
  }

  @Override
  public void sendEndOfStream() {}

  @Override
  public @Nullable DecodedText receive() {
    DecodedText update = decoded;
    decoded = null;
    return update;
  }

  @Override
  public void flush() {
    decoded = null;
    decoder.flush();
  }

  @Override
  public void close() {
    decoder.close();
  }
}
