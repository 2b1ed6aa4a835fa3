package dev.kinora.player.internal.sound;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.engine.audio.DeviceVolumeControl;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.BooleanControl;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.Port;
import org.jspecify.annotations.Nullable;

/**
 * The master output volume of the system mixer, through a Java Sound port.
 *
 * <p>Java Sound does not say which device is the default, so this is the first that has an output
 * volume. On Linux it is that of the ALSA card, beneath any sound server.
 */
public final class JavaSoundMixer implements DeviceVolumeControl {
  /** Ports that govern a whole output, best first: ALSA's names and those of {@link Port.Info}. */
  private static final List<String> OUTPUTS =
      List.of("master", "speaker", "pcm", "headphone", "line_out", "line out", "front", "digital");

  private final Mixer mixer;
  private final Port.Info portInfo;

  /** Where a port has no mute control, the volume that its fader at zero stands in for. */
  private @Nullable Integer mutedVolume;

  private JavaSoundMixer(Mixer mixer, Port.Info portInfo) {
    this.mixer = mixer;
    this.portInfo = portInfo;
  }

  /** Returns the system's output volume, or null where there is none. May block. */
  public static @Nullable DeviceVolumeControl find() {
    List<Mixer> mixers = new ArrayList<>();
    try {
      for (Mixer.Info info : AudioSystem.getMixerInfo()) {
        mixers.add(AudioSystem.getMixer(info));
      }
    } catch (IllegalArgumentException | SecurityException | LinkageError e) {
      // A device went away during the listing, or this runtime has no sound libraries.
      return null;
    }
    return find(mixers);
  }

  static @Nullable DeviceVolumeControl find(List<Mixer> mixers) {
    return mixers.stream()
        .flatMap(
            mixer ->
                Arrays.stream(mixer.getTargetLineInfo())
                    .filter(Port.Info.class::isInstance)
                    .map(info -> new JavaSoundMixer(mixer, (Port.Info) info))
                    .sorted(Comparator.comparingInt(JavaSoundMixer::rank)))
        .filter(JavaSoundMixer::isUsable)
        .findFirst()
        .orElse(null);
  }

  @Override
  public int volume() {
    return withControls(
        controls -> {
          Integer hidden = hiddenVolume(controls);
          return hidden != null ? hidden : controls.volume();
        });
  }

  @Override
  public void setVolume(int volume) {
    checkArgument(volume >= 0 && volume <= MAX_VOLUME, "The volume must be from 0 to 100", volume);
    withControls(
        controls -> {
          if (hiddenVolume(controls) != null) {
            mutedVolume = volume;
          } else if (controls.volume() != volume) {
            controls.setVolume(volume);
          }
          return volume;
        });
  }

  @Override
  public boolean isMuted() {
    return withControls(
        controls -> {
          BooleanControl mute = controls.mute();
          return mute != null ? mute.getValue() : hiddenVolume(controls) != null;
        });
  }

  @Override
  public void setMuted(boolean muted) {
    withControls(
        controls -> {
          BooleanControl mute = controls.mute();
          Integer hidden = hiddenVolume(controls);
          if (mute != null) {
            mute.setValue(muted);
          } else if (muted && hidden == null) {
            mutedVolume = controls.volume();
            controls.setVolume(0);
          } else if (!muted && hidden != null) {
            mutedVolume = null;
            controls.setVolume(hidden);
          }
          return muted;
        });
  }

  /** Returns the volume behind an emulated mute, which ends when someone raises the fader. */
  private @Nullable Integer hiddenVolume(PortControls controls) {
    if (controls.volume() > 0) {
      mutedVolume = null;
    }
    return mutedVolume;
  }

  private int rank() {
    int index = OUTPUTS.indexOf(portInfo.getName().toLowerCase(Locale.ROOT));
    return index < 0 ? OUTPUTS.size() : index;
  }

  /**
   * On macOS an output may bear any device's name. Under ALSA an unknown name is something else,
   * such as the beep or a microphone's monitor.
   */
  private boolean isUsable() {
    try {
      return withControls(controls -> rank() < OUTPUTS.size() || !controls.wrapped());
    } catch (IllegalStateException e) {
      return false;
    }
  }

  /**
   * Opens the port for each use, because under ALSA an open one never sees changes from outside.
   * The JDK gives every caller the same port and guards it with its mixer, so this does too.
   */
  private <T> T withControls(Function<PortControls, T> action) {
    synchronized (mixer) {
      try {
        Port port = (Port) mixer.getLine(portInfo);
        if (port.isOpen()) {
          return action.apply(controlsOf(port));
        }
        try (port) {
          port.open();
          return action.apply(controlsOf(port));
        }
      } catch (LineUnavailableException | IllegalArgumentException | SecurityException e) {
        throw new IllegalStateException("the system mixer cannot be opened", e);
      }
    }
  }

  private static PortControls controlsOf(Port port) {
    PortControls controls = PortControls.of(port);
    if (controls.faders().isEmpty()) {
      throw new IllegalStateException("the system mixer has no output volume");
    }
    return controls;
  }
}
