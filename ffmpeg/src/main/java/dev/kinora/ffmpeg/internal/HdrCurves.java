package dev.kinora.ffmpeg.internal;

/** The curves of ITU-R BT.2100 and BT.2390. Signals run from 0 to 1, and light is in cd/m². */
final class HdrCurves {
  /** HDR's reference white (ITU-R BT.2408), which is taken as the most that the screen shows. */
  static final double SDR_WHITE = 203;

  private static final double PQ_PEAK = 10_000;
  private static final double M1 = 2610.0 / 16384;
  private static final double M2 = 2523.0 / 32;
  private static final double C1 = 3424.0 / 4096;
  private static final double C2 = 2413.0 / 128;
  private static final double C3 = 2392.0 / 128;

  private static final double HLG_A = 0.17883277;
  private static final double HLG_B = 1 - 4 * HLG_A;
  private static final double HLG_C = 0.5 - HLG_A * Math.log(4 * HLG_A);

  private HdrCurves() {}

  static double pqToLight(double signal) {
    double root = Math.pow(signal, 1 / M2);
    return PQ_PEAK * Math.pow(Math.max(0, root - C1) / (C2 - C3 * root), 1 / M1);
  }

  static double lightToPq(double light) {
    double power = Math.pow(light / PQ_PEAK, M1);
    return Math.pow((C1 + C2 * power) / (1 + C3 * power), M2);
  }

  /** Returns the light of the scene, from 0 to 1. */
  static double hlgToScene(double signal) {
    return signal <= 0.5 ? signal * signal / 3 : (Math.exp((signal - HLG_C) / HLG_A) + HLG_B) / 12;
  }

  /**
   * BT.2390's EETF, without a lift of black: light is unchanged up to a knee, from which a Hermite
   * spline brings the content's peak down to {@link #SDR_WHITE}.
   */
  static double compress(double light, double peak) {
    double range = lightToPq(peak);
    double signal = Math.min(1, lightToPq(light) / range);
    double top = lightToPq(SDR_WHITE) / range;
    double knee = 1.5 * top - 0.5;
    if (top >= 1 || signal <= knee) {
      return Math.min(light, SDR_WHITE);
    }
    double t = (signal - knee) / (1 - knee);
    double rise = t * t * (3 - 2 * t);
    return pqToLight(range * (knee + (top - knee) * rise + (1 - knee) * t * (1 - t) * (1 - t)));
  }
}
