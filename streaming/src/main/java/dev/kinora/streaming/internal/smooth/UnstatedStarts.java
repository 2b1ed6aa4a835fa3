package dev.kinora.streaming.internal.smooth;

import dev.kinora.ErrorCode;
import dev.kinora.TrackType;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.xml.SegmentTimeline;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds where streams start when their manifest numbers the fragments and gives no time.
 *
 * <p>The standard says at zero. FFmpeg writes such manifests too, but names each fragment after its
 * real time, which reordered pictures and the audio encoder's delay move away from zero. Two things
 * give those times away: its Duration is the end of one of the streams, and sound starts one
 * encoder delay before the picture. The few starts that follow are tried in turn.
 */
final class UnstatedStarts {
  /** In samples: FFmpeg's AAC encoder, none, Fraunhofer's and Apple's. */
  private static final int[] ENCODER_DELAYS = {1024, 0, 2048, 2112};

  private UnstatedStarts() {}

  /** Returns the streams, shifted to where their first fragments were found. */
  static List<StreamIndex> find(List<StreamIndex> streams, Fetcher fetcher) throws IOException {
    List<StreamIndex> found = new ArrayList<>();
    for (StreamIndex stream : streams) {
      boolean inDoubt =
          stream.type().isContinuous() && SegmentTimeline.startsByNumber(stream.element());
      found.add(inDoubt ? search(stream, candidates(stream, streams), fetcher) : stream);
    }
    return found;
  }

  private static long[] candidates(StreamIndex stream, List<StreamIndex> all) {
    LongStream.Builder starts = LongStream.builder().add(0).add(stream.statedEnd() - stream.end());
    for (StreamIndex other : all) {
      if (other.type() != stream.type() && other.type().isContinuous()) {
        boolean isAudio = stream.type() == TrackType.AUDIO;
        XmlElement audio = (isAudio ? stream : other).firstLevel();
        int rate = XmlElement.describing(audio.attribute("SamplingRate"));
        long otherStart = other.statedEnd() - other.end();
        if (rate > 0 && otherStart >= 0 && other.timescale() == stream.timescale()) {
          leads(rate, stream.timescale())
              .forEach(lead -> starts.add(isAudio ? otherStart - lead : otherStart + lead));
        }
        break;
      }
    }
    return starts.build().filter(start -> start >= 0).distinct().toArray();
  }

  /** Each delay rounded to the nearest tick, to either side, and to Matroska's milliseconds. */
  private static LongStream leads(int sampleRate, long timescale) {
    return IntStream.of(ENCODER_DELAYS)
        .mapToObj(samples -> (double) samples / sampleRate)
        .flatMapToLong(
            seconds ->
                LongStream.of(
                    Math.round(seconds * timescale),
                    (long) Math.floor(seconds * timescale),
                    (long) Math.ceil(seconds * timescale),
                    Ticks.scale(Math.round(seconds * 1000), timescale, 1000)));
  }

  private static StreamIndex search(StreamIndex stream, long[] starts, Fetcher fetcher)
      throws IOException {
    if (starts.length == 1) {
      return stream;
    }
    for (long start : starts) {
      StreamIndex shifted = stream.shifted(start);
      URI fragment = shifted.fragment(stream.firstLevel(), 0);
      try {
        fetcher.fetch(new Resource(fragment, 0, 1), Fetcher.Purpose.INDEX);
        return shifted;
      } catch (LoadException e) {
        // Only a refusal says that a name is wrong. A server in trouble would fail for them all.
        boolean inTrouble =
            e instanceof HttpStatusException http
                ? http.statusCode >= 500 || http.statusCode == 429
                : e.errorCode != ErrorCode.HTTP_STATUS;
        if (inTrouble && !Uris.isLocal(fragment)) {
          throw e;
        }
      }
    }
    return stream;
  }
}
