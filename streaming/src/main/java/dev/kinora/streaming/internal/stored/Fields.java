package dev.kinora.streaming.internal.stored;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object of a stored format. A getter throws {@link IllegalArgumentException} if its field
 * is missing or of another type.
 */
public final class Fields {
  private static final JsonFactory JSON = new JsonFactory();

  private final Map<String, Object> values = new LinkedHashMap<>();

  public Fields() {}

  /** Reads an object, and throws {@link IllegalArgumentException} if the bytes are not one. */
  public static Fields parse(byte[] bytes) {
    try (JsonParser parser = JSON.createParser(bytes)) {
      parser.nextToken();
      return as(Fields.class, read(parser), "the document");
    } catch (IOException e) {
      // The cause is left out because it quotes the file, which may hold keys and headers.
      throw new IllegalArgumentException("it is not whole JSON");
    }
  }

  /** Sets a field, unless the value is null. What JSON has no type for becomes its text. */
  public Fields put(String name, @Nullable Object value) {
    if (value != null) {
      values.put(name, value);
    }
    return this;
  }

  public Fields putAll(Map<String, String> texts) {
    values.putAll(texts);
    return this;
  }

  /** Sets a number, unless it has the value that stands for its absence. */
  public Fields putUnless(String name, long value, long absent) {
    return put(name, value == absent ? null : value);
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public String text(String name) {
    return as(String.class, values.get(name), name);
  }

  public @Nullable String textOrNull(String name) {
    return has(name) ? text(name) : null;
  }

  public long number(String name) {
    return as(Number.class, values.get(name), name).longValue();
  }

  public long number(String name, long absent) {
    return has(name) ? number(name) : absent;
  }

  public int integer(String name, int absent) {
    return (int) number(name, absent);
  }

  public float fraction(String name) {
    return as(Number.class, values.get(name), name).floatValue();
  }

  public boolean flag(String name) {
    return has(name) && as(Boolean.class, values.get(name), name);
  }

  public Fields object(String name) {
    return as(Fields.class, values.get(name), name);
  }

  /** Returns the fields of an object that holds only text. */
  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    values.keySet().forEach(name -> texts.put(name, text(name)));
    return texts;
  }

  /** Returns the members of an array, which may be missing. */
  public <T> List<T> list(String name, Class<T> type) {
    List<?> members = as(List.class, values.getOrDefault(name, List.of()), name);
    return members.stream().map(member -> as(type, member, name)).toList();
  }

  public <T> List<T> map(String name, Function<Fields, T> reader) {
    return list(name, Fields.class).stream().map(reader).toList();
  }

  public <T> Set<T> set(String name, Function<String, T> reader) {
    return list(name, String.class).stream().map(reader).collect(Collectors.toUnmodifiableSet());
  }

  /** Returns the object in UTF-8. The same fields always give the same bytes. */
  public byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      write(this, out);
      out.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static <T> T as(Class<T> type, @Nullable Object value, String name) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException(name + " is missing or wrong");
    }
    return type.cast(value);
  }

  private static @Nullable Object read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Fields object = new Fields();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        object.put(name, read(parser));
      }
      return object;
    } else if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> members = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        members.add(read(parser));
      }
      return members;
    } else if (token == null || token == JsonToken.VALUE_NULL) {
      return null;
    } else if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token.isNumeric() ? parser.getNumberValue() : parser.getText();
  }

  private static void write(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Fields object) {
      out.writeStartObject();
      for (Map.Entry<String, Object> field : object.values.entrySet()) {
        out.writeFieldName(field.getKey());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Set<?> set) {
      write(set.stream().map(Object::toString).sorted().toList(), out);
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object member : list) {
        write(member, out);
      }
      out.writeEndArray();
    } else if (value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(value.toString());
    }
  }
}
