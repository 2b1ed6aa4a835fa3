package dev.kinora.player.internal.sound;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import javax.sound.sampled.BooleanControl;
import javax.sound.sampled.CompoundControl;
import javax.sound.sampled.Control;
import javax.sound.sampled.FloatControl;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineListener;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.Port;

/** An output port that, like the JDK's, has controls only while it is open. */
final class FakePort implements Port {
  private final Port.Info info;
  Control[] controls;
  boolean unavailable;
  private boolean open;

  FakePort(Port.Info info, Control... controls) {
    this.info = info;
    this.controls = controls;
  }

  static FakePort alsa(String name, Control... controls) {
    return new FakePort(named(name), compound(name, controls));
  }

  static Port.Info named(String name) {
    return new Port.Info(Port.class, name, false);
  }

  static Mixer mixer(FakePort... ports) {
    InvocationHandler handler =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "getTargetLineInfo" ->
                  Arrays.stream(ports).map(FakePort::getLineInfo).toArray(Line.Info[]::new);
              case "getLine" ->
                  Arrays.stream(ports).filter(p -> p.info.equals(arguments[0])).findAny().get();
              default -> throw new AssertionError(method);
            };
    return (Mixer)
        Proxy.newProxyInstance(
            FakePort.class.getClassLoader(), new Class<?>[] {Mixer.class}, handler);
  }

  /** Returns a fader at half, which rounds down to one of its steps as ALSA's do. */
  static FloatControl fader(int steps) {
    return new FloatControl(FloatControl.Type.VOLUME, 0, 1, 1f / steps, 0, 0.5f, "") {
      @Override
      public void setValue(float value) {
        super.setValue((float) Math.floor(value * steps) / steps);
      }
    };
  }

  static FloatControl balance() {
    return new FloatControl(FloatControl.Type.BALANCE, -1, 1, 0.01f, 0, 0, "") {};
  }

  static BooleanControl mute() {
    return new BooleanControl(BooleanControl.Type.MUTE, false) {};
  }

  static CompoundControl compound(String name, Control... members) {
    return new CompoundControl(new CompoundControl.Type(name) {}, members) {};
  }

  @Override
  public Line.Info getLineInfo() {
    return info;
  }

  @Override
  public void open() throws LineUnavailableException {
    if (unavailable) {
      throw new LineUnavailableException();
    }
    open = true;
  }

  @Override
  public void close() {
    open = false;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public Control[] getControls() {
    return open ? controls : new Control[0];
  }

  @Override
  public boolean isControlSupported(Control.Type type) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Control getControl(Control.Type type) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void addLineListener(LineListener listener) {}

  @Override
  public void removeLineListener(LineListener listener) {}
}
