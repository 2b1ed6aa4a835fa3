package dev.kinora.containers.mp4;

/** Expands a table of counts and values, such as {@code stts}. Past its end the value is 0. */
final class RunLengths {
  private final Fields table;
  private int runsLeft;
  private long leftInRun;
  private int value;

  /** Takes fields that begin with the number of runs. */
  RunLengths(Fields table) throws Mp4Exception {
    this.table = table;
    runsLeft = table.count(8);
  }

  int next() throws Mp4Exception {
    while (leftInRun == 0) {
      if (runsLeft == 0) {
        return 0;
      }
      runsLeft--;
      leftInRun = table.u32();
      value = table.s32();
    }
    leftInRun--;
    return value;
  }
}
