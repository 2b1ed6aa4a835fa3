package dev.kinora.streaming.internal.manifestless;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.streaming.FormatStream;
import dev.kinora.streaming.FormatStreams;
import dev.kinora.text.TextEncoding;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a {@code .streams.json} file. Its errors quote nothing, since the URLs hold tokens. */
public final class ListParser {
  private static final int MAX_FORMATS = 1000;
  private static final int MAX_BYTES = 8 << 20;
  private static final int MAX_TARGET_MS = 3_600_000;

  private final JsonParser json;
  private final URI uri;

  private ListParser(JsonParser json, URI uri) {
    this.json = json;
    this.uri = uri;
  }

  public static FormatStreams parse(byte[] bytes, URI uri) throws LoadException {
    if (bytes.length > MAX_BYTES) {
      throw new LoadException(
          ErrorCode.LIMIT,
          uri,
          "it exceeds the limit of " + MAX_BYTES + " bytes for a list of streams");
    }
    int line = 1;
    try (JsonParser json = new JsonFactory().createParser(TextEncoding.decode(bytes))) {
      try {
        return new ListParser(json, uri).list();
      } finally {
        line = json.currentLocation().getLineNr();
      }
    } catch (LoadException e) {
      throw e;
    } catch (IOException e) {
      throw new LoadException(ErrorCode.PARSING, uri, "line " + line + ": it is not valid JSON");
    }
  }

  private FormatStreams list() throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw error(line(), "a list of streams must be a JSON object");
    }
    int line = line();
    int targetMs = Format.NO_VALUE;
    List<FormatStream> formats = List.of();
    for (String name = nextMember(); name != null; name = nextMember()) {
      switch (name) {
        case "targetDurationMs" -> targetMs = number(name, 1, MAX_TARGET_MS);
        case "formats" -> formats = formats();
        default -> json.skipChildren();
      }
    }
    if (formats.isEmpty()) {
      throw error(line, "formats is missing or empty");
    } else if (targetMs == Format.NO_VALUE) {
      throw error(line, "targetDurationMs is missing");
    }
    return new FormatStreams(targetMs, formats);
  }

  private List<FormatStream> formats() throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw error(line(), "formats must be an array");
    }
    Map<Integer, FormatStream> byItag = new LinkedHashMap<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (byItag.size() == MAX_FORMATS) {
        throw new LoadException(
            ErrorCode.LIMIT, uri, "it exceeds the limit of " + MAX_FORMATS + " formats");
      }
      int line = line();
      String path = "formats[" + byItag.size() + "]";
      FormatStream format = format(path);
      if (byItag.put(format.itag(), format) != null) {
        throw error(line, path + ".itag is that of an earlier format");
      }
    }
    return List.copyOf(byItag.values());
  }

  private FormatStream format(String path) throws IOException {
    int line = line();
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw error(line, path + " must be an object");
    }
    Map<String, Integer> numbers = new HashMap<>();
    Map<String, String> texts = new HashMap<>();
    URI url = null;
    for (String name = nextMember(); name != null; name = nextMember()) {
      String member = path + "." + name;
      switch (name) {
        case "itag", "bitrate", "width", "height" ->
            numbers.put(name, number(member, 0, Integer.MAX_VALUE));
        case "mimeType", "language" -> texts.put(name, text(member));
        case "url" -> url = url(member);
        default -> json.skipChildren();
      }
    }
    Integer itag = numbers.get("itag");
    if (itag == null || url == null) {
      throw error(line, path + (itag == null ? ".itag" : ".url") + " is missing");
    } else if (!texts.containsKey("mimeType") && itag != FormatStreams.DEFAULT_CAPTION_ITAG) {
      throw error(line, path + ".mimeType is missing");
    }
    return new FormatStream(
        itag,
        texts.getOrDefault("mimeType", ""),
        url,
        numbers.getOrDefault("bitrate", Format.NO_VALUE),
        numbers.getOrDefault("width", Format.NO_VALUE),
        numbers.getOrDefault("height", Format.NO_VALUE),
        texts.getOrDefault("language", "").isEmpty() ? null : texts.get("language"));
  }

  /** Moves to the value of the next member that is not null, and returns its name. */
  private @Nullable String nextMember() throws IOException {
    String name = json.nextFieldName();
    while (name != null && json.nextToken() == JsonToken.VALUE_NULL) {
      name = json.nextFieldName();
    }
    return name;
  }

  /** Services that make such lists often quote their numbers. */
  private int number(String member, int least, int most) throws IOException {
    String text = json.getText();
    double value =
        text.matches("\\d{1,12}(\\.\\d{1,20})?") ? Math.rint(Double.parseDouble(text)) : -1;
    if (value < least || value > most) {
      throw error(line(), member + " must be a number from " + least + " to " + most);
    }
    return (int) value;
  }

  private String text(String member) throws IOException {
    if (json.currentToken() != JsonToken.VALUE_STRING) {
      throw error(line(), member + " must be a string");
    }
    return json.getText().strip();
  }

  private URI url(String member) throws IOException {
    String text = text(member);
    try {
      URI url = Uris.resolve(uri, text);
      if (text.isBlank() || !url.isAbsolute() || url.isOpaque()) {
        throw error(line(), member + " must be a URL that can take a query");
      }
      return url;
    } catch (IllegalArgumentException e) {
      throw error(line(), member + ": " + e.getMessage());
    }
  }

  private int line() {
    return Math.max(1, json.currentTokenLocation().getLineNr());
  }

  private LoadException error(int line, String reason) {
    return new LoadException(ErrorCode.PARSING, uri, "line " + line + ": " + reason);
  }
}
