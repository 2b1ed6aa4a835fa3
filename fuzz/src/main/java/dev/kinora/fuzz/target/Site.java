package dev.kinora.fuzz.target;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.HttpStatusException;
import dev.kinora.fuzz.Seeds;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A server in memory, made of one input. A line that starts with {@code ~~} begins another answer:
 * it has the name of a file, and then any headers as {@code name:value}. What comes before the
 * first such line is the manifest. Answers of one name are given in turn, and the last for ever.
 * Those that are named {@code *} stand for all other files.
 */
final class Site implements DataSource {
  private static final String DIVIDER = "\n~~";

  private record Answer(Map<String, List<String>> headers, String body, Charset charset) {}

  final URI manifest;
  private final Map<String, Deque<Answer>> answers = new HashMap<>();

  Site(String manifestName, byte[] input) {
    manifest = URI.create("https://site.test/show/" + manifestName + "?token=a%2Db");
    String[] parts = new String(input, StandardCharsets.ISO_8859_1).split(DIVIDER, -1);
    add(manifestName, Map.of(), parts[0]);
    for (int i = 1; i < parts.length; i++) {
      String[] headAndBody = (parts[i].contains("\n") ? parts[i] : parts[i] + "\n").split("\n", 2);
      List<String> words = List.of(headAndBody[0].split(" ", -1));
      Map<String, List<String>> headers = new HashMap<>();
      for (String word : words.subList(1, words.size())) {
        String[] header = word.split(":", 2);
        headers.put(header[0], List.of(header[header.length - 1]));
      }
      add(words.get(0), headers, headAndBody[1]);
    }
  }

  /** Returns an input, from texts with one character for each byte. */
  static byte[] of(String manifest, String... answers) {
    return Stream.concat(Stream.of(manifest), Stream.of(answers))
        .collect(Collectors.joining(DIVIDER))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns a fixture with one character for each byte. */
  static String fixture(String name) throws IOException {
    return new String(Seeds.fixtures(name).get(0), StandardCharsets.ISO_8859_1);
  }

  private void add(String name, Map<String, List<String>> headers, String body) {
    // Guessing at an encoding would take most of the time, and the subtitle targets try it.
    boolean isText = body.startsWith("<") || body.startsWith("#") || body.startsWith("{");
    answers
        .computeIfAbsent(name, unused -> new ArrayDeque<>())
        .add(
            new Answer(
                headers, body, isText ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1));
  }

  @Override
  public synchronized DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    cancellation.throwIfCancelled();
    String path = String.valueOf(spec.uri.getPath());
    Deque<Answer> queue =
        answers.getOrDefault(path.substring(path.lastIndexOf('/') + 1), answers.get("*"));
    if (queue == null) {
      throw new HttpStatusException(spec.uri, 404, Map.of());
    }
    Answer answer = queue.size() > 1 ? queue.remove() : queue.element();
    String status = answer.headers.getOrDefault("status", List.of("")).get(0);
    if (status.matches("[45]\\d\\d")) {
      throw new HttpStatusException(spec.uri, Integer.parseInt(status), answer.headers);
    }
    byte[] bytes = answer.body.getBytes(answer.charset);
    int from = (int) Math.min(spec.position, bytes.length);
    long length = spec.length == DataSpec.LENGTH_UNSET ? bytes.length : spec.length;
    ByteArrayInputStream body =
        new ByteArrayInputStream(bytes, from, (int) Math.min(length, bytes.length));
    return new DataStream() {
      @Override
      public int read(byte[] buffer, int offset, int count) {
        return body.read(buffer, offset, count);
      }

      @Override
      public URI uri() {
        return spec.uri;
      }

      @Override
      public long resourceLength() {
        return bytes.length;
      }

      @Override
      public boolean isSeekable() {
        return true;
      }

      @Override
      public Map<String, List<String>> headers() {
        return answer.headers;
      }

      @Override
      public void close() {}
    };
  }
}
