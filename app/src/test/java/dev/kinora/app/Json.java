package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Parsed JSON, as the values at each path such as {@code /tracks/0/type}. */
public record Json(Map<String, Object> values) {
  public static Json parse(String text) {
    Map<String, Object> values = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          values.put(parser.getParsingContext().pathAsPointer().toString(), scalar(parser, token));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Json(values);
  }

  public static Json read(Path file) throws IOException {
    return parse(Files.readString(file));
  }

  private static Object scalar(JsonParser parser, JsonToken token) throws IOException {
    if (token.isNumeric()) {
      return parser.getNumberValue();
    } else if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return parser.getValueAsString();
  }

  /** Returns the value at a path that must exist. */
  public Object at(String path) {
    assertThat(values).containsKey(path);
    return values.get(path);
  }
}
