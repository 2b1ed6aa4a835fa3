package dev.kinora.text.internal.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.StyledText;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.FontFile;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.png.PngDecoder;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what {@link CueWriter} writes. Members that it does not know are ignored. */
public final class CueParser {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  /** A value in the tree, and what it is bound to. */
  private static final int NODE_BYTES = 200;

  /** The parser's buffer, the string and its bytes. */
  private static final int BYTES_PER_CHARACTER = 6;

  private final Allowance allowance = new Allowance(SubtitleLimits.DEFAULT);

  private CueParser() {}

  public static Cue parse(String text) throws SubtitleException {
    try (JsonParser json = FACTORY.createParser(text)) {
      CueParser parser = new CueParser();
      parser.allowance.keep((long) BYTES_PER_CHARACTER * text.length());
      json.nextToken();
      Object tree = parser.tree(json);
      if (json.nextToken() != null) {
        throw new SubtitleException("there is more after the cue's JSON");
      }
      return parser.cue(as(Map.class, tree));
    } catch (Allowance.Exceeded e) {
      throw e.checked();
    } catch (StreamConstraintsException e) {
      throw new SubtitleException(
          "the cue's JSON exceeds a limit: " + e.getOriginalMessage(), true);
    } catch (JsonProcessingException e) {
      throw malformed(e.getOriginalMessage());
    } catch (SubtitleException e) {
      throw e;
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw malformed(refusal.getMessage());
      }
      throw new IllegalStateException(e);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Numbers keep their digits, so that each type can round them once. */
  private @Nullable Object tree(JsonParser json) throws IOException {
    allowance.keep(NODE_BYTES);
    if (json.isExpectedStartObjectToken()) {
      Map<String, @Nullable Object> members = new HashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        members.put(name, tree(json));
      }
      return members;
    } else if (json.isExpectedStartArrayToken()) {
      List<@Nullable Object> elements = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        elements.add(tree(json));
      }
      return elements;
    } else if (json.currentToken() == null || json.currentToken() == JsonToken.VALUE_NULL) {
      return null;
    }
    return json.currentToken().isBoolean() ? json.getBooleanValue() : json.getText();
  }

  private Cue cue(Map<?, ?> members) throws ReflectiveOperationException, SubtitleException {
    Cue.Builder cue = new Cue.Builder();
    build(Cue.class, cue, members, Set.of("text", "line", "lineType", "textSize", "textSizeType"));
    if (members.get("text") != null) {
      cue.setText(text(members));
    }
    if (members.get("line") != null) {
      cue.setLine(
          bound(Float.class, members.get("line")),
          bound(Cue.LineType.class, members.get("lineType")));
    }
    if (members.get("textSize") != null) {
      cue.setTextSize(
          bound(Float.class, members.get("textSize")),
          bound(Cue.TextSizeType.class, members.get("textSizeType")));
    }
    return cue.build();
  }

  private StyledText text(Map<?, ?> members)
      throws ReflectiveOperationException, SubtitleException {
    String plain = as(String.class, members.get("text"));
    StyledText.Builder text = new StyledText.Builder();
    for (Object element : listOrNone(members.get("runs"))) {
      StyledText.Run run = bound(StyledText.Run.class, element);
      if (run.start() < text.length() || run.end() < run.start() || run.end() > plain.length()) {
        throw malformed("a run is out of order, or outside the text");
      }
      text.append(plain.substring(text.length(), run.start()))
          .append(plain.substring(run.start(), run.end()), run.style());
    }
    text.append(plain.substring(text.length()));
    for (Object element : listOrNone(members.get("rubies"))) {
      StyledText.Ruby ruby = bound(StyledText.Ruby.class, element);
      if (ruby.start() < 0 || ruby.end() <= ruby.start() || ruby.end() > plain.length()) {
        throw malformed("the base of ruby is empty, or outside the text");
      }
      text.addRuby(ruby.start(), ruby.end(), ruby.annotation(), ruby.position());
    }
    return text.build();
  }

  /** Calls a builder's setter for each of the built class's members that is given. */
  private void build(Class<?> built, Object builder, Map<?, ?> members, Set<String> leftOut)
      throws ReflectiveOperationException, SubtitleException {
    for (Members.Member member : Members.of(built)) {
      String name = member.name();
      if (members.get(name) != null && !leftOut.contains(name)) {
        Method setter =
            builder
                .getClass()
                .getMethod(
                    "set" + Character.toUpperCase(name.charAt(0)) + name.substring(1),
                    rawOf(member.type()));
        setter.invoke(builder, valueOf(member, members));
      }
    }
  }

  private @Nullable Object valueOf(Members.Member member, Map<?, ?> members)
      throws ReflectiveOperationException, SubtitleException {
    Object tree = members.get(member.name());
    if (tree == null && !member.isOptional()) {
      throw malformed("the member " + member.name() + " is missing");
    } else if (tree == null) {
      return null;
    } else if (!member.isColor()) {
      return bind(member.type(), tree);
    } else if (!as(String.class, tree).matches("#\\p{XDigit}{8}")) {
      throw malformed("a colour must be #RRGGBBAA");
    }
    return Integer.rotateRight(HexFormat.fromHexDigits(tree.toString().substring(1)), Byte.SIZE);
  }

  private <T> T bound(Class<T> type, @Nullable Object tree)
      throws ReflectiveOperationException, SubtitleException {
    return type.cast(bind(type, tree));
  }

  private Object bind(Type declared, @Nullable Object tree)
      throws ReflectiveOperationException, SubtitleException {
    Class<?> type = rawOf(declared);
    if (declared instanceof ParameterizedType list) {
      List<Object> elements = new ArrayList<>();
      for (Object element : as(List.class, tree)) {
        elements.add(bind(list.getActualTypeArguments()[0], element));
      }
      return List.copyOf(elements);
    } else if (type == Boolean.class || type == boolean.class) {
      return as(Boolean.class, tree);
    } else if (!(tree instanceof Map<?, ?> members)) {
      return scalar(type, as(String.class, tree));
    } else if (!type.isInterface()) {
      return object(type, members);
    } else {
      Class<?> actual = Members.implementation(type, as(String.class, members.get(Members.TYPE)));
      if (actual == null) {
        throw malformed("no such " + type.getSimpleName());
      }
      return bind(actual, actual.isEnum() ? members.get("value") : members);
    }
  }

  private Object object(Class<?> type, Map<?, ?> members)
      throws ReflectiveOperationException, SubtitleException {
    if (type == StyledText.class) {
      return text(members);
    } else if (type == TextStyle.class) {
      TextStyle.Builder style = new TextStyle.Builder();
      build(type, style, members, members.get("weight") == null ? Set.of() : Set.of("bold"));
      return style.build();
    } else if (type == CueImage.class) {
      return PngDecoder.decode(bytes(members.get("png")), allowance);
    } else if (type == FontFile.class) {
      return new FontFile(as(String.class, members.get("name")), bytes(members.get("bytes")));
    } else if (!type.isRecord()) {
      throw malformed("an object stands in place of a " + type.getSimpleName());
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (Members.Member member : Members.of(type)) {
      values.add(valueOf(member, members));
    }
    return type.getConstructor(
            Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new))
        .newInstance(values.toArray());
  }

  private static byte[] bytes(@Nullable Object tree) throws SubtitleException {
    try {
      return Base64.getDecoder().decode(as(String.class, tree));
    } catch (IllegalArgumentException e) {
      throw malformed("its base64 is damaged");
    }
  }

  private static Object scalar(Class<?> type, String text) throws SubtitleException {
    if (type == String.class) {
      return text;
    } else if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .filter(constant -> Members.nameOf((Enum<?>) constant).equals(text))
          .findFirst()
          .orElseThrow(() -> malformed("no such " + type.getSimpleName()));
    }
    try {
      Number number =
          switch (type.getSimpleName()) {
            case "int", "Integer" -> (Number) Integer.valueOf(text);
            case "long", "Long" -> (Number) Long.valueOf(text);
            case "float", "Float" -> (Number) Float.valueOf(text);
            case "double", "Double" -> (Number) Double.valueOf(text);
            default -> throw malformed("a " + type.getSimpleName() + " must be an object");
          };
      // Only ASS has doubles, and it relies on their sums and products being finite as floats.
      double most = number instanceof Double ? -(double) Integer.MIN_VALUE : Double.MAX_VALUE;
      if (!(Math.abs(number.doubleValue()) <= most)) {
        throw malformed("a number is out of range");
      }
      return number;
    } catch (NumberFormatException e) {
      throw malformed("a number cannot be read as a " + type.getSimpleName());
    }
  }

  private static List<?> listOrNone(@Nullable Object tree) throws SubtitleException {
    return tree == null ? List.of() : as(List.class, tree);
  }

  private static Class<?> rawOf(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static <T> T as(Class<T> kind, @Nullable Object tree) throws SubtitleException {
    if (!kind.isInstance(tree)) {
      throw malformed("a " + kind.getSimpleName() + " is missing");
    }
    return requireNonNull(kind.cast(tree));
  }

  private static SubtitleException malformed(@Nullable String reason) {
    return new SubtitleException("it is not the JSON of a cue: " + reason);
  }
}
