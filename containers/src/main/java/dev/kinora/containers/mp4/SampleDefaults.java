package dev.kinora.containers.mp4;

/** What holds for the samples of a fragment that do not say otherwise. */
record SampleDefaults(int entryNumber, long duration, long size, int flags) {
  static final SampleDefaults NONE = new SampleDefaults(1, 0, 0, 0);

  /** Returns these with what a {@code tfhd} box replaces, given its flags and its last fields. */
  SampleDefaults overriddenBy(int present, Fields fields) throws Mp4Exception {
    return new SampleDefaults(
        (present & 0x02) != 0 ? fields.s32() : entryNumber,
        (present & 0x08) != 0 ? fields.u32() : duration,
        (present & 0x10) != 0 ? fields.u32() : size,
        (present & 0x20) != 0 ? fields.s32() : flags);
  }
}
