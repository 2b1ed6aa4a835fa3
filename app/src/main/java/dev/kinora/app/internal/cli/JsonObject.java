package dev.kinora.app.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.kinora.time.Times;
import dev.kinora.view.internal.words.PlainText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object whose members keep their order. A value is null, a string, a number, a boolean, an
 * enum, another object, or a collection or map of those.
 */
public final class JsonObject {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  public JsonObject() {}

  public JsonObject put(String name, @Nullable Object value) {
    members.put(name, value);
    return this;
  }

  public JsonObject putAll(JsonObject other) {
    members.putAll(other.members);
    return this;
  }

  /** Adds a member unless its value is null. */
  public JsonObject putIfKnown(String name, @Nullable Object value) {
    return value == null ? this : put(name, value);
  }

  /** Adds a time, or null for one that is not known. */
  public JsonObject putTime(String name, long time) {
    return put(name, time == Times.UNSET ? null : time);
  }

  /** Returns the members in order. */
  public Map<String, @Nullable Object> members() {
    return Collections.unmodifiableMap(members);
  }

  /** Returns the object on one line. */
  public String toLine() {
    return text(false);
  }

  /** Returns the object on indented lines. */
  public String toPage() {
    return text(true);
  }

  /** Returns the name by which an enum constant appears. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private String text(boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(indented ? json.setPrettyPrinter(indenter()) : json, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return escapeControls(text.toString());
  }

  private static DefaultPrettyPrinter indenter() {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    return new DefaultPrettyPrinter(
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator(""))
        .withObjectIndenter(lines)
        .withArrayIndenter(lines);
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof JsonObject object) {
      write(json, object.members);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        json.writeFieldName(member.getKey().toString());
        write(json, member.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(json, element);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value instanceof Enum<?> constant ? name(constant) : value);
    }
  }

  /**
   * JSON leaves the control codes beyond ASCII's first 32 as they are, but a terminal obeys them.
   */
  public static String escapeControls(String json) {
    StringBuilder safe = new StringBuilder(json.length());
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c > '~' && PlainText.isControl(c)) {
        safe.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }
}
