package dev.kinora.player.internal.sound;

import static dev.kinora.engine.audio.DeviceVolumeControl.MAX_VOLUME;

import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.BooleanControl;
import javax.sound.sampled.CompoundControl;
import javax.sound.sampled.Control;
import javax.sound.sampled.FloatControl;
import javax.sound.sampled.Port;
import org.jspecify.annotations.Nullable;

/**
 * The controls of an open port that govern its whole output.
 *
 * <p>Windows and macOS put them at the top. The compounds beside them belong to single sources or
 * channels, and are left alone. ALSA wraps them in one compound with the port's name, and for
 * unusual layouts has only a compound for each channel inside that.
 *
 * @param faders the master fader, or one for each channel, or none
 * @param wrapped whether the port has ALSA's shape
 */
record PortControls(List<FloatControl> faders, @Nullable BooleanControl mute, boolean wrapped) {
  static PortControls of(Port port) {
    Control[] controls = port.getControls();
    boolean wrapped = false;
    if (controls.length == 1
        && controls[0] instanceof CompoundControl wrapper
        && port.getLineInfo() instanceof Port.Info info
        && wrapper.getType().toString().equals(info.getName())) {
      controls = wrapper.getMemberControls();
      wrapped = true;
    }
    List<FloatControl> faders = faders(controls);
    if (faders.isEmpty() && wrapped) {
      faders =
          ofClass(controls, CompoundControl.class).stream()
              .flatMap(channel -> faders(channel.getMemberControls()).stream())
              .toList();
    }
    BooleanControl mute =
        ofClass(controls, BooleanControl.class).stream()
            .filter(control -> control.getType().equals(BooleanControl.Type.MUTE))
            .findFirst()
            .orElse(null);
    return new PortControls(faders, mute, wrapped);
  }

  /** Returns the volume of the loudest channel. */
  int volume() {
    float loudest = 0;
    for (FloatControl fader : faders) {
      loudest = Math.max(loudest, (fader.getValue() - fader.getMinimum()) / range(fader));
    }
    return Math.round(Math.min(1, loudest) * MAX_VOLUME);
  }

  void setVolume(int volume) {
    for (FloatControl fader : faders) {
      float value = range(fader) * volume / MAX_VOLUME;
      float step = fader.getPrecision();
      if (step > 0 && volume > 0) {
        // The ALSA port rounds down, so aim a hair above the nearest step.
        value = (Math.round(value / step) + 0.01f) * step;
      }
      fader.setValue(Math.min(fader.getMaximum(), fader.getMinimum() + value));
    }
  }

  private static float range(FloatControl fader) {
    return fader.getMaximum() - fader.getMinimum();
  }

  private static List<FloatControl> faders(Control[] controls) {
    return ofClass(controls, FloatControl.class).stream()
        .filter(fader -> fader.getType().equals(FloatControl.Type.VOLUME) && range(fader) > 0)
        .toList();
  }

  private static <T> List<T> ofClass(Control[] controls, Class<T> type) {
    return Arrays.stream(controls).filter(type::isInstance).map(type::cast).toList();
  }
}
