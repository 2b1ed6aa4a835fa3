import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.LinearGradientPaint;
import java.awt.RadialGradientPaint;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;

/**
 * Draws and synthesises the demo clip: a ball plays the letters of the name like a marimba, before
 * a reel of cards like the one in a Kinora viewer. Picture and sound follow one score.
 *
 * <p>It writes raw frames or raw samples to standard output; the script beside it encodes them.
 */
public final class DemoClip {
  static final int SECONDS = 10;

  /** Every landing is on a whole frame, so it is seen at the very time that it is heard. */
  static final List<Landing> SCORE =
      List.of(
          new Landing(0.5, 0, 72),
          new Landing(1.0, 1, 74),
          new Landing(1.5, 2, 76),
          new Landing(2.0, 3, 79),
          new Landing(2.5, 4, 81),
          new Landing(3.0, 5, 84),
          new Landing(3.5, 4, 81),
          new Landing(4.0, 3, 79),
          new Landing(4.5, 2, 76),
          new Landing(5.0, 1, 74),
          new Landing(5.5, 0, 72),
          new Landing(6.0, 2, 76),
          new Landing(6.5, 3, 79),
          new Landing(7.0, 4, 81),
          new Landing(7.5, 5, 83),
          new Landing(8.5, 1, 84));

  static final Landing LAST = SCORE.get(SCORE.size() - 1);

  /** The ball lands on a letter at a time in seconds, and a MIDI note sounds. */
  record Landing(double time, int letter, int note) {}

  /** The two sound tracks, which stand in for languages. */
  enum Tune {
    MAJOR,
    MINOR;

    /** C minor has E flat and A flat. */
    int inKey(int note) {
      return this == MINOR && (note % 12 == 4 || note % 12 == 9) ? note - 1 : note;
    }

    /** The minor tune is also an octave lower, so that anyone can tell the two apart. */
    int melody(int note) {
      return inKey(note) - (this == MINOR ? 12 : 0);
    }
  }

  public static void main(String[] args) throws IOException {
    if (args[0].equals("sound")) {
      System.out.write(Sound.render(Tune.valueOf(args[1])));
    } else {
      for (int frame = 0; frame < SECONDS * Picture.RATE; frame++) {
        System.out.write(Picture.render((double) frame / Picture.RATE));
      }
    }
    System.out.flush();
  }

  /** One at an event, falling away after it, and nothing before. */
  static double decay(double age, double rate) {
    return age < 0 ? 0 : Math.exp(-rate * age);
  }

  static final class Picture {
    static final int WIDTH = 1280;
    static final int HEIGHT = 720;
    static final int RATE = 30;
    static final int HORIZON = 490;
    static final double BASELINE = HORIZON - 34;
    static final double X_HEIGHT = 116;
    static final double PEN = 28;
    static final float REEL = 385;
    static final double BALL = 19;
    static final double DOT_GAP = 18;
    static final Color GOLD = new Color(0xFFD166);
    static final Color CREAM = new Color(0xFFF8F0);

    /** The letters are strokes of a round pen, so the clip needs no font. */
    static final List<Letter> WORD = word();

    /** A letter, and the point on top of it where the ball lands. */
    record Letter(Shape strokes, double x, double top) {}

    static byte[] render(double t) {
      BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
      byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
      Graphics2D g = image.createGraphics();
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      sky(g);
      reel(g, t);
      hills(g);
      letters(g, t);
      ball(g, t);
      water(pixels, t);
      beats(g, t);
      return pixels;
    }

    static List<Letter> word() {
      double r = X_HEIGHT / 2;
      double top = BASELINE - X_HEIGHT;
      double k = 262, i = 408, n = 470, o = 630, arm = 804, a = 902;
      return List.of(
          letter(
              k,
              top - 72,
              stem(k, top - 72),
              new Line2D.Double(k + 82, top, k + 2, top + 72),
              new Line2D.Double(k + 34, top + 46, k + 88, BASELINE)),
          letter(i, top, stem(i, top)),
          letter(
              n + 52,
              top,
              stem(n, top),
              stem(n + 104, top + 52),
              new Arc2D.Double(n, top, 104, 104, 0, 180, Arc2D.OPEN)),
          letter(o + r, top, new Ellipse2D.Double(o, top, 2 * r, 2 * r)),
          letter(
              arm + 50,
              top,
              stem(arm, top),
              new Arc2D.Double(arm, top, 108, 108, 76, 104, Arc2D.OPEN)),
          letter(a + r, top, new Ellipse2D.Double(a, top, 2 * r, 2 * r), stem(a + 2 * r, top)));
    }

