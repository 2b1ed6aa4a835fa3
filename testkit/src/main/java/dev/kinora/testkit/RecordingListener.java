package dev.kinora.testkit;

import dev.kinora.Player;
import dev.kinora.analytics.AnalyticsListener;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Notes every call that a listener gets, analytics included. Any thread may ask for the notes. */
public final class RecordingListener {
  private final List<Call> calls = new CopyOnWriteArrayList<>();

  /** A call of the listener method with a name. */
  public record Call(String method, List<@Nullable Object> arguments) {
    /** Returns the call as it would be written, such as {@code onIsPlayingChanged(true)}. */
    @Override
    public String toString() {
      return arguments.stream()
          .map(String::valueOf)
          .collect(Collectors.joining(", ", method + "(", ")"));
    }
  }

  /** Starts listening to a player. */
  public RecordingListener(Player player) {
    Class<?>[] interfaces = {AnalyticsListener.class};
    player.addListener(
        (AnalyticsListener)
            Proxy.newProxyInstance(
                AnalyticsListener.class.getClassLoader(),
                interfaces,
                (proxy, method, arguments) -> {
                  if (method.getDeclaringClass().equals(Object.class)) {
                    return method.getName().equals("equals")
                        ? (Object) (proxy == arguments[0])
                        : method.invoke(this);
                  }
                  calls.add(
                      new Call(
                          method.getName(),
                          arguments == null ? List.of() : Arrays.asList(arguments)));
                  return null;
                }));
  }

  /** Returns the calls of the named methods in order, or all calls if none is named. */
  public List<Call> calls(String... methods) {
    return calls.stream()
        .filter(call -> methods.length == 0 || List.of(methods).contains(call.method()))
        .toList();
  }

  /** Returns those calls as text. */
  public List<String> lines(String... methods) {
    return calls(methods).stream().map(Call::toString).toList();
  }

  /** Returns, in order, the arguments of a class that one method has been given. */
  public <T> List<T> values(String method, Class<T> type) {
    return calls(method).stream()
        .flatMap(call -> call.arguments().stream())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  /** Forgets the calls so far. */
  public void forget() {
    calls.clear();
  }
}
