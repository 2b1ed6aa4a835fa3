package dev.kinora.text.internal.encoding;

/** Whatever UTF-8 can spell. Its sequences seldom arise by chance, so only damage is a surprise. */
record AnyScript() implements Script {
  @Override
  public double surpriseOf(String reading) {
    double bits = 0;
    for (int i = 0; i < reading.length(); i++) {
      char c = reading.charAt(i);
      if (c == '\uFFFD') {
        boolean cut = i == reading.length() - 1;
        bits += cut || reading.startsWith("\uFFFD", i - 1) ? 11 : 17;
      } else if (c >= 0x80) {
        bits += 5;
      }
    }
    return bits;
  }
}
