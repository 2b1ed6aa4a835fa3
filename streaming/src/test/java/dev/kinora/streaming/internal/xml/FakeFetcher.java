package dev.kinora.streaming.internal.xml;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Serves what a test puts in it, and notes requests and warnings. */
public final class FakeFetcher implements Fetcher {
  public static final URI MANIFEST = URI.create("https://origin.test/show/manifest");

  public final List<Resource> requests = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public Limits limits = Limits.DEFAULT;
  private final Map<URI, byte[]> files = new HashMap<>();

  public static Document document(String text) {
    return new Document(MANIFEST, text.getBytes(StandardCharsets.UTF_8));
  }

  public void serve(String name, byte[] bytes) {
    files.put(MANIFEST.resolve(name), bytes);
  }

  /** Returns all the segments of a rendition's best location. */
  public List<Segment> segments(Rendition rendition) throws IOException {
    SegmentIndex index = rendition.locations().get(0).index().load(this);
    return LongStream.range(index.firstNumber(), index.endNumber()).mapToObj(index::get).toList();
  }

  /** Returns a segment's URL, relative to the manifest where it can be. */
  public static String name(Segment segment) {
    return MANIFEST.resolve(".").relativize(requireNonNull(segment.resource()).uri()).toString();
  }

  @Override
  public Document fetch(Resource resource, Purpose purpose) throws IOException {
    requests.add(resource);
    byte[] bytes = files.get(resource.uri());
    if (bytes == null) {
      throw new LoadException(ErrorCode.HTTP_STATUS, resource.uri(), "not found");
    }
    long end = resource.length() < 0 ? bytes.length : resource.offset() + resource.length();
    return new Document(
        resource.uri(), Arrays.copyOfRange(bytes, (int) resource.offset(), (int) end));
  }

  @Override
  public Document post(URI uri, Map<String, String> headers, byte[] body) {
    throw new AssertionError("A manifest reader posts nothing");
  }

  @Override
  public Cancellation cancellation() {
    return new Cancellation();
  }

  @Override
  public LiveContext live() {
    throw new AssertionError("Nothing here is live");
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public long startingBitrate() {
    return 1_000_000;
  }

  @Override
  public void warn(URI uri, String reason) {
    warnings.add(reason);
  }
}
