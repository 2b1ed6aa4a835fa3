package dev.kinora.swing;

import java.awt.EventQueue;
import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Runs parts of a test on the event dispatch thread. */
final class Edt {
  private Edt() {}

  static void run(Runnable work) {
    try {
      EventQueue.invokeAndWait(work);
    } catch (InterruptedException | InvocationTargetException e) {
      throw new AssertionError(e);
    }
  }

  static <T> T get(Supplier<T> work) {
    AtomicReference<T> result = new AtomicReference<>();
    run(() -> result.set(work.get()));
    return result.get();
  }

  /** Lets events pass until the condition holds, or the test's time limit interrupts the wait. */
  static void await(BooleanSupplier condition) {
    while (!get(condition::getAsBoolean)) {
      Thread.onSpinWait();
    }
  }
}
