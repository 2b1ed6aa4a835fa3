package dev.kinora.app.internal.window;

import dev.kinora.KinoraPlayer;
import dev.kinora.app.internal.settings.Setting;
import dev.kinora.app.internal.settings.Settings;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.view.internal.skin.Ink;
import java.awt.FlowLayout;
import java.awt.GraphicsEnvironment;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;

/** The controls for the look and the delay of subtitles. Each change takes effect at once. */
final class SubtitleForm extends JPanel {
  private static final long MAX_DELAY_MS = 86_400_000;

  private record Choice<T>(String name, T value) {
    @Override
    public String toString() {
      return Theme.plain(name);
    }
  }

  private final Settings settings;
  private final Runnable changed;
  private final List<Runnable> loaders = new ArrayList<>();
  private int rows;

  SubtitleForm(KinoraPlayer player, Settings settings, Runnable changed, Runnable done) {
    super(new GridBagLayout());
    this.settings = settings;
    this.changed = changed;
    setBorder(BorderFactory.createEmptyBorder(12, 16, 12, 16));
    slider("Size", Setting.SUBTITLE_SIZE, 50, 300);
    slider("Bottom margin", Setting.SUBTITLE_MARGIN, 0, 50);
    slider("Background", Setting.SUBTITLE_BACKGROUND, 0, 100);
    choice(
        "Colour",
        Setting.SUBTITLE_COLOR,
        Stream.of(
            new Choice<>("White", 0xFFFFFF),
            new Choice<>("Grey", 0xC0C0C0),
            new Choice<>("Yellow", 0xFFE74D),
            new Choice<>("Green", 0x6BFF7A),
            new Choice<>("Cyan", 0x5CF0FF),
            new Choice<>("Pink", 0xFF8AE2)));
    choice(
        "Edge",
        Setting.SUBTITLE_EDGE,
        Stream.of(CaptionStyle.EdgeType.values())
            .map(
                edge ->
                    new Choice<>(
                        edge.name().charAt(0)
                            + edge.name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' '),
                        edge)));
    choice(
        "Font",
        Setting.SUBTITLE_FONT,
        Stream.concat(
            Stream.of(new Choice<>("Default", "")),
            Stream.of(
                    GraphicsEnvironment.getLocalGraphicsEnvironment().getAvailableFontFamilyNames())
                .map(name -> new Choice<>(name, name))));
    JCheckBox override = new JCheckBox("Override the subtitles' own styles");
    loaders.add(() -> override.setSelected(settings.get(Setting.SUBTITLE_OVERRIDE)));
    override.addActionListener(event -> set(Setting.SUBTITLE_OVERRIDE, override.isSelected()));
    place(override, 1, 2);
    rows++;
    JSpinner delay = delay(player);
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.TRAILING, 6, 4));
    buttons.add(
        Theme.button(
            "Reset",
            () -> {
              Setting.SUBTITLE_STYLE.forEach(settings::reset);
              delay.setValue(0.0);
              loaders.forEach(Runnable::run);
              changed.run();
            }));
    buttons.add(Theme.button("Done", done));
    place(buttons, 0, 3);
    loaders.forEach(Runnable::run);
  }

  private JSpinner delay(KinoraPlayer player) {
    double seconds = player.getSubtitleDelayMs() / 1e3;
    double most = Math.max(MAX_DELAY_MS / 1e3, Math.abs(seconds));
    JSpinner delay = new JSpinner(new SpinnerNumberModel(seconds, -most, most, 0.1));
    delay.addChangeListener(
        event ->
            player.setSubtitleDelayMs(Math.round(((Number) delay.getValue()).doubleValue() * 1e3)));
    Theme.named(((JSpinner.DefaultEditor) delay.getEditor()).getTextField(), "Delay");
    row("Delay", delay, new JLabel("s"));
    return delay;
  }

  private void slider(String name, Setting<Integer> setting, int least, int most) {
    JSlider slider = new JSlider(least, most, settings.get(setting));
    JLabel value = new JLabel(slider.getValue() + "%");
    slider.addChangeListener(
        event -> {
          value.setText(slider.getValue() + "%");
          set(setting, slider.getValue());
        });
    loaders.add(() -> slider.setValue(settings.get(setting)));
    row(name, slider, value);
  }

  private <T> void choice(String name, Setting<T> setting, Stream<Choice<T>> offered) {
    List<Choice<T>> choices = new ArrayList<>(offered.toList());
    T now = settings.get(setting);
    if (choices.stream().noneMatch(choice -> choice.value.equals(now))) {
      choices.add(new Choice<>(setting.writer().apply(now), now));
    }
    JComboBox<Choice<T>> box = new JComboBox<>();
    choices.forEach(box::addItem);
    box.setPrototypeDisplayValue(choices.get(0));
    box.addActionListener(event -> set(setting, choices.get(box.getSelectedIndex()).value));
    loaders.add(
        () ->
            box.setSelectedIndex(
                choices.stream().map(Choice::value).toList().indexOf(settings.get(setting))));
    row(name, box, new JLabel());
  }

  private <T> void set(Setting<T> setting, T value) {
    settings.set(setting, value);
    changed.run();
  }

  private void row(String name, JComponent control, JLabel unit) {
    JLabel label = new JLabel(name);
    label.setLabelFor(control);
    unit.setForeground(Ink.FAINT);
    unit.setPreferredSize(new JLabel("0000%").getPreferredSize());
    place(label, 0, 1);
    place(Theme.named(control, name), 1, 1);
    place(unit, 2, 1);
    rows++;
  }

  private void place(JComponent part, int column, int span) {
    add(
        part,
        new GridBagConstraints(
            column,
            rows,
            span,
            1,
            column == 1 ? 1 : 0,
            0,
            GridBagConstraints.LINE_START,
            GridBagConstraints.HORIZONTAL,
            new Insets(4, 4, 4, 4),
            0,
            0));
  }
}