    static Shape stem(double x, double top) {
      return new Line2D.Double(x, top, x, BASELINE);
    }

    static Letter letter(double x, double top, Shape... strokes) {
      Path2D path = new Path2D.Double();
      for (Shape stroke : strokes) {
        path.append(stroke, false);
      }
      return new Letter(path, x, top - PEN / 2);
    }

    static void sky(Graphics2D g) {
      Color[] dusk = {
        new Color(0x0C0F33), new Color(0x2A1A5E), new Color(0x74297C), new Color(0xD2506E)
      };
      g.setPaint(new LinearGradientPaint(0, 0, 0, HORIZON, new float[] {0, 0.42f, 0.76f, 1}, dusk));
      g.fillRect(0, 0, WIDTH, HORIZON);
      Random stars = new Random(1896);
      for (int i = 0; i < 110; i++) {
        double x = stars.nextDouble() * WIDTH;
        double y = stars.nextDouble() * 320;
        boolean behindReel = Math.hypot(x - WIDTH / 2.0, y - HORIZON) < REEL;
        g.setColor(
            alpha(CREAM, behindReel ? 0 : (0.25 + 0.65 * stars.nextDouble()) * (1 - y / 320)));
        g.fill(circle(x, y, 0.8 + stars.nextDouble()));
      }
    }

    /** Each landing lights the next card of the reel. */
    static void reel(Graphics2D g, double t) {
      glow(g, WIDTH / 2.0, HORIZON, 640, alpha(new Color(0xFF5E62), 0.45));
      Color[] ember = {
        new Color(0xFFFF9448, true), new Color(0xD8F5545F, true), new Color(0x38C4409B, true)
      };
      g.setPaint(
          new RadialGradientPaint(WIDTH / 2f, HORIZON, REEL, new float[] {0, 0.5f, 1}, ember));
      for (int i = -1; i <= SCORE.size(); i++) {
        g.fill(card(i));
      }
      for (int i = 0; i < SCORE.size(); i++) {
        g.setColor(alpha(new Color(0xFFB070), 0.4 * decay(t - SCORE.get(i).time, 6)));
        g.fill(card(i));
      }
    }

    static Shape card(int index) {
      return new Arc2D.Double(
          WIDTH / 2.0 - REEL,
          HORIZON - REEL,
          2 * REEL,
          2 * REEL,
          160.7 - 10 * index,
          8.6,
          Arc2D.PIE);
    }

    static void hills(Graphics2D g) {
      int[] shades = {0x6B2A73, 0x431D5E, 0x241548};
      for (int range = 0; range < shades.length; range++) {
        Path2D ridge = new Path2D.Double();
        ridge.moveTo(0, HORIZON);
        for (int x = 0; x <= WIDTH; x += 2) {
          double outward =
              Math.max(0, (Math.abs(x - WIDTH / 2.0) - 300 - 50 * range) / (340 - 50 * range));
          double rolling =
              1 + 0.2 * Math.sin(x / 53.0 + 2.1 * range) + 0.07 * Math.sin(x / 21.0 + range);
          ridge.lineTo(x, HORIZON - (125 - 37 * range) * Math.pow(outward, 1.4) * rolling);
        }
        ridge.lineTo(WIDTH, HORIZON);
        g.setColor(new Color(shades[range]));
        g.fill(ridge);
      }
    }

