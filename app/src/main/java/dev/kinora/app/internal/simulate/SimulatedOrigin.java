package dev.kinora.app.internal.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Serves a movie as DASH from memory. Its segments come at the pace of a trace; the manifest and
 * the initialization segment take no time.
 */
final class SimulatedOrigin implements DataSource {
  /** The player treats this as remote, but nothing is ever sent to it. */
  static final URI MANIFEST = URI.create("http://simulation.invalid/movie.mpd");

  private static final Pattern SEGMENT = Pattern.compile("/(\\d+)/(\\d+)\\.m4s");

  private final Movie movie;
  private final Trace trace;
  private final Clock clock;

  SimulatedOrigin(Movie movie, Trace trace, Clock clock) {
    this.movie = movie;
    this.trace = trace;
    this.clock = clock;
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    String path = spec.uri.getPath();
    Matcher segment = SEGMENT.matcher(path);
    if (!segment.matches()) {
      byte[] bytes =
          path.equals(MANIFEST.getPath()) ? manifest().getBytes(UTF_8) : Fragments.initialization();
      return new Answer(spec, bytes, bytes.length);
    }
    int rendition = movie.bitratesKbps().indexOf(Integer.parseInt(segment.group(1)));
    int index = Integer.parseInt(segment.group(2));
    int size = movie.segmentBytes().get(index).get(rendition);
    Answer answer =
        new Answer(spec, Fragments.segmentHeader(index, movie.segmentDurationMs(), size), size);
    answer.transfer = new TracedTransfer(trace, clock, cancellation, answer.end - answer.position);
    answer.transfer.connect();
    return answer;
  }

  private String manifest() {
    return String.format(
        Locale.ROOT,
        """
        <MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="static" mediaPresentationDuration="PT%sS">
          <Period>
            <AdaptationSet mimeType="video/mp4" codecs="%s" segmentAlignment="true">
              <SegmentTemplate timescale="1000" duration="%d" startNumber="0"
                  initialization="init.mp4" media="$RepresentationID$/$Number$.m4s"/>
              %s
            </AdaptationSet>
          </Period>
        </MPD>
        """,
        BigDecimal.valueOf(movie.durationMs(), 3).toPlainString(),
        Fragments.CODECS,
        movie.segmentDurationMs(),
        movie.bitratesKbps().stream()
            .map(kbps -> "<Representation id=\"" + kbps + "\" bandwidth=\"" + kbps + "000\"/>")
            .collect(joining()));
  }

  /** A range of a resource that is some bytes and then zeros. */
  private static final class Answer implements DataStream {
    private final URI uri;
    private final byte[] head;
    private final int size;
    private final int end;
    private int position;
    private @Nullable TracedTransfer transfer;

    Answer(DataSpec spec, byte[] head, int size) throws LoadException {
      if (spec.position > size) {
        throw new LoadException(ErrorCode.IO, spec.uri, "the range starts past the end");
      }
      this.head = head;
      this.size = size;
      uri = spec.uri;
      position = (int) spec.position;
      end =
          spec.length == DataSpec.LENGTH_UNSET
              ? size
              : position + (int) Math.min(size - position, spec.length);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (length == 0) {
        return 0;
      } else if (position == end) {
        return -1;
      }
      int count = transfer == null ? Math.min(length, end - position) : transfer.take(length);
      Arrays.fill(buffer, offset, offset + count, (byte) 0);
      if (position < head.length) {
        System.arraycopy(head, position, buffer, offset, Math.min(count, head.length - position));
      }
      position += count;
      return count;
    }

    @Override
    public URI uri() {
      return uri;
    }

    @Override
    public long resourceLength() {
      return size;
    }

    @Override
    public boolean isSeekable() {
      return true;
    }

    @Override
    public void close() {}
  }
}
