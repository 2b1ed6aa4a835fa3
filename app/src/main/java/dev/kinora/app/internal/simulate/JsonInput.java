package dev.kinora.app.internal.simulate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.kinora.ErrorCode;
import dev.kinora.PlaybackException;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.internal.Unforeseen;
import dev.kinora.io.DefaultDataSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON file. It knows its place, so that a complaint can name it.
 *
 * @param place a path such as {@code [3].latency_ms}; empty for the whole file
 * @param value a map, a list, a double, or the token of anything else; null if it is missing
 */
record JsonInput(Path file, String place, @Nullable Object value) {
  private static final int MAX_BYTES = 32 << 20;

  static JsonInput read(Path file) throws PlaybackException {
    JsonInput whole = new JsonInput(file, "", null);
    try (DataStream stream =
            DefaultDataSource.builder()
                .build()
                .open(DataSpec.of(file.toUri()), new Cancellation());
        JsonParser json = new JsonFactory().createParser(stream.readAll(MAX_BYTES, "JSON"))) {
      if (json.nextToken() == null) {
        throw whole.fault("is empty");
      }
      Object value = parse(json);
      if (json.nextToken() != null) {
        throw whole.fault("has more than one JSON value");
      }
      return new JsonInput(file, "", value);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw whole.fault(
          at == null
              ? "is too deeply nested, or has a value that is too long"
              : "is not valid JSON at line " + at.getLineNr() + ", column " + at.getColumnNr());
    } catch (LoadException e) {
      throw new PlaybackException(e.errorCode, e.getMessage(), e);
    } catch (IOException e) {
      throw new PlaybackException(ErrorCode.IO, file + ": " + Unforeseen.reason(e), e);
    }
  }

  JsonInput member(String name) throws PlaybackException {
    if (!(value instanceof Map<?, ?> members)) {
      throw expected("an object");
    }
    return new JsonInput(file, place.isEmpty() ? name : place + "." + name, members.get(name));
  }

  /** Returns the elements of a list, which must have some. */
  List<JsonInput> elements() throws PlaybackException {
    if (!(value instanceof List<?> values) || values.isEmpty()) {
      throw expected("a list that is not empty");
    }
    List<JsonInput> elements = new ArrayList<>();
    for (Object element : values) {
      elements.add(new JsonInput(file, place + "[" + elements.size() + "]", element));
    }
    return elements;
  }

  double number(long min, long max) throws PlaybackException {
    if (!(value instanceof Double number) || number < min || number > max) {
      throw expected("a number from " + min + " to " + max);
    }
    return number;
  }

  int wholeNumber(int min, int max) throws PlaybackException {
    double number = number(min, max);
    if (number != Math.rint(number)) {
      throw expected("a whole number");
    }
    return (int) number;
  }

  /** Returns a failure that says something about this value, such as "must rise". */
  PlaybackException fault(String predicate) {
    return new PlaybackException(
        ErrorCode.PARSING, file + ": " + (place.isEmpty() ? "it" : place) + " " + predicate);
  }

  private PlaybackException expected(String kind) {
    return fault(value == null ? "is missing" : "must be " + kind);
  }

  private static Object parse(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> members = new HashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        members.put(name, parse(json));
      }
      return members;
    } else if (token == JsonToken.START_ARRAY) {
      List<Object> elements = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        elements.add(parse(json));
      }
      return elements;
    }
    return token.isNumeric() ? json.getDoubleValue() : token;
  }
}
