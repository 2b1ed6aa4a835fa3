package dev.kinora;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForwardingPlayerTest {
  private final List<Method> received = new ArrayList<>();
  private final List<Object[]> arguments = new ArrayList<>();

  private static Object zeroOf(Class<?> type) {
    return type == void.class ? null : Array.get(Array.newInstance(type, 1), 0);
  }

  /** Numbers differ by place, so that swapped arguments show. */
  private static Object[] argumentsFor(Method method) {
    Class<?>[] types = method.getParameterTypes();
    return IntStream.range(0, types.length)
        .mapToObj(i -> types[i] == int.class ? (Object) (i + 1) : zeroOf(types[i]))
        .toArray();
  }

  private static Stream<Method> methodsOf(Class<?> type, String... except) {
    return Stream.of(type.getMethods())
        .filter(
            method ->
                !Modifier.isStatic(method.getModifiers())
                    && !List.of(except).contains(method.getName()));
  }

  private <T> T recorder(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, given) -> {
              received.add(method);
              arguments.add(given == null ? new Object[0] : given);
              return zeroOf(method.getReturnType());
            }));
  }

  private void assertEachArrives(Object front, Stream<Method> methods)
      throws ReflectiveOperationException {
    for (Method method : methods.toList()) {
      received.clear();
      arguments.clear();
      method.invoke(front, argumentsFor(method));
      assertThat(received).containsExactly(method);
      assertThat(arguments.get(0)).isEqualTo(argumentsFor(method));
    }
  }

  @Test
  void everyCallReachesTheSameMethodOfTheWrappedPlayer() throws ReflectiveOperationException {
    assertEachArrives(
        new ForwardingPlayer(recorder(Player.class)),
        methodsOf(Player.class, "addListener", "removeListener", "close"));
  }

  @Test
  void everyEventReachesTheListenerAndOnEventsNamesTheFront() throws ReflectiveOperationException {
    Player front = new ForwardingPlayer(recorder(Player.class));
    front.addListener(recorder(Player.Listener.class));
    Player.Listener relay = (Player.Listener) arguments.get(0)[0];
    assertEachArrives(relay, methodsOf(Player.Listener.class, "onEvents"));

    arguments.clear();
    relay.onEvents(null, null);
    assertThat(arguments.get(0)[0]).isSameAs(front);
  }

  @Test
  void aListenerCanBeRemovedAgain() {
    Player front = new ForwardingPlayer(recorder(Player.class));
    Player.Listener listener = new Player.Listener() {};
    front.addListener(listener);
    front.removeListener(listener);
    assertThat(arguments.get(1)).isEqualTo(arguments.get(0));
  }
}
