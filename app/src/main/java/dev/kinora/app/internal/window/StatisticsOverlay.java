package dev.kinora.app.internal.window;

import dev.kinora.KinoraPlayer;
import dev.kinora.Player;
import dev.kinora.TrackType;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.view.internal.skin.Ink;
import dev.kinora.view.internal.skin.Type;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.swing.JPanel;
import javax.swing.Timer;

/** Shows formats and counts, and plots the last minute, in a corner of the picture. */
final class StatisticsOverlay extends JPanel {
  private static final int MARGIN = 10;
  private static final int BELOW_MESSAGES = 58;
  private static final int PADDING = 12;
  private static final int WIDEST = 390;
  private static final int LABEL = 78;
  private static final int VALUE = 86;
  private static final int TEXT_ROW = 21;
  private static final int PLOT_ROW = 34;

  private record Row(String label, String value, Color color, List<Double> history) {
    Row(String label, String value) {
      this(label, value, Ink.TEXT, List.of());
    }

    int height() {
      return history.isEmpty() ? TEXT_ROW : PLOT_ROW;
    }
  }

  private final KinoraPlayer player;
  private final Statistics statistics;
  private final Timer timer = new Timer((int) Statistics.INTERVAL_MS, event -> refresh());
  private List<Row> rows = List.of();

  StatisticsOverlay(KinoraPlayer player, Statistics statistics) {
    this.player = player;
    this.statistics = statistics;
    setOpaque(false);
    Theme.named(this, "Statistics");
  }

  @Override
  public void addNotify() {
    super.addNotify();
    refresh();
    timer.start();
  }

  @Override
  public void removeNotify() {
    timer.stop();
    super.removeNotify();
  }

  private void refresh() {
    PlaybackCounters counters = player.getCounters();
    List<Row> next = new ArrayList<>();
    next.add(new Row("Video", statistics.describe(TrackType.VIDEO)));
    next.add(new Row("Audio", statistics.describe(TrackType.AUDIO)));
    next.add(
        new Row(
            "Frames",
            counters.video().renderedOutputBufferCount
                + " shown, "
                + counters.video().droppedBufferCount
                + " dropped"));
    long offsetMs = player.getCurrentLiveOffset();
    if (offsetMs != Player.TIME_UNSET) {
      next.add(new Row("Live", Statistics.decimal(offsetMs / 1e3, 1) + " s behind"));
    }
    next.add(
        plot(
            "Buffer",
            Ink.ACCENT,
            Statistics.Sample::bufferSeconds,
            seconds -> Statistics.decimal(seconds, 1) + " s"));
    next.add(
        plot("Bandwidth", new Color(0x4DD9A0), Statistics.Sample::bandwidth, Statistics::rate));
    next.add(plot("Bitrate", Ink.AD, Statistics.Sample::bitrate, Statistics::rate));
    if (!next.equals(rows)) {
      rows = next;
      getAccessibleContext()
          .setAccessibleDescription(
              rows.stream()
                  .map(row -> row.label + ": " + row.value)
                  .collect(Collectors.joining(". ")));
      repaint();
    }
  }

  private Row plot(
      String label,
      Color color,
      Function<Statistics.Sample, Double> measure,
      DoubleFunction<String> words) {
    List<Double> history = statistics.samples().stream().map(measure).toList();
    return new Row(
        label,
        words.apply(history.isEmpty() ? 0 : history.get(history.size() - 1)),
        color,
        history);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D smooth = Ink.smooth(graphics);
    int height = rows.stream().mapToInt(Row::height).sum() + 2 * PADDING;
    double scale = Math.max(0.6, Math.min(1, (getHeight() - 2.0 * MARGIN) / height));
    int width = (int) Math.min(WIDEST, (getWidth() - 2 * MARGIN) / scale);
    smooth.translate(
        MARGIN, Math.max(MARGIN, Math.min(BELOW_MESSAGES, getHeight() - height - MARGIN)));
    smooth.scale(scale, scale);
    Ink.fill(smooth, Ink.PANEL, Ink.rounded(new Rectangle(width, height), 10));
    int y = PADDING;
    int valueX = PADDING + LABEL;
    for (Row row : rows) {
      double middle = y + row.height() / 2.0;
      Type.BODY.draw(smooth, Ink.FAINT, row.label, PADDING, middle);
      Type.BODY.draw(
          smooth, Ink.TEXT, Type.BODY.fitted(row.value, width - valueX - PADDING), valueX, middle);
      Rectangle box =
          new Rectangle(valueX + VALUE, y + 4, width - valueX - VALUE - PADDING, PLOT_ROW - 8);
      if (!row.history.isEmpty() && box.width > 0) {
        paintPlot(smooth, row, box);
      }
      y += row.height();
    }
    smooth.dispose();
  }

  private static void paintPlot(Graphics2D graphics, Row row, Rectangle box) {
    double top = Math.max(Double.MIN_NORMAL, Collections.max(row.history) * 1.1);
    double step = (double) box.width / Statistics.SAMPLES;
    double x = box.getMaxX() - row.history.size() * step;
    Path2D area = new Path2D.Double();
    area.moveTo(x, box.getMaxY());
    for (double value : row.history) {
      double y = box.getMaxY() - value / top * box.height;
      area.lineTo(x, y);
      x += step;
      area.lineTo(x, y);
    }
    area.lineTo(x, box.getMaxY());
    Ink.fill(graphics, new Color(0x14FFFFFF, true), box);
    Ink.fill(graphics, row.color, area);
  }
}