    static void letters(Graphics2D g, double t) {
      for (Landing landing : SCORE) {
        double age = t - landing.time;
        double life = landing == LAST ? 1.3 : 0.5;
        if (age >= 0 && age < life) {
          Letter letter = WORD.get(landing.letter);
          double spread = 1 - Math.pow(1 - age / life, 3);
          g.setColor(alpha(GOLD, 0.9 * Math.pow(1 - age / life, 2)));
          g.setStroke(new BasicStroke(3));
          g.draw(circle(letter.x, letter.top - BALL, 30 + 150 * life * spread));
        }
      }
      g.setStroke(new BasicStroke((float) PEN, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      for (int i = 0; i < WORD.size(); i++) {
        double flash = 0;
        double dip = 0;
        for (Landing landing : SCORE) {
          double age = t - landing.time;
          if (landing.letter == i) {
            flash += decay(age, 5);
            dip += 22 * decay(age, 9) * Math.sin(20 * age);
          }
        }
        Graphics2D pen = (Graphics2D) g.create();
        pen.translate(0, dip);
        pen.setColor(mix(CREAM, new Color(0xFFC233), Math.min(1, flash)));
        pen.draw(WORD.get(i).strokes);
        pen.dispose();
      }
    }

    static void ball(Graphics2D g, double t) {
      for (int i = 40; i > 0; i--) {
        Point2D past = ballAt(t - i * 0.004);
        g.setColor(alpha(GOLD, 0.09 * (1 - i / 40.0)));
        g.fill(circle(past.getX(), past.getY(), BALL * (1 - i / 55.0)));
      }
      Point2D ball = ballAt(t);
      double flash = SCORE.stream().mapToDouble(landing -> decay(t - landing.time, 10)).sum();
      glow(g, ball.getX(), ball.getY(), 70 + 60 * flash, alpha(GOLD, 0.45 + 0.4 * flash));
      g.setColor(mix(GOLD, Color.WHITE, Math.min(1, flash)));
      g.fill(circle(ball.getX(), ball.getY(), BALL));
    }

    /** Starts and ends as the dot of the i, and flies in a parabola from landing to landing. */
    static Point2D ballAt(double t) {
      Letter dotted = WORD.get(LAST.letter);
      Point2D from = new Point2D.Double(dotted.x, dotted.top - BALL - DOT_GAP);
      double since = 0;
      for (Landing landing : SCORE) {
        Letter letter = WORD.get(landing.letter);
        Point2D to = new Point2D.Double(letter.x, letter.top - BALL);
        if (t < landing.time) {
          double u = Math.max(0, t - since) / (landing.time - since);
          double lift = 4 * u * (1 - u) * (landing == LAST ? 245 : 125);
          return new Point2D.Double(
              from.getX() + u * (to.getX() - from.getX()),
              from.getY() + u * (to.getY() - from.getY()) - lift);
        }
        from = to;
        since = landing.time;
      }
      double age = t - since;
      return new Point2D.Double(
          from.getX(), from.getY() - DOT_GAP * (1 - decay(age, 5) * Math.cos(11 * age)));
    }

    /** Mirrors what is above the horizon, more blurred, rippled and dark the nearer it comes. */
    static void water(byte[] bgr, double t) {
      int[] deep = {0x2E, 0x0C, 0x0A};
      double[] tint = {0.85, 0.68, 1.1};
      for (int y = HORIZON; y < HEIGHT; y++) {
        double depth = (y - HORIZON) / (double) (HEIGHT - HORIZON);
        int source = HORIZON - 1 - (int) ((y - HORIZON) * 1.25);
        double shift = 13 * depth * Math.sin(34 * Math.sqrt(depth + 0.02) - 0.6 * Math.PI * t);
        double gloss = 0.62 * Math.pow(1 - depth, 1.7);
        int blur = 2 + (int) (14 * depth);
        for (int x = 0; x < WIDTH; x++) {
          for (int c = 0; c < 3; c++) {
            double sum = 0;
            double weights = 0;
            for (int dx = (int) shift - blur - 1; dx <= shift + blur + 1; dx++) {
              double weight = Math.max(0, blur - Math.abs(dx - shift));
              int column = Math.max(0, Math.min(WIDTH - 1, x + dx));
              sum += weight * (bgr[3 * (source * WIDTH + column) + c] & 0xFF);
              weights += weight;
            }
            bgr[3 * (y * WIDTH + x) + c] =
                (byte) Math.round(deep[c] + gloss * tint[c] * (sum / weights - deep[c]));
          }
        }
      }
    }

    /** A dot for each landing, spaced by time, which shows where in the clip a frame is. */
    static void beats(Graphics2D g, double t) {
      for (Landing landing : SCORE) {
        double age = t - landing.time;
        g.setColor(age < 0 ? alpha(CREAM, 0.22) : GOLD);
        g.fill(circle(WIDTH / 2.0 + 48 * (landing.time - 4.5), 676, 3.5 + 4 * decay(age, 8)));
      }
    }

    static void glow(Graphics2D g, double x, double y, double radius, Color color) {
      Color[] falloff = {color, alpha(color, color.getAlpha() / 255.0 * 0.3), alpha(color, 0)};
      g.setPaint(
          new RadialGradientPaint(
              (float) x, (float) y, (float) radius, new float[] {0, 0.5f, 1}, falloff));
      g.fill(circle(x, y, radius));
    }

    static Shape circle(double x, double y, double radius) {
      return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    static Color alpha(Color color, double opacity) {
      return new Color(color.getRGB() & 0xFFFFFF | (int) (255 * Math.min(1, opacity)) << 24, true);
    }

    static Color mix(Color from, Color to, double share) {
      return new Color(
          (int) (from.getRed() + share * (to.getRed() - from.getRed())),
          (int) (from.getGreen() + share * (to.getGreen() - from.getGreen())),
          (int) (from.getBlue() + share * (to.getBlue() - from.getBlue())));
    }
  }

  static final class Sound {
    static final int RATE = 48_000;

    /** C, A minor, F, G and C again, in MIDI notes; one chord every two seconds. */
    static final int[][] CHORDS = {
      {48, 55, 64}, {45, 57, 64}, {41, 57, 60}, {43, 55, 62}, {48, 55, 64, 67}
    };

    /** Returns interleaved stereo floats. Nothing but a landing starts sharply. */
    static byte[] render(Tune tune) {
      ByteBuffer samples = ByteBuffer.allocate(SECONDS * RATE * 2 * Float.BYTES);
      for (int i = 0; i < SECONDS * RATE; i++) {
        double t = (double) i / RATE;
        double left = chords(tune, t, -0.3);
        double right = chords(tune, t, 0.3);
        for (Landing landing : SCORE) {
          int pitch = tune.melody(landing.note);
          double note = 0.33 * mallet(pitch, t - landing.time, landing == LAST ? 2.2 : 6);
          double pan = (0.25 + 0.1 * landing.letter) * Math.PI / 2;
          left += note * Math.cos(pan);
          right += note * Math.sin(pan);
        }
        double fade = Math.min(1, (SECONDS - t) / 0.7);
        samples.putFloat((float) (left * fade)).putFloat((float) (right * fade));
      }
      return samples.array();
    }

    /** A marimba bar is tuned to ring at about 1, 4 and 10 times its pitch. */
    static double mallet(int note, double age, double damping) {
      if (age < 0) {
        return 0;
      }
      double phase = 2 * Math.PI * hertz(note) * age;
      return Math.min(1, age / 0.002)
          * (decay(age, damping) * Math.sin(phase)
              + 0.3 * decay(age, 24) * Math.sin(4 * phase)
              + 0.06 * decay(age, 70) * Math.sin(10 * phase));
    }

    static double chords(Tune tune, double t, double detuneHertz) {
      double sum = 0;
      for (int bar = 0; bar < CHORDS.length; bar++) {
        double age = t - (0.5 + 2 * bar);
        double level = age < 0 ? 0 : (1 - decay(age, 9)) * decay(Math.max(0, age - 1.7), 6);
        for (int note : CHORDS[bar]) {
          double phase = 2 * Math.PI * (hertz(tune.inKey(note)) + detuneHertz) * age;
          sum +=
              0.035
                  * level
                  * (Math.sin(phase) + 0.3 * Math.sin(2 * phase) + 0.08 * Math.sin(3 * phase));
        }
      }
      return sum;
    }

    static double hertz(int note) {
      return 440 * Math.pow(2, (note - 69) / 12.0);
    }
  }
}
