package dev.kinora.text.internal.json;

import dev.kinora.text.Typesetting;
import dev.kinora.text.internal.ass.AssEvent;
import dev.kinora.text.internal.bitmap.BitmapCanvas;
import dev.kinora.text.internal.ttml.RegionLayout;
import dev.kinora.text.internal.webvtt.WebVttTypesetting;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names by which classes, their members and their values appear. */
final class Members {
  /** The member that names the class of a value whose declared type is an interface. */
  static final String TYPE = "@type";

  private static final String TYPESETTINGS = "dev.kinora.text.internal.";

  /** A member's name and type, and how to get its value. */
  record Member(String name, AnnotatedType annotated, Getter getter) {
    Type type() {
      return annotated.getType();
    }

    boolean isOptional() {
      return annotated.isAnnotationPresent(Nullable.class);
    }

    /** Colours read better as CSS writes them than as signed numbers. */
    boolean isColor() {
      return name.toLowerCase(Locale.ROOT).endsWith("color")
          && (type() == Integer.class || type() == int.class);
    }
  }

  interface Getter {
    @Nullable Object get(Object owner) throws ReflectiveOperationException;
  }

  private static final ClassValue<List<Member>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected List<Member> computeValue(Class<?> type) {
          return type.isRecord()
              ? Arrays.stream(type.getRecordComponents())
                  .map(
                      part ->
                          new Member(
                              part.getName(), part.getAnnotatedType(), part.getAccessor()::invoke))
                  .toList()
              : Arrays.stream(type.getFields())
                  .filter(field -> !Modifier.isStatic(field.getModifiers()))
                  .map(field -> new Member(field.getName(), field.getAnnotatedType(), field::get))
                  .toList();
        }
      };

  private Members() {}

  static List<Member> of(Class<?> type) {
    return BY_CLASS.get(type);
  }

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static String nameOf(Class<?> type) {
    if (!type.getName().startsWith(TYPESETTINGS) || !(type.isRecord() || type.isEnum())) {
      throw new IllegalArgumentException("There is no JSON form for " + type.getName());
    }
    return type.getName().substring(TYPESETTINGS.length());
  }

  /** Finds the record of this module that implements an interface and has a name. */
  static @Nullable Class<?> implementation(Class<?> declared, String name) {
    return implementations(declared)
        .filter(type -> nameOf(type).equals(name))
        .findAny()
        .orElse(null);
  }

  private static Stream<Class<?>> implementations(Class<?> type) {
    if (type == Typesetting.class) {
      return Stream.of(
          AssEvent.class, RegionLayout.class, WebVttTypesetting.class, BitmapCanvas.class);
    }
    return type.isInterface()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(Members::implementations)
        : Stream.of(type);
  }
}
