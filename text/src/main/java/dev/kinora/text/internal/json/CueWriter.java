package dev.kinora.text.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.FontFile;
import dev.kinora.text.internal.png.PngEncoder;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HexFormat;
import java.util.List;

/** Writes a cue as JSON. */
public final class CueWriter {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final JsonGenerator json;

  private CueWriter(JsonGenerator json) {
    this.json = json;
  }

  public static String write(Cue cue) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      CueWriter writer = new CueWriter(json);
      json.writeStartObject();
      // The plain text stands at the top, and always, since it is all that most scripts want.
      if (cue.text == null) {
        json.writeNullField("text");
      } else {
        writer.writeText(cue.text);
      }
      writer.writeMembers(cue, "text");
      json.writeEndObject();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  private void writeText(StyledText text) throws IOException, ReflectiveOperationException {
    json.writeStringField("text", text.toString());
    writeMembers(text, "");
  }

  private void writeMembers(Object owner, String leftOut)
      throws IOException, ReflectiveOperationException {
    for (Members.Member member : Members.of(owner.getClass())) {
      Object value = member.getter().get(owner);
      if (value == null || member.name().equals(leftOut)) {
        continue;
      }
      json.writeFieldName(member.name());
      if (member.isColor()) {
        json.writeString(
            "#"
                + HexFormat.of()
                    .withUpperCase()
                    .toHexDigits(Integer.rotateLeft((Integer) value, Byte.SIZE)));
      } else {
        writeValue(value, member.type());
      }
    }
  }

  private void writeValue(Object value, Type declared)
      throws IOException, ReflectiveOperationException {
    boolean named = declared instanceof Class<?> type && type.isInterface();
    if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        writeValue(element, ((ParameterizedType) declared).getActualTypeArguments()[0]);
      }
      json.writeEndArray();
    } else if (value instanceof Enum<?> constant && !named) {
      json.writeString(Members.nameOf(constant));
    } else if (value instanceof String || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeStartObject();
      if (named) {
        json.writeStringField(
            Members.TYPE,
            Members.nameOf(
                value instanceof Enum<?> constant
                    ? constant.getDeclaringClass()
                    : value.getClass()));
      }
      writeObject(value);
      json.writeEndObject();
    }
  }

  private void writeObject(Object value) throws IOException, ReflectiveOperationException {
    if (value instanceof StyledText text) {
      writeText(text);
      return;
    }
    writeMembers(value, "");
    if (value instanceof Enum<?> constant) {
      json.writeStringField("value", Members.nameOf(constant));
    } else if (value instanceof CueImage image) {
      json.writeBinaryField("png", PngEncoder.encode(image));
    } else if (value instanceof FontFile font) {
      byte[] bytes = new byte[font.getBytes().remaining()];
      font.getBytes().get(bytes);
      json.writeBinaryField("bytes", bytes);
    }
  }
}
