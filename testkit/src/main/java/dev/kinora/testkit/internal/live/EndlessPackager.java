package dev.kinora.testkit.internal.live;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.ascii;

import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves a broadcast as one body without end, which starts with a burst of the recent past. */
public final class EndlessPackager implements Packager {
  /** What the body is: AAC with ICY titles, or a transport stream. */
  public enum Mode {
    RADIO,
    TRANSPORT_STREAM
  }

  private static final long BURST_US = 4_000_000;
  private static final long SECOND_US = 1_000_000;
  private static final int TITLE_INTERVAL_BYTES = 128;
  private static final int TITLE_BYTES = 32;

  private final Air air;
  private final Mode mode;

  public EndlessPackager(Air air, Mode mode) {
    this.air = air;
    this.mode = mode;
  }

  @Override
  public String entry() {
    return "live";
  }

  @Override
  public OriginResponse respond(List<String> path, OriginRequest request) {
    if (!path.equals(List.of(entry())) || air.hasEnded()) {
      return Packager.notFound();
    }
    OriginResponse ok = OriginResponse.status(200).withHeader("Connection", "close");
    if (mode == Mode.TRANSPORT_STREAM) {
      TransportPackets packets = new TransportPackets(Rendition.HIGH, air.settings);
      return ok.withBody(new PacedBody(new Flow(piece -> packets.pack(piece, 0))));
    }
    OriginResponse station =
        ok.withHeader("icy-name", "Seconds").withHeader("Content-Type", "audio/aac");
    return "1".equals(request.header("Icy-MetaData"))
        ? station
            .withHeader("icy-metaint", TITLE_INTERVAL_BYTES)
            .withBody(new PacedBody(new Flow(new Titles())))
        : station.withBody(new PacedBody(new Flow(EndlessPackager::sound)));
  }

  private static byte[] sound(Span piece) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    piece.ticks(Sounds.FRAME_US).mapToObj(Sounds::adts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  private final class Flow implements PacedBody.Pieces {
    private final Function<Span, byte[]> packing;
    private long sentUs = Math.max(0, air.publishedUs() - BURST_US) / SECOND_US * SECOND_US;

    private final int run = air.run();

    Flow(Function<Span, byte[]> packing) {
      this.packing = packing;
    }

    @Override
    public byte @Nullable [] next() throws IOException {
      Span piece = new Span(sentUs, sentUs + Air.PART_US);
      sentUs = piece.toUs();
      return air.run() == run && air.await(sentUs) ? packing.apply(piece) : null;
    }
  }

  /** Puts the current title into the sound after each so many bytes. */
  private static final class Titles implements Function<Span, byte[]> {
    private long soundBytes;

    @Override
    public byte[] apply(Span piece) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      for (byte b : sound(piece)) {
        out.write(b);
        if (++soundBytes % TITLE_INTERVAL_BYTES == 0) {
          out.write(TITLE_BYTES / 16);
          out.writeBytes(
              Arrays.copyOf(
                  ascii("StreamTitle='" + Marks.title(piece.fromUs()) + "';"), TITLE_BYTES));
        }
      }
      return out.toByteArray();
    }
  }
}
