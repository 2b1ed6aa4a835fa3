package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.engine.render.Renderer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets the exported renderers hand this package what only a player may do with them, so that it
 * does not become API.
 */
public final class Controls {
  private static volatile @Nullable Function<Renderer, @Nullable Object> getter;

  private Controls() {}

  /** Is called as {@link Renderer} is initialized, and so before any renderer exists. */
  public static void grant(Function<Renderer, @Nullable Object> controlsOf) {
    getter = controlsOf;
  }

  /** Returns a renderer's controls if they are of a kind, and else null. */
  static <T> @Nullable T of(Renderer renderer, Class<T> kind) {
    Object controls = requireNonNull(getter).apply(renderer);
    return kind.isInstance(controls) ? kind.cast(controls) : null;
  }

  static <T> List<T> allOf(List<Renderer> renderers, Class<T> kind) {
    return renderers.stream().flatMap(renderer -> Stream.ofNullable(of(renderer, kind))).toList();
  }
}
